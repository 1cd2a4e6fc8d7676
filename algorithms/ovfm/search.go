package ovfm

import (
	"math"
	"slices"
)

const (
	// jurySize is how many samples the particles are scored on.
	jurySize = 96
	// leaderCount is how many of the best particles are refined.
	leaderCount = 4
	// priorWeight is the share of the votes that the model can add to a flow.
	priorWeight = 0.05

	// The bounds of the background's spread about its flow: in pixels, and in
	// half-diagonals.
	leastSpread = 0.04
	mostSpread  = 0.008

	// spreadShare is the share of the samples that surely is background, and
	// spreadFactor makes their largest residual a standard deviation.
	spreadShare  = 0.3
	spreadFactor = 2

	// sharedError is how many sites share one error: a codec moves whole regions
	// by one vector.
	sharedError = 16
)

// search returns the flow that most of the background follows, roughly.
func (e *Estimator) search() flow {
	spread := 1.5 * e.spread
	loosen(e.samples, spread)
	e.jury = e.jury[:0]
	// Steps of the golden ratio cover the rows and the columns evenly.
	for i, at := 0, e.swarm.random.Float64(); i < min(jurySize, len(e.samples)); i, at = i+1, math.Mod(at+math.Phi, 1) {
		member := e.samples[int(at*float64(len(e.samples)))]
		member.vector = member.site.filtered
		e.jury = append(e.jury, member)
	}

	e.swarm.advance(e.last, e.modelError, e.geometry.radius, e.jury, &e.solver)
	for i, p := range e.swarm.particles {
		e.swarm.scores[i] = support(e.jury, p) + priorWeight*e.prior(p)
	}

	var memory [leaderCount]flow
	best, bestScore := flow{}, math.Inf(-1)
	for _, f := range e.swarm.leaders(memory[:0], 6*spread) {
		f = improve(&e.solver, e.jury, f, 4*outlier)
		f = improve(&e.solver, e.samples, f, outlier)
		if score := support(e.samples, f) + priorWeight*e.prior(f); score > bestScore {
			best, bestScore = f, score
		}
	}
	return best
}

// prior returns how well the model foresaw a flow, from 0 to 1: the geometric
// mean of its likelihood at the four quarters of the picture.
func (e *Estimator) prior(f flow) float64 {
	if !e.trained {
		return 0
	}
	l, product := &e.lattice, 1.0
	for _, quarter := range [...][2]int{{1, 1}, {3, 1}, {1, 3}, {3, 3}} {
		s := &l.sites[l.rows*quarter[1]/4*l.cols+l.cols*quarter[0]/4]
		product *= s.mixture.likelihood(f.at(s.place))
	}
	return math.Sqrt(math.Sqrt(product))
}

// refine makes a flow exact, and learns how far the background spreads about it.
func (e *Estimator) refine(f flow) flow {
	for range 2 {
		e.spread = e.measureSpread(f)
		loosen(e.samples, e.spread/2)
		for range 2 {
			f = improve(&e.solver, e.samples, f, outlier)
		}
	}
	return f
}

func (e *Estimator) measureSpread(f flow) float64 {
	e.numbers = slices.Grow(e.numbers[:0], len(e.samples))[:len(e.samples)]
	for i := range e.samples {
		s := &e.samples[i]
		e.numbers[i] = s.site.precision.Form(s.vector.Sub(f.at(s.place))) / s.site.precision.Trace()
	}
	spread := spreadFactor * math.Sqrt(max(quantile(e.numbers, spreadShare), 0))
	return max(min(spread, mostSpread*e.geometry.radius), leastSpread)
}

// variances returns how uncertain each coefficient of the flow is that refine
// returned last.
func (e *Estimator) variances(f flow) [6]float64 {
	misfit, n := 0.0, 1.0
	for i := range e.samples {
		s := &e.samples[i]
		if d := s.precision.Form(s.vector.Sub(f.at(s.place))); d < outlier {
			misfit, n = misfit+d, n+1
		}
	}
	variances := e.solver.Variances()
	for i := range variances {
		variances[i] *= sharedError * (misfit + 1e-6) / n
	}
	return variances
}

// confidence rates the flow that refine returned last. It is high when many
// sites agree, when they are a good part of those measured, and when they pin
// the flow down.
func (e *Estimator) confidence(f flow, variances [6]float64) float64 {
	const (
		chance, plenty = 0.1, 0.5 // shares of the measured sites that agree
		perspective    = 0.03     // share of a motion by which depth and the lens bend it
		enough         = 12.0     // sites that agree
		tolerance      = 0.006    // half-diagonals of error that halve the confidence
		leastTolerance = 2.0      // the same in pixels, for small pictures
	)
	agreeing, slack := 0.0, perspective*f.distance(flow{})
	for i := range e.samples {
		s := &e.samples[i]
		if s.precision.Loosen(slack*slack).Form(s.vector.Sub(f.at(s.place))) < outlier {
			agreeing++
		}
	}
	share := min(max((agreeing/float64(len(e.samples))-chance)/(plenty-chance), 0), 1)
	count := min(agreeing/min(enough, float64(len(e.lattice.sites))), 1)
	limit, doubt := max(tolerance*e.geometry.radius, leastTolerance), 0.0
	for _, variance := range variances {
		doubt += variance / (limit * limit)
	}
	return share * count * count / (1 + doubt)
}
