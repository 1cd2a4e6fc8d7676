// Package cpu says which SIMD paths the kernels may take.
//
// GODEBUG=cpu.avx2=off switches them off at run time, and the build tag purego
// leaves the assembly out. Results are the same either way.
package cpu

import "golang.org/x/sys/cpu"

// AVX2 reports whether the amd64 kernels can run.
var AVX2 = cpu.X86.HasAVX2
