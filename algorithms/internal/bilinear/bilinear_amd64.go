//go:build !purego

package bilinear

import "github.com/gstmotion/gstmotion/algorithms/internal/cpu"

func rowSIMD(dst, src []uint8, stride int, c *course) bool {
	const step = 8
	n := cpu.Whole(len(dst), step)
	if n == 0 || c[4] < 0 || c[5] < 0 {
		return false
	}
	rowAVX2(dst[:n], &src[0], uint32(stride), c)
	if last := len(dst) - step; n < len(dst) { // the last step overlaps
		end := *c
		end[0], end[1] = c[0]+int32(last)*c[2], c[1]+int32(last)*c[3]
		rowAVX2(dst[last:], &src[0], uint32(stride), &end)
	}
	return true
}
