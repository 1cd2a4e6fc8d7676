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

	// flat is the gradient energy of a sample that rounding alone gives.
	flat = noiseFloor / 4

	// correlatedNoise is how many neighbouring samples share one error, as they
	// do after video coding.
	correlatedNoise = 4

	// noiseGradient is the gradient energy of noise, as a share of the residual.
	// It is no texture. White noise has 0.25; coding artefacts have more.
	noiseGradient = 0.45

	// stiffness is the precision, in 1/sample², of the belief that a block moves
	// as its starting vector says. It decides where the block has no texture.
	stiffness = 3

	// linear is the share of a window's energy that a step may change and still
	// be trusted without another comparison. Soft pictures allow longer steps.
	linear = 0.02

	maxStep  = 1.0 // samples; a linear model holds no further
	maxSteps = 3
)

// probe is one window of the current frame, to be compared with the previous.
type probe struct {
	now, before *picture.Padded
	side, x, y  int
	n, each     float64 // the samples in the window, and 1/n

	pix     []uint8
	own     correlate.Own
	cross   correlate.Cross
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

func newProbe(now, before *picture.Padded, side int) probe {
	n := float64(side * side)
	return probe{now: now, before: before, side: side, n: n, each: 1 / n}
}

// moveTo moves the window's top left corner to x, y.
func (p *probe) moveTo(x, y int) {
	p.x, p.y = x, y
	p.pix = p.now.All[p.now.Offset(x-1, y-1):]
	own := &p.own
	correlate.Describe(own, p.side, p.pix, p.now.Stride)
	p.mean = float64(own[correlate.C]) * p.each
	p.energy = float64(own[correlate.CC]) - p.mean*float64(own[correlate.C])
	p.slope = geom.Point{X: float64(own[correlate.GX]), Y: float64(own[correlate.GY])}.Mul(0.5)
	p.moment = geom.Point{X: float64(own[correlate.GXC]), Y: float64(own[correlate.GYC])}.Mul(0.5).Sub(p.slope.Mul(p.mean))
	p.texture = geom.Symmetric{
		XX: float64(own[correlate.GXGX])/4 - p.slope.X*p.slope.X*p.each,
		XY: float64(own[correlate.GXGY])/4 - p.slope.X*p.slope.Y*p.each,
		YY: float64(own[correlate.GYGY])/4 - p.slope.Y*p.slope.Y*p.each,
	}
	// A shift that looks like a change of gain cannot be measured.
	alike := geom.Symmetric{XX: p.moment.X * p.moment.X, XY: p.moment.X * p.moment.Y, YY: p.moment.Y * p.moment.Y}
	p.texture = p.texture.Add(alike.Mul(-1 / (p.energy + 1)))
}

// textured reports whether the window at x, y has any gradients. It is cheaper
// than moveTo, and leaves the probe at no place.
func (p *probe) textured(x, y int) bool {
	correlate.Describe(&p.own, p.side, p.now.All[p.now.Offset(x-1, y-1):], p.now.Stride)
	return float64(p.own[correlate.GXGX]+p.own[correlate.GYGY])/4 >= p.n*flat
}

// variance returns the variance of the window's samples.
func (p *probe) variance() float64 { return p.energy * p.each }

// reference sums over the place in the previous frame that vector leads to,
// and returns the vector rounded to what was used. It fails outside.
func (p *probe) reference(vector geom.Point) (geom.Point, bool) {
	x := int((float64(p.x+overhang)-vector.X)*correlate.Phases + 0.5)
	y := int((float64(p.y+overhang)-vector.Y)*correlate.Phases + 0.5)
	if uint(x) > uint(p.before.Width-p.side+2*overhang)*correlate.Phases || uint(y) > uint(p.before.Height-p.side+2*overhang)*correlate.Phases {
		return vector, false
	}
	ref := p.before.All[p.before.Offset(x/correlate.Phases-overhang, y/correlate.Phases-overhang):]
	correlate.Compare(&p.cross, p.side, p.pix, ref, p.now.Stride, x%correlate.Phases, y%correlate.Phases)
	return geom.Point{X: float64(p.x+overhang) - float64(x)/correlate.Phases, Y: float64(p.y+overhang) - float64(y)/correlate.Phases}, true
}

// try compares the window with the previous frame at one vector.
func (p *probe) try(m *match, vector geom.Point) {
	cross := &p.cross
	var inside bool
	if m.vector, inside = p.reference(vector); !inside {
		m.residual = math.Inf(1)
		return
	}
	sum := float64(cross[correlate.R])
	mean := sum * p.each
	energy := float64(cross[correlate.RR]) - mean*sum + correlate.Scale*correlate.Scale
	gain := math.Sqrt((p.energy + 1) / energy)
	shared := float64(cross[correlate.RC]) - p.mean*sum
	moment := geom.Point{X: float64(cross[correlate.RGX]), Y: float64(cross[correlate.RGY])}.Mul(0.5).Sub(p.slope.Mul(mean))
	m.residual, m.pull = 2*(p.energy-gain*shared)*p.each+noiseFloor, moment.Mul(gain).Sub(p.moment)
}

// lesser is min without its care for NaN and -0, which is slow.
func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// outside reports whether the match's vector leads out of the frame.
func (m *match) outside() bool { return m.residual > math.MaxFloat64 }

// refine moves a match to the nearest best fit. Where the window has no
// texture, it stays where it started.
func (p *probe) refine(m *match) {
	start := m.vector
	for steps := 1; !m.outside(); steps++ {
		spring := stiffness * correlatedNoise * lesser(m.residual, p.variance()/4+noiseFloor)
		step := p.texture.Lift(spring).Inverse().Apply(m.pull.Add(start.Sub(m.vector).Mul(spring)))
		length, change := step.Dot(step), p.texture.Form(step)
		if length < maxStep*maxStep && change < linear*p.energy {
			gained := 2*step.Dot(m.pull) - change
			m.vector, m.residual = m.vector.Add(step), m.residual-lesser(gained*p.each, m.residual-noiseFloor)
			return
		}
		if length > maxStep*maxStep {
			step = step.Mul(maxStep / math.Sqrt(length))
		}
		var next match
		p.try(&next, m.vector.Add(step))
		if !(next.residual < 1.1*m.residual) {
			return
		}
		if *m = next; steps == maxSteps {
			return
		}
	}
}

// unexplained returns the share of the window's variance that a match leaves:
// 0 for a perfect one, and 1 for one by chance.
func (p *probe) unexplained(m *match) float64 { return m.residual / (2*p.variance() + noiseFloor) }

// evidence returns the inverse covariance that a match's vector would have if
// the errors of the samples had a variance of 1.
func (p *probe) evidence(m *match) geom.Symmetric {
	return p.texture.Lift(-p.n * noiseGradient * (m.residual + noiseFloor)).Positive().Mul(1.0 / correlatedNoise)
}
