package jointgrad

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/correlate"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

// The sides of patches. Small ones suit coarse levels, where a large one would
// span several objects.
const coarsePatch, finePatch = 8, 16

// patch is a square of the earlier frame around a salient pixel. Its sums are
// about their means, and its gradients in grey levels a sample.
type patch struct {
	center geom.Point // in samples of its level
	offset int        // of the rim around it
	weight float64

	mean, spread float64    // of the samples, and their sum of squares
	meanSlope    geom.Point // of the gradient
	slope        geom.Point // sum of gradient times sample
	tensor       geom.Symmetric
}

// cut returns the patch nearest to a point of a plane, unless it is flat.
func cut(plane *picture.Padded, at geom.Point, side int) (patch, bool) {
	half := float64(side-1) / 2
	x := max(min(int(at.X-half+0.5), plane.Width-side), 0)
	y := max(min(int(at.Y-half+0.5), plane.Height-side), 0)
	p := patch{center: geom.Point{X: float64(x) + half, Y: float64(y) + half}, offset: plane.Offset(x-1, y-1)}
	var own correlate.Own
	correlate.Describe(&own, side, plane.All[p.offset:], plane.Stride)
	n, c := float64(side*side), float64(own[correlate.C])
	g := geom.Point{X: float64(own[correlate.GX]), Y: float64(own[correlate.GY])}.Mul(0.5)
	p.mean, p.meanSlope = c/n, g.Mul(1/n)
	p.spread = float64(own[correlate.CC]) - c*p.mean
	p.slope = geom.Point{X: float64(own[correlate.GXC]), Y: float64(own[correlate.GYC])}.Mul(0.5).Sub(g.Mul(p.mean))
	p.tensor = geom.Symmetric{
		XX: float64(own[correlate.GXGX])/4 - g.X*p.meanSlope.X,
		XY: float64(own[correlate.GXGY])/4 - g.X*p.meanSlope.Y,
		YY: float64(own[correlate.GYGY])/4 - g.Y*p.meanSlope.Y,
	}
	const flat = 0.1 // variance that rounding alone gives
	return p, p.spread > flat*n && p.tensor.Trace() > 0
}

// match is how a patch compares with a place in the later frame.
type match struct {
	correlation float64
	pull        geom.Point // the patch's tensor times the step to a better place
}

// compare matches p with the square around a point of the later frame, whatever
// the exposure. It reports false if that is not inside the picture.
func (p *patch) compare(before, after *picture.Padded, to geom.Point, side int) (match, bool) {
	const overhang = 1 // samples that may lie outside
	half := float64(side-1) / 2
	left, top := to.X-half+overhang, to.Y-half+overhang
	if !(left >= 0 && top >= 0 && left <= float64(after.Width-side+2*overhang) && top <= float64(after.Height-side+2*overhang)) {
		return match{}, false
	}
	x, y := int(left*correlate.Phases+0.5), int(top*correlate.Phases+0.5)
	var cross correlate.Cross
	correlate.Compare(&cross, side, before.All[p.offset:], after.All[after.Offset(x/correlate.Phases-overhang, y/correlate.Phases-overhang):],
		before.Stride, x%correlate.Phases, y%correlate.Phases)
	r := float64(cross[correlate.R])
	spread := float64(cross[correlate.RR]) - r*r/float64(side*side)
	if spread <= 0 {
		return match{}, true
	}
	gain := math.Sqrt(p.spread / spread)
	slope := geom.Point{X: float64(cross[correlate.RGX]), Y: float64(cross[correlate.RGY])}.Mul(0.5).Sub(p.meanSlope.Mul(r))
	return match{
		correlation: (float64(cross[correlate.RC]) - r*p.mean) * gain / p.spread,
		pull:        p.slope.Sub(slope.Mul(gain)),
	}, true
}

// miss returns the square of how far, in samples, a match is from its best
// place, along the directions that the patch can tell.
func (p *patch) miss(m match) float64 {
	trace := p.tensor.Trace()
	return 2 * p.tensor.Lift(trace/20).Inverse().Form(m.pull) / trace
}
