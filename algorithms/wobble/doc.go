// Package wobble measures what a rolling shutter adds to the camera's motion.
//
// A CMOS sensor reads its rows one after another, so a frame is skewed by the
// camera's speed across and stretched by its speed down. A similarity cannot
// describe that, and mistakes some of it for roll and zoom. Given such an
// estimate, this package fits an affine map to the block vectors that nearly
// agree with it, so the estimate's choice of background stands.
package wobble
