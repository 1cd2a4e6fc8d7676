// Command bilinear writes the AVX2 kernel of package bilinear.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"github.com/gstmotion/gstmotion/algorithms/internal/asmgen/vec"
)

func main() {
	ConstraintExpr("!purego")
	row()
	Generate()
}

// axis returns code that gives the next eight positions along one axis of a
// course: their pixels, and the 256ths that are left over.
func axis(course, counting Mem) func() (pixel, fraction VecVirtual) {
	position, step := YMM(), vec.Broadcast(course.Offset(8))
	VPMULLD(counting, step, position)
	VPADDD(vec.Broadcast(course), position, position)
	VPSLLD(U8(3), step, step)
	return func() (pixel, fraction VecVirtual) {
		pixel, fraction = vec.Zero(), YMM()
		VPMAXSD(position, pixel, pixel)
		VPMINSD(vec.Broadcast(course.Offset(16)), pixel, pixel)
		VPADDD(step, position, position)
		VPSLLD(U8(16), pixel, fraction)
		VPSRLD(U8(24), fraction, fraction)
		VPSRLD(U8(16), pixel, pixel)
		return pixel, fraction
	}
}

// row gathers four bytes for two: from the upper pair on, and up to the end of
// the lower pair, so that all lie inside the plane.
func row() {
	counting := vec.Table("counting", func(i int) int { return (1 - i%2) * i / 2 })
	firstTwo := vec.Table("firstTwo", func(i int) int { return 0x8000 + i%8/2*4 + i%2 })
	lastTwo := vec.Table("lastTwo", func(i int) int { return 0x8002 + i%8/2*4 + i%2 })
	vec.Kernel("rowAVX2", "func(dst []uint8, src *uint8, stride uint32, course *[6]int32)")
	dst, n, upper, course := vec.Slice("dst"), Load(Param("dst").Len(), GP64()), vec.Integer("src"), vec.Array("course")
	lower := GP64()
	Load(Param("stride"), lower.As32())
	stride := vec.DoubleWords(lower.As32())
	LEAQ(Mem{Base: upper, Index: lower, Scale: 1, Disp: -2}, lower)
	across, down := axis(course, counting), axis(course.Offset(4), counting)
	whole, half := vec.Fill(1<<8), vec.Fill(1<<15)

	Label("loop")
	x, fu := across()
	at, fv := down()
	VPMULLD(stride, at, at)
	VPADDD(x, at, at)
	weights := YMM()
	VPSUBD(fu, whole, weights)
	VPSLLD(U8(16), fu, fu)
	VPOR(fu, weights, weights)
	blend := func(base Register, two Mem) VecVirtual {
		all, pairs := YMM(), vec.Zero()
		VPCMPEQD(at, at, all)
		VPGATHERDD(all, Mem{Base: base, Index: at, Scale: 1}, pairs)
		VPSHUFB(two, pairs, pairs)
		VPMADDWD(weights, pairs, pairs)
		return pairs
	}
	a, b := blend(upper, firstTwo), blend(lower, lastTwo)
	VPSUBD(a, b, b)
	VPMULLD(fv, b, b)
	VPSLLD(U8(8), a, a)
	VPADDD(half, a, a)
	VPADDD(b, a, a)
	VPSRLD(U8(16), a, a)
	vec.StoreBytes(a, dst)
	ADDQ(U8(8), dst.Base)
	SUBQ(U8(8), n)
	JNZ(LabelRef("loop"))
	vec.Finish()
}
