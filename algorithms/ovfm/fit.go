package ovfm

import (
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/flowfit"
)

// outlier is the squared Mahalanobis distance from which a vector clearly
// belongs to another motion.
const outlier = 16.0

// sample is a measured site, as the fits see it.
type sample struct {
	place, vector geom.Point
	precision     geom.Symmetric // of the vector as a measure of the camera's
	vote, trust   float64
	site          *site
}

// loosen sets the samples' precisions for a background that differs from any
// flow by sigma pixels, as parallax, a rolling shutter or a lens make it.
func loosen(samples []sample, sigma float64) {
	for i := range samples {
		samples[i].precision = samples[i].site.precision.Loosen(sigma * sigma)
	}
}

// support returns the share of the samples' votes that a flow gets, from 0 to
// 1. Its heavy tail tells a near miss from a far one.
func support(samples []sample, f flow) float64 {
	won, total := 0.0, 0.0
	for i := range samples {
		s := &samples[i]
		won += s.vote / (1 + s.precision.Form(s.vector.Sub(f.at(s.place)))*(2/outlier))
		total += s.vote
	}
	return won / total
}

// improve is one step of reweighted least squares from f, with Tukey's weights
// reaching to a squared Mahalanobis distance.
func improve(solver *flowfit.Solver, samples []sample, f flow, reach float64) flow {
	var equations flowfit.Equations
	for i := range samples {
		s := &samples[i]
		if near := 1 - s.precision.Form(s.vector.Sub(f.at(s.place)))/reach; near > 0 {
			equations.Add(s.place, s.vector, s.precision.Mul(near*near*s.trust))
		}
	}
	return flow(solver.Solve(&equations))
}
