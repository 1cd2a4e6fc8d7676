// Command rows writes the AVX2 kernels of package rows.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/gstmotion/gstmotion/algorithms/internal/asmgen/vec"
)

func main() {
	ConstraintExpr("!purego")
	halve()
	narrow()
	weigh()
	accumulate()
	Generate()
}

func pointer(name string) Register { return Load(Param(name).Base(), GP64()) }

// broadcast fills a vector with copies of a 32-bit register.
func broadcast(value Register) VecVirtual {
	vector := YMM()
	VMOVD(value, vector.AsX())
	VPBROADCASTD(vector.AsX(), vector)
	return vector
}

func constant(value uint32) VecVirtual {
	register := GP32()
	MOVL(U32(value), register)
	return broadcast(register)
}

// loop runs body for i from 0 to len(dst), which is a positive multiple of step.
func loop(step uint8, body func(i Register)) {
	n, i := Load(Param("dst").Len(), GP64()), GP64()
	XORQ(i, i)
	Label("loop")
	body(i)
	ADDQ(U8(step), i)
	CMPQ(i, n)
	JB(LabelRef("loop"))
	vec.Finish()
}

// storeWords packs two vectors of words into 32 bytes, in order.
func storeWords(low, high VecVirtual, to Mem) {
	VPACKUSWB(high, low, low)
	VPERMQ(U8(0xd8), low, low)
	VMOVDQU(low, to)
}

func halve() {
	vec.Kernel("halveAVX2", "func(dst, upper, lower []uint8)")
	dst, upper, lower := pointer("dst"), pointer("upper"), pointer("lower")
	ones, quarter := constant(0x01010101), constant(0x20002000)
	loop(32, func(i Register) {
		var sums [2]VecVirtual
		for k := range sums {
			a, b := YMM(), YMM()
			VMOVDQU(Mem{Base: upper, Index: i, Scale: 2, Disp: 32 * k}, a)
			VMOVDQU(Mem{Base: lower, Index: i, Scale: 2, Disp: 32 * k}, b)
			VPMADDUBSW(ones, a, a)
			VPMADDUBSW(ones, b, b)
			VPADDW(b, a, a)
			VPMULHRSW(quarter, a, a)
			sums[k] = a
		}
		storeWords(sums[0], sums[1], Mem{Base: dst, Index: i, Scale: 1})
	})
}

func narrow() {
	vec.Kernel("narrowAVX2", "func(dst, src []uint8, shift uint64)")
	dst, src, shift, low := pointer("dst"), pointer("src"), XMM(), constant(0x00ff00ff)
	VMOVQ(Load(Param("shift"), GP64()), shift)
	loop(32, func(i Register) {
		words := [2]VecVirtual{YMM(), YMM()}
		for k, word := range words {
			VMOVDQU(Mem{Base: src, Index: i, Scale: 2, Disp: 32 * k}, word)
			VPSRLW(shift, word, word)
			VPAND(low, word, word)
		}
		storeWords(words[0], words[1], Mem{Base: dst, Index: i, Scale: 1})
	})
}

func weigh() {
	vec.Kernel("weighAVX2", "func(dst, src []uint8, weights uint32, bias uint32)")
	dst, src := pointer("dst"), pointer("src")
	weights, bias := broadcast(Load(Param("weights"), GP32())), broadcast(Load(Param("bias"), GP32()))
	ones := constant(0x00010001)
	loop(16, func(i Register) {
		sums := [2]VecVirtual{YMM(), YMM()}
		for k, sum := range sums {
			VMOVDQU(Mem{Base: src, Index: i, Scale: 4, Disp: 32 * k}, sum)
			VPMADDUBSW(weights, sum, sum)
			VPMADDWD(ones, sum, sum)
			VPADDD(bias, sum, sum)
			VPSRAD(U8(7), sum, sum)
		}
		low, high := sums[0], XMM()
		VPACKSSDW(sums[1], low, low)
		VPERMQ(U8(0xd8), low, low)
		VEXTRACTI128(U8(1), low, high)
		VPACKUSWB(high, low.AsX(), high)
		VMOVDQU(high, Mem{Base: dst, Index: i, Scale: 1})
	})
}

func accumulate() {
	vec.Kernel("accumulateAVX2", "func(dst []uint16, src []uint8, weights uint32)")
	dst, src, weights := pointer("dst"), pointer("src"), broadcast(Load(Param("weights"), GP32()))
	loop(16, func(i Register) {
		words, sum := YMM(), Mem{Base: dst, Index: i, Scale: 2}
		VPMOVZXBW(Mem{Base: src, Index: i, Scale: 1}, words)
		VPMULLW(weights, words, words)
		VPADDW(sum, words, words)
		VMOVDQU(words, sum)
	})
}
