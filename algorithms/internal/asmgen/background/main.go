// Command background writes the AVX2 kernel of package background.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/gstmotion/gstmotion/algorithms/internal/asmgen/vec"
)

const fraction = 6 // as in package background

func main() {
	ConstraintExpr("!purego")
	match()
	Generate()
}

// words fills a vector with copies of the low 16 bits of a parameter.
func words(name string) VecVirtual { return vec.Words(vec.Bits(name)) }

func match() {
	vec.Kernel("matchAVX2", "func(missed []uint64, y, u, v []uint8, meanY, meanU, meanV, deviation []int16, floor, rate uint32)")
	i := GP64()
	at := func(name string, size uint8) Mem {
		return Mem{Base: Load(Param(name).Base(), GP64()), Index: i, Scale: size}
	}
	samples := []Mem{at("y", 1), at("u", 1), at("v", 1)}
	model := []Mem{at("meanY", 2), at("meanU", 2), at("meanV", 2), at("deviation", 2)}
	missed, n := Load(Param("missed").Base(), GP64()), Load(Param("y").Len(), GP64())
	floor, rate := words("floor"), words("rate")
	XORQ(i, i)

	Label("loop")
	errors, distance, size := []VecVirtual{YMM(), YMM(), YMM(), YMM()}, YMM(), YMM()
	for c, sample := range samples {
		VPMOVZXBW(sample, errors[c])
		VPSLLW(U8(fraction), errors[c], errors[c])
		VPSUBW(model[c], errors[c], errors[c])
		VPABSW(errors[c], size)
		if c == 0 {
			VPSRLW(U8(1), size, distance)
		} else {
			VPADDSW(size, distance, distance)
		}
	}
	limit, miss, gain := YMM(), YMM(), YMM()
	VMOVDQU(model[3], limit)
	VPSUBW(limit, distance, errors[3])
	VPADDSW(limit, limit, limit)
	VPADDSW(limit, limit, limit)
	VPMAXSW(floor, limit, limit)
	VPCMPGTW(limit, distance, miss)
	VPANDN(rate, miss, gain)
	for c, step := range errors {
		VPMULHRSW(gain, step, step)
		VPADDW(model[c], step, step)
		VMOVDQU(step, model[c])
	}
	high, flags := XMM(), GP32()
	VEXTRACTI128(U8(1), miss, high)
	VPACKSSWB(high, miss.AsX(), high)
	VPMOVMSKB(high, flags)
	MOVW(flags.As16(), Mem{Base: missed})
	ADDQ(U8(2), missed)
	ADDQ(U8(16), i)
	CMPQ(i, n)
	JB(LabelRef("loop"))
	vec.Finish()
}
