package fused

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/dcf"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

const (
	side = dcf.Side
	// levels is the number of bins along each of Y, U and V.
	levels = 32
	// core is the part of the box whose colours are the target's, and rim the
	// size, over the box's, out to which colours are the background's.
	core = 0.85
	rim  = 2.2
	// rare is the frequency below which a colour says little.
	rare = 1e-4
	// unseen is the likelihood of a colour that was never seen.
	unseen = 0.2
)

// chromaLevel spends the bins on the middle of the range, where real colours are.
var chromaLevel = func() (level [256]uint16) {
	for v := range level {
		level[v] = uint16(min(max((v-128+2)>>2+levels/2, 0), levels-1))
	}
	return level
}()

// patch is Y, U and V of a window, at 2×2 pixels a cell.
type patch = [3]picture.Plane

// palette holds the frequency of each colour in a target and around it.
type palette struct {
	inside, aside [side][side]float32 // the weights of a cell's pixels; each sums to 1
	counts        [levels * levels * levels]struct{ target, background float32 }
	unit          float32 // what a frequency of 1 counts; it grows in place of the counts fading
}

func (p *palette) start(s *patch, w dcf.Window) {
	p.unit = 1
	var inside, aside float32
	for y := range side {
		for x := range side {
			p.inside[y][x], p.aside[y][x] = w.Cover(x, y, core), w.Cover(x, y, rim)-w.Cover(x, y, 1)
			inside, aside = inside+4*p.inside[y][x], aside+4*p.aside[y][x]
		}
	}
	for y := range side {
		for x := range side {
			p.inside[y][x] /= inside
			p.aside[y][x] /= aside
		}
	}
	p.count(s, 1)
}

// bins sets dst to the colours of one row of a patch.
func bins(dst *[2 * side]uint16, s *patch, row int) {
	y, u, v := s[picture.Y].Row(row), s[picture.U].Row(row), s[picture.V].Row(row)
	for x := range dst {
		dst[x] = (chromaLevel[u[x]]*levels+chromaLevel[v[x]])*levels + uint16(y[x])/(256/levels)
	}
}

// learn moves the frequencies towards those of a patch, by a rate below 1.
func (p *palette) learn(s *patch, rate float32) {
	const largestUnit, negligible = 1e6, 1e-9
	p.unit /= 1 - rate
	p.count(s, rate*p.unit)
	if p.unit < largestUnit {
		return
	}
	for i := range p.counts {
		c := &p.counts[i]
		c.target, c.background = max(c.target/p.unit, negligible), max(c.background/p.unit, negligible)
	}
	p.unit = 1
}

func (p *palette) count(s *patch, weight float32) {
	var colours [2 * side]uint16
	for y := range 2 * side {
		if p.inside[y/2][side/2]+p.aside[y/2][side/2] == 0 {
			continue
		}
		bins(&colours, s, y)
		for x, colour := range colours {
			p.counts[colour].target += weight * p.inside[y/2][x/2]
			p.counts[colour].background += weight * p.aside[y/2][x/2]
		}
	}
}

// respond sets dst to the mean likelihood, for every shift of the box, that its
// pixels are the target's.
func (p *palette) respond(dst *dcf.Response, s *patch, w dcf.Window) {
	var colours [2 * side]uint16
	var likelihood dcf.Response
	prior := rare * p.unit
	for y := range 2 * side {
		bins(&colours, s, y)
		for x, colour := range colours {
			c := p.counts[colour]
			likelihood[y/2][x/2] += (c.target + unseen*prior) / (4 * (c.target + c.background + prior))
		}
	}
	var across dcf.Response
	averageAndTranspose(&across, &likelihood, w.Cols)
	averageAndTranspose(dst, &across, w.Rows)
}

// averageAndTranspose averages the rows of src over a width, about the left
// edge of each cell, and writes them as columns. Outside, src counts as 0.
func averageAndTranspose(dst, src *dcf.Response, width float64) {
	whole, fraction := math.Modf(width / 2)
	n, part, gain := int(whole), float32(fraction), float32(1/width)
	for y := range src {
		var sums [side + 1]float32
		for x, v := range &src[y] {
			sums[x+1] = sums[x] + v
		}
		span := func(x, n int) float32 { return sums[min(x+n, side)] - sums[max(x-n, 0)] }
		for x := range side {
			dst[x][y] = ((1-part)*span(x, n) + part*span(x, n+1)) * gain
		}
	}
}

// standout returns how much the response in column x and row y exceeds its mean
// at the four places beside it, a target's size away.
func standout(r *dcf.Response, x, y int, w dcf.Window) float64 {
	dx, dy := int(math.Ceil(w.Cols)), int(math.Ceil(w.Rows))
	inside := func(i, size int) int { return min(max(i, (size+1)/2), side-1-size/2) }
	beside := r[y][inside(x-dx, dx)] + r[y][inside(x+dx, dx)] + r[inside(y-dy, dy)][x] + r[inside(y+dy, dy)][x]
	return float64(r[y][x] - beside/4)
}
