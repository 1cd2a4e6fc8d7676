// Package dcf finds a target with discriminative correlation filters.
//
// A [Sample] describes a window around the target by oriented gradients and
// colours. A [Filter] learns to answer it with one sharp peak, and gives the
// target's position in the next. It is confined to the target but trained
// against the whole window, and changes as little as it can from frame to
// frame, after Li, Tian, Zuo, Zhang and Yang, "Learning Spatial-Temporal
// Regularized Correlation Filters for Visual Tracking".
//
// A [Shape] gives the target's scale, aspect ratio and angle with one short
// filter each, as Danelljan, Häger, Khan and Felsberg do for scale in
// "Discriminative Scale Space Tracking". A [Template] says how much a place
// looks like the target.
//
// Every window is resampled to a fixed grid, so the cost does not depend on the
// size of the frame. Nothing is learnt beforehand.
package dcf
