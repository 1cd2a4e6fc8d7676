// Package ovfm estimates the camera's motion from block vectors, after
// Nikitidis, Zafeiriou and Pitas, "Camera Motion Estimation Using a Novel
// Online Vector Field Model in Particle Filters" (2008).
//
// For each field it
//   - takes the 3×3 median of the vectors;
//   - draws particles around the last ones, with more particles and more noise
//     the worse the model foresaw the last field;
//   - scores them on the field, with the model as their prior;
//   - refines the best by reweighted least squares;
//   - Winsorizes the field, and feeds it to the model, a mixture of a stable, a
//     wandering and a lost component that online EM keeps up to date.
//
// # Departures from the paper
//
// The paper scores particles on the model alone, so its answer lags a frame.
// Here they must fit the current field, and a third of them are proposed from
// it. Likelihoods (10) and (20) are geometric means, not products. In (22),
// more error gives more particles and more noise, as its text says. (23) has
// variances on its diagonal, and is applied to residuals, since raw vectors at
// the edges of a zoom are no outliers. In (25) the scale multiplies the sines
// too. The field is not whitened: each vector has its own precision instead.
//
// Refinement, confidence, cuts, and the memory of which parts of the picture
// follow the camera are additions.
package ovfm
