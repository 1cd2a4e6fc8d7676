// Package jointgrad registers each frame to the one before by maximising their
// joint gradient, as in section 3 of the paper that package jointtrack follows.
//
// The joint gradient of an affine map is the sum of (E1 + E2)² over the salient
// edge pixels of one frame, where E1 is a pixel's edge energy and E2 that of the
// place in the other frame to which the map sends it.
//
// # Departures from the paper
//
// Edge energy saturates, so that a few bright edges do not decide, and E2 counts
// only along the pixel's own gradient, so that clutter does not attract. In
// place of Canny's hysteresis, each cell of a grid gives its strongest edge
// pixel, which spreads the pixels over the picture and fixes their number.
//
// The exhaustive search for shifts, and the Gauss-Newton refinement on patches
// around the salient pixels, are additions.
package jointgrad
