package ovfm

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/internal/flowfit"
	"github.com/gstmotion/gstmotion/algorithms/particle"
)

const (
	// The paper's bounds on the number of particles.
	minParticles = 150
	maxParticles = 300

	// The bounds on the noise of a particle's step, in half-diagonals.
	minNoise = 0.0002
	maxNoise = 0.008

	// linearNoise is the noise of zoom and roll, relative to that of a shift.
	linearNoise = 0.4

	// proposeEvery says how many particles there are for one proposed from the field.
	proposeEvery = 3

	// sharpness turns a score into a log-likelihood: it is how many independent
	// measurements a field is taken to be worth.
	sharpness = 40
)

// swarm is the particle filter.
type swarm struct {
	source    rand.PCG
	random    *rand.Rand
	particles []flow
	scores    []float64

	parents []flow
	weights []float64
}

// restart makes the swarm one still particle, and starts its random numbers.
func (s *swarm) restart(seed uint64) {
	s.source.Seed(seed, 0x0f)
	if s.random == nil {
		s.random = rand.New(&s.source)
	}
	s.particles, s.scores = append(s.particles[:0], flow{}), append(s.scores[:0], 0)
}

// effort returns the number of particles and their noise, (22), for a model
// error from 0 to 1.
func effort(modelError float64) (count int, noise float64) {
	return minParticles + int(modelError*(maxParticles-minParticles)), minNoise + modelError*modelError*(maxNoise-minNoise)
}

// advance resamples the particles and moves them, (21). The first two are the
// last motion and none; every third is a fit to a few samples.
func (s *swarm) advance(last flow, modelError, radius float64, samples []sample, solver *flowfit.Solver) {
	count, noise := effort(modelError)
	s.weights = s.weights[:0]
	for _, score := range s.scores {
		s.weights = append(s.weights, sharpness*score)
	}
	particle.Normalize(s.weights)
	s.parents, s.particles = s.particles, s.parents
	s.particles = particle.Resample(s.particles[:0], s.parents, s.weights, count, s.random)
	for i := range s.particles {
		if i%proposeEvery == 0 {
			s.particles[i] = s.propose(samples, solver)
		} else {
			s.particles[i] = s.jostle(s.particles[i], noise*radius, solver.Model)
		}
	}
	s.particles[0], s.particles[1] = last, flow{}
	s.scores = slices.Grow(s.scores[:0], count)[:count]
}

// jostle adds noise to each parameter of the model, so that a similarity stays
// one (section III-H).
func (s *swarm) jostle(f flow, noise float64, model *flowfit.Model) flow {
	var parameters [6]float64
	for i := range model.Parameters {
		parameters[i] = noise * s.random.NormFloat64()
	}
	c, steps := f.coefficients(), model.Coefficients(&parameters)
	for i, scale := range [6]float64{linearNoise, linearNoise, 1, linearNoise, linearNoise, 1} {
		c[i] += scale * steps[i]
	}
	return flowOf(c)
}

// propose fits one sample more than the model needs, as some measure one
// direction only.
func (s *swarm) propose(samples []sample, solver *flowfit.Solver) flow {
	var equations flowfit.Equations
	for range solver.Model.Parameters/2 + 1 {
		pick := &samples[s.random.IntN(len(samples))]
		equations.Add(pick.place, pick.vector, pick.precision)
	}
	return flow(solver.Solve(&equations))
}

// leaders appends the best particles to dst until it is full, each at least
// apart pixels from those before it.
func (s *swarm) leaders(dst []flow, apart float64) []flow {
	for len(dst) < cap(dst) {
		best, bestScore := -1, math.Inf(-1)
		for i, p := range s.particles {
			if s.scores[i] > bestScore && !slices.ContainsFunc(dst, func(f flow) bool { return f.distance(p) < apart }) {
				best, bestScore = i, s.scores[i]
			}
		}
		if best < 0 {
			break
		}
		dst = append(dst, s.particles[best])
	}
	return dst
}
