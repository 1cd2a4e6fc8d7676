// Package multibody separates the rigid bodies that move before a camera, which
// may move too. A [Segmenter] groups feature points, and a [Video] finds and
// follows them first. Both are causal.
//
// # The sampler
//
// The method starts from "Simultaneous motion estimation of multiple
// independently moving objects by sequential importance sampling" (2002; the
// copy used names no title or authors). A sample is a rotation, a direction of
// translation, and a validity for each point. Validities fade, rise for points
// near their epipolar lines and fall for the rest. Samples are clustered by the
// signs of their validities, and every cluster gets the same weight before
// resampling, so that small bodies survive.
//
// Its formulas (6) and (7) cannot be read. Here a validity changes by
// 1 − (distance/threshold)², and by no less than −2. The likelihood is the sum
// of the positive validities times a Gaussian of their points' weighted mean
// squared distance, and zero with fewer than 8 of them.
//
// These depart from the paper:
//   - Motion is measured over the last 12 frames, not from the first, so points
//     may come and go.
//   - Half of the samples are drawn from the posterior of their valid points,
//     and a few are fitted to patches and to the known bodies.
//   - A sample may hold its points to a plane, or to no translation at all.
//   - A sample carries a focal length, if that is unknown.
//
// # The partition
//
// Two views leave a point free along its epipolar line, so a cluster often
// holds points of other bodies. Clusters are therefore only candidates. Each,
// like a patch of neighbours that move alike, is grown into a model of up to
// 47 past frames: a homography for each stretch of time and, unless the body is
// flat, a parallax with one depth for each point. That needs no focal length.
//
// Points take the model that costs least, with a pull from the neighbours that
// move as they do. A candidate becomes a body if it lowers the total by more
// than its price, and bodies merge when they no longer do. The partition is
// kept from frame to frame, so the search for it is spread over many.
package multibody
