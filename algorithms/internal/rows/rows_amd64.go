//go:build !purego

package rows

import "github.com/gstmotion/gstmotion/algorithms/internal/cpu"

// whole returns how many of n samples a kernel that works in steps can take.
func whole(n, step int) int {
	if !cpu.AVX2 {
		return 0
	}
	return n - n%step
}

func halveSIMD(dst, upper, lower []uint8) int {
	n := whole(len(dst), 32)
	if n > 0 {
		halveAVX2(dst[:n], upper, lower)
	}
	return n
}

func narrowSIMD(dst, src []uint8, shift uint) int {
	n := whole(len(dst), 32)
	if n > 0 {
		narrowAVX2(dst[:n], src, uint64(shift))
	}
	return n
}

func weighSIMD(dst, src []uint8, weights [4]int8, bias int) int {
	n := whole(len(dst), 16)
	if n > 0 {
		var packed uint32
		for i, weight := range weights {
			packed |= uint32(uint8(weight)) << (8 * i)
		}
		weighAVX2(dst[:n], src, packed, uint32(bias))
	}
	return n
}

func accumulateSIMD(dst []uint16, src []uint8, weight uint16) int {
	n := whole(len(dst), 16)
	if n > 0 {
		accumulateAVX2(dst[:n], src, uint32(weight)*0x10001)
	}
	return n
}
