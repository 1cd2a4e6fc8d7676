//go:build !purego

package correlate

import "github.com/gstmotion/gstmotion/algorithms/internal/cpu"

func describeSIMD(out *Own, side int, pix []uint8, stride int) bool {
	switch {
	case !cpu.AVX2:
		return false
	case side == 16:
		describe16AVX2((*[12]int32)(out), &pix[0], stride)
	default:
		describe8AVX2((*[12]int32)(out), &pix[0], stride)
	}
	return true
}

func compareSIMD(out *Cross, side int, pix, ref []uint8, stride, phaseX, phaseY int) bool {
	across, down := uint32(phaseX), uint32(phaseY<<15/Phases)
	switch {
	case !cpu.AVX2:
		return false
	case side == 16:
		compare16AVX2((*[8]int32)(out), &pix[0], &ref[0], stride, across, down)
	default:
		compare8AVX2((*[8]int32)(out), &pix[0], &ref[0], stride, across, down)
	}
	return true
}

func prefetch(pix []uint8, stride int) { prefetch16(&pix[0], stride) }

func slideSIMD(out [][4]int32, pix, ref []uint8, stride int) bool {
	if cpu.AVX2 {
		slideAVX2(out, &pix[0], &ref[0], stride)
	}
	return cpu.AVX2
}
