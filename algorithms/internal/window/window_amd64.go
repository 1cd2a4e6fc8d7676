//go:build !purego

package window

import "github.com/gstmotion/gstmotion/algorithms/internal/cpu"

func take(t *Template, sums *[5]int64, src []uint8, stride int, fx, fy int32) {
	if !cpu.AVX2 {
		takeGo(t, sums, src, stride, fx, fy)
		return
	}
	sampleAVX2(&t.values, src, stride, fx, fy)
	slopesAVX2(sums, &t.slopes, &t.values, &weights)
}

func compare(t *Template, sums *[4]int64, src []uint8, stride int, fx, fy int32) {
	if !cpu.AVX2 {
		compareGo(t, sums, src, stride, fx, fy)
		return
	}
	compareAVX2(sums, &t.slopes, &t.values, &weights, src, stride, fx, fy)
}

func tensorsSIMD(xx, xy, yy []int32, src []uint8, stride int) int {
	n := len(xx) &^ 3
	if !cpu.AVX2 || n == 0 {
		return 0
	}
	tensorsAVX2(xx[:n], xy, yy, src, stride)
	return n
}
