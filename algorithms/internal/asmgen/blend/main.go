// Command blend writes the AVX2 kernels of package blend.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	ConstraintExpr("!purego")
	mix(1, VPMOVZXBD, func(cells VecVirtual, to Mem) {
		words := narrow(cells)
		VPACKUSWB(words, words, words)
		VMOVQ(words, to)
	})
	mix(2, VPMOVZXWD, func(cells VecVirtual, to Mem) { VMOVDQU(narrow(cells), to) })
	mix(4, func(ops ...Op) { VMOVDQU(ops[0], ops[1]) }, func(cells VecVirtual, to Mem) { VMOVDQU(cells, to) })
	Generate()
}

// narrow packs eight double words into words, in order.
func narrow(cells VecVirtual) VecVirtual {
	words := XMM()
	VEXTRACTI128(U8(1), cells, words)
	VPACKUSDW(words, cells.AsX(), words)
	return words
}

// mix writes the kernel for samples that are bit fields in cells of so many
// bytes. Load and store move eight cells to and from double words.
func mix(cell uint8, load func(...Op), store func(cells VecVirtual, to Mem)) {
	TEXT(fmt.Sprintf("mix%dAVX2", cell), NOSPLIT,
		"func(dst, cover []uint8, dstStride, coverStride, width, height int, terms *[5]int32)")
	Pragma("noescape")
	integer := func(name string) Register { return Load(Param(name), GP64()) }
	dst, cover := Load(Param("dst").Base(), GP64()), Load(Param("cover").Base(), GP64())
	dstStride, coverStride, width, height := integer("dstStride"), integer("coverStride"), integer("width"), integer("height")
	terms := Mem{Base: integer("terms")}
	shift, mask, value, opacity, half := YMM(), YMM(), YMM(), YMM(), YMM()
	for i, term := range []VecVirtual{shift, mask, value, opacity, half} {
		VPBROADCASTD(terms.Offset(4*i), term)
	}

	x, cells, change, weight := GP64(), YMM(), YMM(), YMM()
	Label("row")
	XORQ(x, x)
	Label("eight")
	at := Mem{Base: dst, Index: x, Scale: cell}
	load(at, cells)
	VPMOVZXBD(Mem{Base: cover, Index: x, Scale: 1}, weight)
	VPMADDWD(opacity, weight, weight)
	VPSRLVD(shift, cells, change)
	VPAND(mask, change, change)
	VPSUBD(change, value, change)
	VPMULLD(weight, change, change)
	VPADDD(half, change, change)
	VPSRAD(U8(16), change, change)
	VPSLLVD(shift, change, change)
	VPADDD(change, cells, cells)
	store(cells, at)
	ADDQ(U8(8), x)
	CMPQ(x, width)
	JB(LabelRef("eight"))
	ADDQ(dstStride, dst)
	ADDQ(coverStride, cover)
	DECQ(height)
	JNZ(LabelRef("row"))
	VZEROUPPER()
	RET()
}
