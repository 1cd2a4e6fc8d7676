// Package rows holds the kernels that work on whole rows of samples.
//
// Each exported function gives the start of a row to SIMD code, where there is
// any, and the rest to its pure Go twin.
package rows

//go:generate go run -C ../asmgen ./rows -out ../rows/kernels_amd64.s -stubs ../rows/kernels_amd64.go -pkg rows

// Halve sets each sample of dst to the mean of 2×2 samples of upper and lower.
func Halve(dst, upper, lower []uint8) {
	n := halveSIMD(dst, upper[:2*len(dst)], lower[:2*len(dst)])
	halveGo(dst[n:], upper[2*n:], lower[2*n:])
}

func halveGo(dst, upper, lower []uint8) {
	for i := range dst {
		dst[i] = uint8((int(upper[2*i]) + int(upper[2*i+1]) + int(lower[2*i]) + int(lower[2*i+1]) + 2) >> 2)
	}
}

// Narrow sets each sample of dst to 8 bits, from bit shift up, of a
// little-endian 16-bit word of src.
func Narrow(dst, src []uint8, shift uint) {
	n := narrowSIMD(dst, src[:2*len(dst)], shift)
	narrowGo(dst[n:], src[2*n:], shift)
}

func narrowGo(dst, src []uint8, shift uint) {
	for i := range dst {
		dst[i] = uint8((uint(src[2*i]) | uint(src[2*i+1])<<8) >> shift)
	}
}

// Weigh sets each sample of dst to offset plus the weighted sum, in 128ths, of
// step bytes of src. Step is 3 or 4, and the weights' sizes sum to at most 128.
func Weigh(dst, src []uint8, step int, weights [4]int8, offset uint8) {
	n, bias := 0, int(offset)<<7+64
	if step == 4 {
		n = weighSIMD(dst, src[:4*len(dst)], weights, bias)
	}
	weighGo(dst[n:], src[step*n:], step, weights, bias)
}

func weighGo(dst, src []uint8, step int, weights [4]int8, bias int) {
	for i := range dst {
		pixel := src[i*step : i*step+step]
		sum := bias + int(weights[0])*int(pixel[0]) + int(weights[1])*int(pixel[1]) + int(weights[2])*int(pixel[2])
		if step == 4 {
			sum += int(weights[3]) * int(pixel[3])
		}
		dst[i] = uint8(min(max(sum>>7, 0), 255))
	}
}

// Accumulate adds weight times each sample of src to dst.
func Accumulate(dst []uint16, src []uint8, weight uint16) {
	n := accumulateSIMD(dst, src[:len(dst)], weight)
	accumulateGo(dst[n:], src[n:], weight)
}

func accumulateGo(dst []uint16, src []uint8, weight uint16) {
	for i, sample := range src[:len(dst)] {
		dst[i] += weight * uint16(sample)
	}
}
