package lfr

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// perspective learns how objects grow as they come down the picture. On level
// ground, the size of any object is proportional to 1 + slope·y, where y is the
// row of its foot, counted from the bottom row.
type perspective struct {
	height        float64 // of the picture
	growth, lever float64 // sums whose ratio is the slope
}

// learn takes two boxes of one object.
func (p *perspective) learn(a, b geom.Box) {
	const keep = 0.995
	if p.foot(b) < p.foot(a) {
		a, b = b, a
	}
	mean := (a.H + b.H) / 2
	p.growth = keep*p.growth + (b.H-a.H)/mean
	p.lever = keep*p.lever + (a.H*p.foot(b)-b.H*p.foot(a))/mean
}

func (p *perspective) foot(b geom.Box) float64 { return b.Y + b.H - p.height }

// carry returns box moved to have the given centre, at the size it has there.
func (p *perspective) carry(box geom.Box, center geom.Point) geom.Box {
	// Until there is evidence, the view is taken to be from straight above.
	slope := max(p.growth, 0) / (math.Abs(p.lever) + p.height/8)
	// The centre of a box obeys the same law as its foot, with another factor.
	from := max(1+slope*(box.Center().Y-p.height), 0.15)
	k := min(max(1+slope*(center.Y-box.Center().Y)/from, 0.5), 2)
	return geom.BoxAround(center, box.W*k, box.H*k)
}
