//go:build !purego

package background

import "github.com/gstmotion/gstmotion/algorithms/internal/cpu"

func (f *front) matchSIMD(missed []uint64, im *Image, floor, rate int16) bool {
	if cpu.AVX2 {
		n := 64 * len(missed)
		matchAVX2(missed, im.Planes[0][:n], im.Planes[1][:n], im.Planes[2][:n],
			f.mean[0][:n], f.mean[1][:n], f.mean[2][:n], f.deviation[:n], uint32(floor), uint32(rate))
	}
	return cpu.AVX2
}
