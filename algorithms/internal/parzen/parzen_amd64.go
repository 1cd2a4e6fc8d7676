//go:build !purego

package parzen

import "github.com/gstmotion/gstmotion/algorithms/internal/cpu"

func estimateSIMD(dst *[Cells]uint16, colors *Colors, history *[Depth]Colors) bool {
	if cpu.AVX2 {
		estimateAVX2(dst[:], &colors[0][0], &history[0][0][0], reach)
	}
	return cpu.AVX2
}
