//go:build !purego

package cells

import "github.com/gstmotion/gstmotion/algorithms/internal/cpu"

func fastest() kernels {
	if !cpu.AVX2 {
		return portable
	}
	return kernels{
		mixAVX2, weighAVX2, addProductAVX2, addDotsAVX2, innerAVX2, convolveAVX2, radix4AVX2, radix3AVX2,
		gradientsAVX2, voteAVX2, normalizeAVX2,
	}
}
