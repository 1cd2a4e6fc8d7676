package wobble

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/flowfit"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

const (
	minSamples, maxSamples = 24, 600
	rounds                 = 4 // of reweighted least squares

	// The spread of a fit is the miss that this share of the vectors stays
	// under, which surely is background. Vectors count up to reach spreads away.
	spreadShare, reach = 0.3, 7

	// leastSpread, in pixels, is about the error of a good vector.
	leastSpread = 0.03

	// The fit is used in part from one mean gain in spread, and in full from
	// another. Two more parameters gain less than the first on noise alone.
	noGain, fullGain = 1.05, 1.15

	// gainMemory is the share of the mean gain that a frame keeps.
	gainMemory = 0.9
)

// Refiner follows one stream. The zero value is ready.
type Refiner struct {
	samples []sample
	misses  []float64
	solver  flowfit.Solver

	gains, frames float64 // sums that forget
}

// sample is what the camera's estimate leaves of a vector.
type sample struct {
	place, rest geom.Point
	precision   geom.Symmetric
}

// miss returns the squared distance to a fit, in the directions that the block can tell.
func (s *sample) miss(fit geom.Affine) float64 {
	return s.precision.Form(s.rest.Sub(fit.Apply(s.place))) / s.precision.Trace()
}

// Refine returns the camera's matrix with the stretch and skew that a valid
// field shows. While the stream shows none, it returns the matrix as it is.
func (r *Refiner) Refine(matrix geom.Affine, field *motion.Field) geom.Affine {
	unit := 1 / field.Size.Center().Norm()
	toPlace, back := geom.Affine{A: unit, D: unit}.Pin(field.Size.Center(), geom.Point{}), matrix.Inverse()
	if r.collect(field, toPlace, back); len(r.samples) < minSamples {
		return matrix
	}
	var fit geom.Affine
	before := r.spread(fit)
	after := before
	for range rounds {
		fit = r.improve(fit, after)
		after = r.spread(fit)
	}
	r.gains, r.frames = gainMemory*r.gains+math.Log(before/after), gainMemory*r.frames+1
	share := min((math.Exp(r.gains/r.frames)-noGain)/(fullGain-noGain), 1)
	if share <= 0 {
		return matrix
	}
	// A vector is a point minus where back sends it, so more of the one is less of the other.
	d := toPlace.Then(fit).Then(geom.Affine{A: share, D: share})
	return geom.Affine{A: back.A - d.A, B: back.B - d.B, TX: back.TX - d.TX, C: back.C - d.C, D: back.D - d.D, TY: back.TY - d.TY}.Inverse()
}

func (r *Refiner) collect(field *motion.Field, toPlace, back geom.Affine) {
	r.samples = r.samples[:0]
	step := int(math.Ceil(math.Sqrt(float64(len(field.DX)) / maxSamples)))
	for row := 0; row < field.Rows; row += step {
		// Staggered rows cover more columns.
		for col := row / step % step; col < field.Cols; col += step {
			i, center := row*field.Cols+col, field.Center(col, row)
			s := sample{toPlace.Apply(center), field.Vector(i).Sub(center.Sub(back.Apply(center))), field.PrecisionAt(i)}
			// This also leaves out whatever is not finite.
			if miss := s.miss(geom.Affine{}); field.Confidence[i] > 0 && miss >= 0 && miss < float64(field.Size.Width*field.Size.Height) {
				r.samples = append(r.samples, s)
			}
		}
	}
}

// spread returns how far the background lies from a fit, in pixels.
func (r *Refiner) spread(fit geom.Affine) float64 {
	r.misses = r.misses[:0]
	for i := range r.samples {
		r.misses = append(r.misses, max(r.samples[i].miss(fit), 0))
	}
	slices.Sort(r.misses)
	return max(math.Sqrt(r.misses[int(spreadShare*float64(len(r.misses)))]), leastSpread)
}

// improve is one round of least squares with Tukey's weights.
func (r *Refiner) improve(fit geom.Affine, spread float64) geom.Affine {
	var equations flowfit.Equations
	for i := range r.samples {
		s := &r.samples[i]
		if near := 1 - s.miss(fit)/(reach*reach*spread*spread); near > 0 {
			// No vector tells the camera's motion better than the background agrees on it.
			equations.Add(s.place, s.rest, s.precision.Mul(near*near/(1+4*spread*spread*s.precision.Trace())))
		}
	}
	r.solver.Model = flowfit.Affine
	return r.solver.Solve(&equations)
}
