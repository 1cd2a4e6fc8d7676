package ovfm

import (
	"slices"
	"time"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/flowfit"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

// Model is the kind of map that is fitted.
type Model int

// The models.
const (
	Similarity Model = iota // pan, tilt, zoom and roll
	Affine                  // also shear and stretch, as a rolling shutter makes them
)

func (m Model) family() *flowfit.Model {
	if m == Affine {
		return flowfit.Affine
	}
	return flowfit.Similarity
}

// DefaultCutThreshold is the usual value of [Options.CutThreshold].
const DefaultCutThreshold = 0.5

const (
	// cutRise is by how much more the picture must change than it did lately.
	// Noise and fast motion change it much in every frame.
	cutRise = 0.3
	// usable is the confidence from which an estimate is learnt from.
	usable = 0.1
	// initialSpread, in half-diagonals, is the spread before one is measured.
	initialSpread = 0.0005
)

// Options are the settings of one call to [Estimator.Estimate].
type Options struct {
	Model  Model
	Mask   []geom.Box // blocks that touch these are ignored
	Aspect float64    // width of a pixel over its height
	Seed   uint64     // takes effect at the start of a shot

	// CutThreshold is the [motion.Field.Change] above which a frame may start a
	// new shot. At 1, none does.
	CutThreshold float64

	Elapsed  time.Duration // since the previous field
	Patterns PatternOptions
}

// DefaultOptions returns the options for square pixels at 30 frames a second.
func DefaultOptions() Options {
	return Options{Aspect: 1, Seed: 1, CutThreshold: DefaultCutThreshold, Elapsed: time.Second / 30, Patterns: DefaultPatternOptions()}
}

// Estimator follows the camera through a stream. The zero value is ready.
type Estimator struct {
	geometry   geometry // zero before the first field
	lattice    lattice
	swarm      swarm
	solver     flowfit.Solver
	classifier Classifier

	last         flow
	trends       [6]trend
	spread       float64 // of the background about its flow, in pixels
	trained      bool    // the mixtures have seen a field
	modelError   float64 // the paper's e, from 0 to 1
	recentChange float64 // of the picture; negative if unknown
	weights      motion.Mixture

	samples, jury []sample
	residuals     []geom.Point
	numbers       []float64
}

// Reset forgets the stream.
func (e *Estimator) Reset() { e.geometry = geometry{} }

// Estimate returns the camera's motion that a valid field shows. The first
// field of a stream or a shot gives the identity with confidence 0, and so does
// one that shows nothing.
func (e *Estimator) Estimate(field *motion.Field, options *Options) motion.Camera {
	g := newGeometry(field.Size, options.Aspect)
	first := g != e.geometry
	if first {
		e.geometry, e.lattice.block = g, 0
	}
	cut := e.isCut(field.Change, first, options.CutThreshold)
	if e.lattice.layOut(field) || cut || options.Model.family() != e.solver.Model {
		e.restart(options)
	}

	camera := motion.UnknownCamera(field.Size)
	if first || cut {
		e.classifier.Reset()
		camera.Cut = cut
	} else {
		e.lattice.read(field, &e.geometry, options.Mask)
		if f, confidence := e.measure(); confidence > 0 {
			camera = motion.NewCamera(field.Size, options.Aspect, e.geometry.matrix(f))
			camera.Confidence = confidence
		}
		camera.Patterns = e.classifier.Classify(&camera, options.Aspect, options.Elapsed, options.Patterns)
	}
	camera.Mixture = e.weights
	return camera
}

// isCut reports whether a change of the picture starts a new shot. The first
// change of a stream does not: nothing shows yet that it is unusual.
func (e *Estimator) isCut(change float64, first bool, threshold float64) bool {
	switch {
	case first:
		e.recentChange = -1
		return false
	case e.recentChange < 0:
		e.recentChange = change
	}
	cut := change > threshold && change > e.recentChange+cutRise
	e.recentChange = max(change, e.recentChange/2)
	return cut
}

// restart forgets what was learnt of the shot.
func (e *Estimator) restart(options *Options) {
	const third = 1.0 / components
	clear(e.lattice.sites)
	e.swarm.restart(options.Seed)
	e.solver.Model, e.last, e.trained, e.modelError = options.Model.family(), flow{}, false, 1
	e.spread = max(initialSpread*e.geometry.radius, leastSpread)
	e.weights = motion.Mixture{Stable: third, Wander: third, Lost: third}
}

// measure finds the camera's flow in the sites, and learns from it.
func (e *Estimator) measure() (f flow, confidence float64) {
	e.samples = e.samples[:0]
	for i := range e.lattice.sites {
		if s := &e.lattice.sites[i]; s.measured {
			e.samples = append(e.samples, sample{place: s.place, vector: s.vector, vote: s.vote(), trust: s.trust(), site: s})
		}
	}
	if len(e.samples) == 0 {
		return flow{}, 0
	}
	f = e.refine(e.search())
	// No camera halves or doubles the picture in one frame.
	if linear := (flow{A: f.A, B: f.B, C: f.C, D: f.D}); !(linear.distance(flow{}) < e.geometry.radius/2) {
		return flow{}, 0
	}
	variances := e.variances(f)
	if confidence = e.confidence(f, variances); confidence >= usable {
		f = e.steady(f, variances)
		e.last, e.modelError = f, 1-e.prior(f)
		remember(e.samples, f)
		e.train(f)
	}
	return f, confidence
}

// train feeds the Winsorized field to the mixtures. A site that is not measured
// is taken to follow the camera.
func (e *Estimator) train(f flow) {
	e.residuals = slices.Grow(e.residuals[:0], len(e.samples))
	for i := range e.samples {
		s := e.samples[i].site
		e.residuals = append(e.residuals, s.filtered.Sub(f.at(s.place)))
	}
	winsorize(e.residuals, e.numbers)

	var sum weights
	residuals := e.residuals
	for i := range e.lattice.sites {
		s := &e.lattice.sites[i]
		v := f.at(s.place)
		if s.measured {
			v, residuals = v.Add(residuals[0]), residuals[1:]
		}
		if e.trained {
			s.mixture.update(v)
		} else {
			s.mixture = newMixture(v)
		}
		for c, weight := range s.mixture.xy {
			sum[c] += weight
		}
	}
	n := float64(len(e.lattice.sites))
	e.trained, e.weights = true, motion.Mixture{Stable: sum[stable] / n, Wander: sum[wander] / n, Lost: sum[lost] / n}
}
