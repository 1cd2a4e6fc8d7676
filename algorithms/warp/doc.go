// Package warp shows a part of a frame, enlarged and slightly turned, as a
// whole frame. It interpolates bicubically, in the frame's own pixel format.
//
// The map is split in two as in Catmull and Smith, "3-D Transformations of
// Images in Scanline Order", but row by row, so that no picture lies between
// the passes. A row of the result is a slanted line through the source. The
// first pass reads that line at each column that it crosses, and the second
// stretches it. Both read neighbouring samples, so SIMD code needs no gathers.
package warp
