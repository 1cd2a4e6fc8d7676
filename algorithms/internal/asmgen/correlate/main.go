// Command correlate writes the AVX2 kernels of package correlate.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	ConstraintExpr("!purego")
	for _, side := range []side{8, 16} {
		side.describe()
		side.compare()
	}
	slide()
	Generate()
}

// side is a window's side. One vector holds one of its rows, as words.
type side int

func (s side) vector() VecVirtual {
	if s == 8 {
		return XMM()
	}
	return YMM()
}

func (s side) zeros(n int) []VecVirtual {
	vectors := make([]VecVirtual, n)
	for i := range vectors {
		vectors[i] = s.vector()
		VPXOR(vectors[i], vectors[i], vectors[i])
	}
	return vectors
}

func (s side) load(row Register, x int) VecVirtual {
	words := s.vector()
	VPMOVZXBW(Mem{Base: row, Disp: x}, words)
	return words
}

func (s side) broadcast(value Register) VecVirtual {
	words := s.vector()
	VMOVD(value, words.AsX())
	VPBROADCASTW(words.AsX(), words)
	return words
}

// addProduct adds the products of a and b to the double words of sum.
func (s side) addProduct(sum, a, b VecVirtual) {
	product := s.vector()
	VPMADDWD(a, b, product)
	VPADDD(product, sum, sum)
}

// widen turns sums kept in words into sums kept in double words.
func (s side) widen(sums ...VecVirtual) {
	ones := s.vector()
	VPCMPEQW(ones, ones, ones)
	VPSRLW(U8(15), ones, ones)
	for _, sum := range sums {
		VPMADDWD(ones, sum, sum)
	}
}

// store writes the total of each sum to out, in groups of four.
func (s side) store(out Register, sums ...VecVirtual) {
	for i := 0; i < len(sums); i += 4 {
		sum := func(k int) VecVirtual { return sums[min(i+k, len(sums)-1)] }
		low, high := s.vector(), s.vector()
		VPHADDD(sum(1), sum(0), low)
		VPHADDD(sum(3), sum(2), high)
		VPHADDD(high, low, low)
		if s == 16 {
			VEXTRACTI128(U8(1), low, high.AsX())
			VPADDD(high.AsX(), low.AsX(), low.AsX())
		}
		VMOVDQU(low.AsX(), Mem{Base: out, Disp: 4 * i})
	}
}

// eachRow calls visit with the samples and the gradients of each row of the
// window whose border starts at pix.
func (s side) eachRow(pix, stride Register, visit func(c, gx, gy VecVirtual)) {
	above := s.load(pix, 1)
	ADDQ(stride, pix)
	c := s.load(pix, 1)
	for range s {
		gx := s.load(pix, 2)
		VPSUBW(s.load(pix, 0), gx, gx)
		ADDQ(stride, pix)
		below, gy := s.load(pix, 1), above
		VPSUBW(above, below, gy)
		visit(c, gx, gy)
		above, c = c, below
	}
}

func (s side) describe() {
	TEXT(fmt.Sprintf("describe%dAVX2", s), NOSPLIT, "func(out *[12]int32, pix *uint8, stride int)")
	Pragma("noescape")
	sums := s.zeros(9)
	s.eachRow(Load(Param("pix"), GP64()), Load(Param("stride"), GP64()), func(c, gx, gy VecVirtual) {
		for i, words := range []VecVirtual{c, gx, gy} {
			VPADDW(words, sums[i], sums[i])
		}
		for i, pair := range [][2]VecVirtual{{c, c}, {gx, c}, {gy, c}, {gx, gx}, {gx, gy}, {gy, gy}} {
			s.addProduct(sums[3+i], pair[0], pair[1])
		}
	})
	s.widen(sums[:3]...)
	s.store(Load(Param("out"), GP64()), sums...)
	VZEROUPPER()
	RET()
}

func (s side) compare() {
	TEXT(fmt.Sprintf("compare%dAVX2", s), NOSPLIT, "func(out *[8]int32, pix, ref *uint8, stride int, left, right, down uint32)")
	Pragma("noescape")
	weight := func(name string) VecVirtual { return s.broadcast(Load(Param(name), GP32())) }
	left, right, down := weight("left"), weight("right"), weight("down")
	ref, stride, sums := Load(Param("ref"), GP64()), Load(Param("stride"), GP64()), s.zeros(5)
	across := func() VecVirtual {
		a, b := s.load(ref, 0), s.load(ref, 1)
		VPMULLW(left, a, a)
		VPMULLW(right, b, b)
		VPADDW(b, a, a)
		ADDQ(stride, ref)
		return a
	}
	upper := across()
	s.eachRow(Load(Param("pix"), GP64()), stride, func(c, gx, gy VecVirtual) {
		lower, r := across(), s.vector()
		VPSUBW(upper, lower, r)
		VPMULHRSW(down, r, r)
		VPADDW(upper, r, r)
		VPSRLW(U8(4), r, r)
		VPADDW(r, sums[0], sums[0])
		for i, other := range []VecVirtual{r, c, gx, gy} {
			s.addProduct(sums[1+i], r, other)
		}
		upper = lower
	})
	s.widen(sums[0])
	s.store(Load(Param("out"), GP64()), sums...)
	VZEROUPPER()
	RET()
}

func slide() {
	const s, both = side(8), side(16)
	TEXT("slideAVX2", NOSPLIT, "func(out [][4]int32, pix, ref *uint8, stride int)")
	Pragma("noescape")
	stride := Load(Param("stride"), GP64())
	// twoRows loads two rows of the window into one vector.
	twoRows := func(row Register) VecVirtual {
		words := YMM()
		VMOVQ(Mem{Base: row}, words.AsX())
		VMOVHPS(Mem{Base: row, Index: stride, Scale: 1}, words.AsX(), words.AsX())
		VPMOVZXBW(words.AsX(), words)
		LEAQ(Mem{Base: row, Index: stride, Scale: 2}, row)
		return words
	}
	pix, template := Load(Param("pix"), GP64()), make([]VecVirtual, s/2)
	for i := range template {
		template[i] = twoRows(pix)
	}
	out, n, ref := Load(Param("out").Base(), GP64()), Load(Param("out").Len(), GP64()), Load(Param("ref"), GP64())
	Label("next")
	row, sums := GP64(), both.zeros(3)
	MOVQ(ref, row)
	for _, c := range template {
		r := twoRows(row)
		VPADDW(r, sums[0], sums[0])
		both.addProduct(sums[1], r, r)
		both.addProduct(sums[2], r, c)
	}
	both.widen(sums[0])
	both.store(out, sums...)
	ADDQ(U8(16), out)
	INCQ(ref)
	DECQ(n)
	JNZ(LabelRef("next"))
	VZEROUPPER()
	RET()
}
