// Package blockmatch measures the motion of every block of a frame, to a
// fraction of a pixel.
//
// It works coarse to fine on a pyramid of the luma. The coarsest level is
// searched in full. On each finer one, a block starts from the vector of the
// block above it, tries those of its neighbours if that fits badly, and is
// refined by Gauss-Newton steps. Blocks are compared by normalised correlation,
// so a change of exposure does not move them.
//
// A block with little texture, or with texture in one direction only, completes
// its evidence with that of the level above, of its neighbours, and of the
// motion that most of the picture shares.
package blockmatch
