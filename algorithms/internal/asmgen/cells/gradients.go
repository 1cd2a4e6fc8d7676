package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// difference returns eight bytes at a minus eight at b, as floats.
func difference(a, b Mem) VecVirtual {
	x, y := YMM(), YMM()
	VPMOVZXBD(a, x)
	VPMOVZXBD(b, y)
	VPSUBD(y, x, x)
	VCVTDQ2PS(x, x)
	return x
}

func gradients() {
	kernel("gradientsAVX2", "func(dx, dy, floor []float32, above, row, below []uint8, share float32)")
	dx, dy, floor, share := pointer("dx"), pointer("dy"), pointer("floor"), scalar("share")
	above, row, below := pointer("above"), pointer("row"), pointer("below")
	each("dx", 8, func() {
		x, y := difference(row.Offset(2), row), difference(below.Offset(1), above.Offset(1))
		length := add(mul(x, x), mul(y, y))
		VSQRTPS(length, length)
		VMOVUPS(x, dx)
		VMOVUPS(y, dy)
		VMOVUPS(mul(length, share), floor)
	}, cursor{dx, halfSize}, cursor{dy, halfSize}, cursor{floor, halfSize}, cursor{above, 8}, cursor{row, 8}, cursor{below, 8})
	done()
}

func vote() {
	kernel("voteAVX2", "func(dst [][16]float32, dx, dy, floor []float32, directions *[16]float32)")
	dst, dx, dy, floor := pointer("dst"), pointer("dx"), pointer("dy"), pointer("floor")
	directions, none, four := loadPair(Mem{Base: Load(Param("directions"), GP64())}), zero(), constant(4)
	half, carried := constant(0.5), pair{zero(), zero()}
	votes := func(i int) pair {
		along := add(mul(broadcast(dx.Offset(4*i)), directions.re), mul(broadcast(dy.Offset(4*i)), directions.im))
		least := broadcast(floor.Offset(4 * i))
		return pair{most(sub(along, least), none), most(sub(sub(none, along), least), none)}
	}
	each("dst", 1, func() {
		sum := votes(0)
		falling := sum
		for i := 1; i < 4; i++ {
			sum = sum.plus(votes(i))
			falling = falling.plus(sum)
		}
		falling = falling.minus(sum.scaled(half))
		carried.plus(falling).store(dst)
		VSUBPS(falling.re, mul(sum.re, four), carried.re)
		VSUBPS(falling.im, mul(sum.im, four), carried.im)
	}, cursor{dst, cellSize}, cursor{dx, 16}, cursor{dy, 16}, cursor{floor, 16})
	done()
}

func normalize() {
	kernel("normalizeAVX2", "func(signed, unsigned [][16]float32, above, below []float32, limit float32)")
	signed, unsigned, above, below := pointer("signed"), pointer("unsigned"), pointer("above"), pointer("below")
	limit := scalar("limit")
	each("signed", 1, func() {
		votes := loadPair(signed)
		parts := [3]VecVirtual{votes.re, votes.im, add(votes.re, votes.im)}
		sums := [3]VecVirtual{zero(), zero(), zero()}
		for _, at := range []Mem{above, above.Offset(4), below, below.Offset(4)} {
			gain := broadcast(at)
			for i, part := range parts {
				VADDPS(least(mul(part, gain), limit), sums[i], sums[i])
			}
		}
		pair{sums[0], sums[1]}.store(signed)
		pair{sums[2], zero()}.store(unsigned)
	}, cursor{signed, cellSize}, cursor{unsigned, cellSize}, cursor{above, 4}, cursor{below, 4})
	done()
}
