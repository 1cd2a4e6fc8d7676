// Package cpu says which SIMD paths the kernels may take.
//
// GODEBUG=cpu.avx2=off switches them off at run time, and the build tag purego
// leaves the assembly out. Results are the same either way.
package cpu

import "golang.org/x/sys/cpu"

// AVX2 reports whether the amd64 kernels can run.
var AVX2 = cpu.X86.HasAVX2

// Whole returns how many of n items an AVX2 kernel that works in steps can take:
// none, where there is no AVX2.
func Whole(n, step int) int {
	if !AVX2 || n < 0 {
		return 0
	}
	return n - n%step
}
