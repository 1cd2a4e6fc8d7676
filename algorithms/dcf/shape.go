package dcf

import (
	"math"
	"math/cmplx"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/bilinear"
	"github.com/gstmotion/gstmotion/algorithms/internal/cells"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

const (
	// rungs is the number of variants of a pose along one axis of change.
	rungs = 9
	// The steps between rungs: logs of a factor, and radians.
	scaleStep  = 0.06
	aspectStep = 0.06
	angleStep  = 0.07
	// rungWidth is the standard deviation of the wanted response, in rungs.
	rungWidth = 0.8
	// gain makes up for the fading of a ladder, which pulls its peak towards
	// the middle.
	gain = 1.6
	// ridge regularises the filters, as a share of their mean energy.
	ridge = 1e-4

	// context is the size of what a shape looks at, over that of the target.
	context = 1.2
	// The variants are read from one patch of the surroundings, which is so
	// many times as large and has so many pixels a side.
	surroundings      = 1.5
	surroundingPixels = 72
)

// Change is a change of a target's shape.
type Change struct {
	Scale  float64 // log of the factor on both sides
	Aspect float64 // log of the factor on the width, and of the divisor of the height
	Angle  float64 // radians clockwise
}

// Change returns p with its shape changed by c.
func (p Pose) Change(c Change) Pose {
	p.Angle += c.Angle
	return p.Stretch(math.Exp(c.Scale+c.Aspect), math.Exp(c.Scale-c.Aspect))
}

// steps is the change from one rung to the next, along each axis.
var steps = [...]Change{{Scale: scaleStep}, {Aspect: aspectStep}, {Angle: angleStep}}

// ladder is the looks of a target along one axis of change.
type ladder [rungs]look

// Shape measures how a target's size and angle differ from those learnt. The
// zero value has learnt nothing.
type Shape struct {
	mean   [len(steps)]ladder
	energy [len(steps)][rungs]float64 // mean power at each frequency

	seen   ladder
	around picture.Plane
	looker looker
}

// Learn moves the filters towards the target at p, by a rate from 0 to 1.
func (s *Shape) Learn(f *picture.Frame, p Pose, rate float64) {
	toPatch := s.cut(f, p)
	for axis, step := range steps {
		s.climb(p, step, toPatch)
		for k, power := range s.seen.correlate(&s.seen) {
			s.energy[axis][k] += rate * (real(power) - s.energy[axis][k])
		}
		for i := range s.seen {
			mean := s.mean[axis][i][:]
			cells.Mix(mean, mean, s.seen[i][:], float32(1-rate), float32(rate))
		}
	}
}

// Measure returns the change that makes p fit the target at its centre.
func (s *Shape) Measure(f *picture.Frame, p Pose) Change {
	toPatch := s.cut(f, p)
	var shifts [len(steps)]float64
	for axis, step := range steps {
		s.climb(p, step, toPatch)
		shifts[axis] = gain * bestShift(s.mean[axis].correlate(&s.seen), &s.energy[axis])
	}
	return Change{Scale: shifts[0] * scaleStep, Aspect: shifts[1] * aspectStep, Angle: shifts[2] * angleStep}
}

// cut reads the surroundings of p, and returns the map from the frame to them.
func (s *Shape) cut(f *picture.Frame, p Pose) geom.Affine {
	p = p.Stretch(context*surroundings, context*surroundings)
	s.around.Resize(geom.Size{Width: surroundingPixels, Height: surroundingPixels})
	s.looker.cutter.cut(s.around, f, picture.Y, p)
	return p.from(s.around.Size).Inverse()
}

// climb describes the variants of p, faded towards the ladder's ends.
func (s *Shape) climb(p Pose, step Change, toPatch geom.Affine) {
	canvas := s.looker.canvas()
	for i := range s.seen {
		n := float64(i - rungs/2)
		variant := p.Stretch(context, context).Change(Change{n * step.Scale, n * step.Aspect, n * step.Angle})
		bilinear.Warp(canvas, s.around, variant.from(canvas.Size).Then(toPatch))
		s.looker.describe(&s.seen[i])
		seen, fade := s.seen[i][:], math.Cos(math.Pi*n/(rungs+1))
		cells.Mix(seen, seen, seen, float32(fade*fade), 0)
	}
}

// correlate returns the spectrum of the circular correlation of two ladders.
func (l *ladder) correlate(other *ladder) (spectrum [rungs]complex128) {
	for shift := range rungs {
		var sum float32
		for i := range l {
			sum += cells.Inner(l[i][:], other[(i+shift)%rungs][:])
		}
		for k := range spectrum {
			spectrum[k] += cmplx.Rect(float64(sum), -2*math.Pi*float64(k*shift)/rungs)
		}
	}
	return spectrum
}

// bestShift returns where, in rungs, the response of a ladder's filter peaks.
func bestShift(cross [rungs]complex128, energy *[rungs]float64) float64 {
	const stride, tiny = 0.25, 1e-9
	for k := range rungs/2 + 1 {
		omega := 2 * math.Pi * float64(k) / rungs
		cross[k] *= complex(math.Exp(-omega*omega*rungWidth*rungWidth/2)/(energy[k]+ridge*energy[0]+tiny), 0)
	}
	response := func(shift float64) (sum float32) {
		turn, phase := cmplx.Rect(1, 2*math.Pi*shift/rungs), complex(1, 0)
		for _, c := range cross[1 : rungs/2+1] {
			phase *= turn
			sum += float32(real(c * phase))
		}
		return sum
	}
	best, highest := 0.0, response(0)
	for shift := -float64(rungs / 3); shift <= rungs/3; shift += stride {
		if score := response(shift); score > highest {
			best, highest = shift, score
		}
	}
	return best + stride*vertex(response(best-stride), highest, response(best+stride))
}
