// Package fused follows one target by its gradients and its colours together.
//
// The position comes from a correlation filter (package dcf) added to the
// likelihood of the target's colours against those around it, after Bertinetto,
// Valmadre, Golodetz, Miksik and Torr, "Staple: Complementary Learners for
// Real-Time Tracking". The first is precise, and the second survives a change
// of shape. Further filters give scale, aspect ratio and angle.
//
// A target that answers much more weakly than it used to is occluded: its box
// coasts, and nothing is learnt. If it stays away, leaves the frame or the
// picture goes blank, it is lost. An unseen target is sought in one part of each
// frame: by its colours, by the filter, and by its SIFT features, which find it
// at any angle and at another size.
package fused
