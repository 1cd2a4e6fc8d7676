package blockmatch

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/correlate"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

const (
	// margin is the border of a pyramid level, and overhang is how far a window
	// may reach into it: interpolation needs one sample more.
	margin   = 4
	overhang = 2

	// noiseFloor is the least variance credited to the difference of two
	// samples. Rounding to 8 bits and video coding leave about this much.
	noiseFloor = 0.4

	// correlatedNoise is how many neighbouring samples share one error, as they
	// do after video coding.
	correlatedNoise = 4

	// stiffness is the precision, in 1/sample², of the belief that a block moves
	// as its starting vector says. It decides where the block has no texture.
	stiffness = 2

	settled  = 0.12 // samples; a step shorter than this ends the refinement
	maxStep  = 1.0  // samples; a linear model holds no further
	maxSteps = 4
)

// probe is one window of the current frame, to be compared with the previous.
type probe struct {
	now, before *picture.Padded
	side, x, y  int
	n           float64 // samples in the window

	pix     []uint8
	mean    float64
	energy  float64        // Σ(c - mean)²
	slope   geom.Point     // Σg, where g is the gradient
	moment  geom.Point     // Σg·(c - mean)
	texture geom.Symmetric // Σ(g - mean g)(g - mean g)ᵀ
}

// match is how well one vector fits a probe. Vectors are in samples of the
// probe's level.
type match struct {
	vector   geom.Point
	residual float64    // variance of what is left after gain and offset; +Inf outside the frame
	pull     geom.Point // Σg·error, which texture⁻¹ turns into a step
}

// place moves the window's top left corner to x, y.
func (p *probe) place(x, y int) {
	p.x, p.y, p.n = x, y, float64(p.side*p.side)
	p.pix = p.now.All[p.now.Offset(x-1, y-1):]
	var own correlate.Own
	correlate.Describe(&own, p.side, p.pix, p.now.Stride)
	per := 1 / p.n
	p.mean = float64(own[correlate.C]) * per
	p.energy = float64(own[correlate.CC]) - p.mean*float64(own[correlate.C])
	p.slope = geom.Point{X: float64(own[correlate.GX]), Y: float64(own[correlate.GY])}.Mul(0.5)
	p.moment = geom.Point{X: float64(own[correlate.GXC]), Y: float64(own[correlate.GYC])}.Mul(0.5).Sub(p.slope.Mul(p.mean))
	p.texture = geom.Symmetric{
		XX: float64(own[correlate.GXGX])/4 - p.slope.X*p.slope.X*per,
		XY: float64(own[correlate.GXGY])/4 - p.slope.X*p.slope.Y*per,
		YY: float64(own[correlate.GYGY])/4 - p.slope.Y*p.slope.Y*per,
	}
}

// variance returns the variance of the window's samples.
func (p *probe) variance() float64 { return p.energy / p.n }

// reference returns the sums over the place in the previous frame that vector
// leads to, with the vector rounded to what was used. It fails outside.
func (p *probe) reference(cross *correlate.Cross, vector geom.Point) (geom.Point, bool) {
	x := int((float64(p.x+overhang)-vector.X)*correlate.Phases + 0.5)
	y := int((float64(p.y+overhang)-vector.Y)*correlate.Phases + 0.5)
	if uint(x) > uint(p.before.Width-p.side+2*overhang)*correlate.Phases || uint(y) > uint(p.before.Height-p.side+2*overhang)*correlate.Phases {
		return vector, false
	}
	ref := p.before.All[p.before.Offset(x/correlate.Phases-overhang, y/correlate.Phases-overhang):]
	correlate.Compare(cross, p.side, p.pix, ref, p.now.Stride, x%correlate.Phases, y%correlate.Phases)
	return geom.Point{X: float64(p.x+overhang) - float64(x)/correlate.Phases, Y: float64(p.y+overhang) - float64(y)/correlate.Phases}, true
}

// try compares the window with the previous frame at one vector.
func (p *probe) try(vector geom.Point) match {
	var cross correlate.Cross
	vector, inside := p.reference(&cross, vector)
	if !inside {
		return match{vector: vector, residual: math.Inf(1)}
	}
	sum := float64(cross[correlate.R])
	mean := sum / p.n
	energy := float64(cross[correlate.RR]) - mean*sum + correlate.Scale*correlate.Scale
	gain := math.Sqrt((p.energy + 1) / energy)
	shared := float64(cross[correlate.RC]) - p.mean*sum
	moment := geom.Point{X: float64(cross[correlate.RGX]), Y: float64(cross[correlate.RGY])}.Mul(0.5).Sub(p.slope.Mul(mean))
	return match{
		vector:   vector,
		residual: 2*(p.energy-gain*shared)/p.n + noiseFloor,
		pull:     moment.Mul(gain).Sub(p.moment),
	}
}

// refine moves a match to the nearest best fit. Where the window has no
// texture, it stays where it started.
func (p *probe) refine(m match) match {
	start := m.vector
	for steps := 1; !math.IsInf(m.residual, 1); steps++ {
		spring := stiffness * correlatedNoise * min(m.residual, p.variance()/4+noiseFloor)
		step := p.texture.Lift(spring).Inverse().Apply(m.pull.Add(start.Sub(m.vector).Mul(spring)))
		length := step.Dot(step)
		if length < settled*settled {
			gained := 2*step.Dot(m.pull) - p.texture.Form(step)
			m.vector, m.residual = m.vector.Add(step), max(m.residual-gained/p.n, noiseFloor)
			break
		}
		if steps == maxSteps {
			break
		}
		if length > maxStep*maxStep {
			step = step.Mul(maxStep / math.Sqrt(length))
		}
		next := p.try(m.vector.Add(step))
		if !(next.residual < 1.1*m.residual) {
			break
		}
		m = next
	}
	return m
}

// unexplained returns the share of the window's variance that a match leaves:
// 0 for a perfect one, and 1 for one by chance.
func (p *probe) unexplained(m match) float64 { return m.residual / (2*p.variance() + noiseFloor) }

// precision returns the inverse covariance of a match's vector.
func (p *probe) precision(m match) geom.Symmetric {
	// Noise has gradients too, which are no texture: a quarter of the
	// residual's variance for each sample.
	return p.texture.Lift(-p.n * m.residual / 4).Positive().Mul(1 / (correlatedNoise * m.residual))
}
