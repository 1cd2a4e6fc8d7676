// Package geom holds points, boxes and affine maps in picture coordinates.
//
// The origin is top left, x runs right and y runs down. A [Point] and an
// [Affine] put pixel centres at whole numbers. A [Box] puts pixel edges there,
// so that the box 0,0,w,h is a whole picture; [Box.Center] and [BoxAround]
// convert between the two.
package geom
