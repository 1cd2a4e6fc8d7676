//go:build !purego

package blend

import (
	"image"

	"github.com/gstmotion/gstmotion/algorithms/internal/cpu"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

// mixSIMD mixes the first columns of cover, and returns how many.
func mixSIMD(channel *picture.Channel, at image.Point, cover picture.Plane, k ink) int {
	width, step := cover.Width-cover.Width%Lanes, channel.Step
	if !cpu.AVX2 || width == 0 || channel.Packing == picture.V210 {
		return 0
	}
	// The slices end with the last row, so that Go checks the kernel's bounds.
	dst := channel.Pix[at.Y*channel.Stride+at.X*step:][:(cover.Height-1)*channel.Stride+width*step]
	src := cover.Pix[:(cover.Height-1)*cover.Stride+width]
	terms := [...]int32{int32(8*channel.Offset) + int32(unusedBits(channel)), k.max, k.value, k.opacity, half}
	switch step {
	case 1:
		mix1AVX2(dst, src, channel.Stride, cover.Stride, width, cover.Height, &terms)
	case 2:
		mix2AVX2(dst, src, channel.Stride, cover.Stride, width, cover.Height, &terms)
	case 4:
		mix4AVX2(dst, src, channel.Stride, cover.Stride, width, cover.Height, &terms)
	default:
		return 0
	}
	return width
}
