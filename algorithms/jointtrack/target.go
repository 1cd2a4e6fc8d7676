package jointtrack

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/fused"
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/algorithms/regioncov"
)

const (
	// maxSeeds is how many places are searched for one target in a frame.
	maxSeeds = 3
	// covered is how far from a seed, in sizes of the target, its search is sound.
	covered = 0.5
	// spread is the standard deviation of the object particles, in the same unit.
	spread = 0.7
	// The weights of the filter's score and of the covariance distance in the
	// log-likelihood of a candidate.
	filterWeight, covarianceWeight = 12.0, 1.0
	// The target's own move has a Student prior: its scale in sizes of the
	// target, and the weight of its logarithm.
	usualMove, moveWeight = 0.4, 1.0
	// clearShare is how much of its usual score a candidate needs to be believed
	// far from where it was expected; scoreRate is how fast that score adapts.
	clearShare, scoreRate = 0.65, 0.1
	// sureShare is how much of it makes other seeds and particles needless.
	sureShare = 0.85
	// firstShare is the usual score over that in the frame that was learnt.
	firstShare = 0.8
	// trustedZoom is the camera's confidence from which its zoom and turn apply
	// to the target in full.
	trustedZoom = 0.8
	// The covariance model moves so far towards each sighting, and back to the first.
	learnRate, anchorRate = 0.05, 0.005
)

// Target is one object that a [Tracker] follows.
type Target struct {
	result fused.Result
	size   geom.Size // of its frames
	filter *fused.Tracker
	model  regioncov.Model
	first  regioncov.Covariance
	usual  float64 // score of the filter

	seeds      []geom.Box
	candidates []candidate
}

// candidate is a place where a target may be.
type candidate struct {
	fused.Candidate
	look     regioncov.Covariance
	distance float64 // of its look from the model
}

// NewTarget returns the target that a box covers in f, which is the frame that
// was last tracked. The box must be finite and not empty.
func (t *Tracker) NewTarget(f *picture.Frame, box geom.Box) *Target {
	target := &Target{result: fused.Result{Box: box, Confidence: 1}, size: f.Size, filter: fused.New(f, box)}
	t.window.Build(f, box, 0)
	t.window.Describe(&target.first, box)
	target.model.Set(&target.first)
	target.usual = firstShare * target.filter.Search(f, box).Score
	return target
}

// Result returns what is known of the target in the last frame. Its state is
// Lost in every frame until it is found again.
func (t *Target) Result() fused.Result { return t.result }

// away returns how far apart the centres of two boxes are, in sizes of the
// first. A thin box counts as somewhat wider, as the filter's window is.
func away(from, to geom.Box) float64 {
	d, mean := to.Center().Sub(from.Center()), math.Sqrt(from.W*from.H)
	return geom.Point{X: d.X / (from.W + mean), Y: d.Y / (from.H + mean)}.Norm() * 2
}

// near reports whether a place has been seeded already.
func (t *Target) near(box geom.Box) bool {
	return slices.ContainsFunc(t.seeds, func(seed geom.Box) bool { return away(seed, box) < covered })
}

// seed adds a place to search, unless another covers it or there are enough.
func (t *Target) seed(box geom.Box) {
	if len(t.seeds) < maxSeeds && !t.near(box) {
		t.seeds = append(t.seeds, box)
	}
}

// findCandidates searches at the first seed. Unless the target is surely there,
// it searches at the others too, and at the best of n particles.
func (t *Target) findCandidates(f *picture.Frame, window *regioncov.Window, n int, random *rand.Rand) {
	t.candidates = t.candidates[:0]
	t.search(f, window, t.seeds[0])
	first := &t.candidates[0]
	if t.result.State == motion.Lost || first.Score >= sureShare*t.usual && away(t.seeds[0], first.Box) < covered {
		return
	}
	for _, seed := range t.seeds[1:] {
		t.search(f, window, seed)
	}
	if n == 0 {
		return
	}
	box := t.bestParticle(f, window, n, random)
	if !t.near(box) && !slices.ContainsFunc(t.candidates, func(c candidate) bool { return away(c.Box, box) < covered }) {
		t.search(f, window, box)
	}
}

func (t *Target) search(f *picture.Frame, window *regioncov.Window, seed geom.Box) {
	t.candidates = append(t.candidates, candidate{Candidate: t.filter.Search(f, seed)})
	c := &t.candidates[len(t.candidates)-1]
	window.Build(f, c.Box, 0)
	window.Describe(&c.look, c.Box)
	c.distance = t.model.Distance(&c.look)
}

// bestParticle shares n particles among the seeds, and returns the one whose
// covariance is nearest to the model.
func (t *Target) bestParticle(f *picture.Frame, window *regioncov.Window, n int, random *rand.Rand) geom.Box {
	best, least := t.seeds[0], math.Inf(1)
	var look regioncov.Covariance
	for _, seed := range t.seeds {
		window.Build(f, seed, regioncov.MaxReach)
		for i := range max(n/len(t.seeds), 1) {
			box := seed
			if i > 0 {
				d := normalPoint(random).Mul(spread)
				box = seed.Move(geom.Point{X: d.X * seed.W, Y: d.Y * seed.H})
			}
			box = window.Describe(&look, box)
			if distance := t.model.Distance(&look); distance < least {
				best, least = box, distance
			}
		}
	}
	return best
}

// choose returns the most likely candidate if the camera made the move m, and
// its log-likelihood. Background gives that of the rest of the picture with a
// box masked out, and may be nil.
func (t *Target) choose(m geom.Affine, background func(geom.Box) float64) (best *candidate, likelihood float64) {
	expected, followed := t.filter.Predict(m), t.result.Box
	for i := range t.candidates {
		c := &t.candidates[i]
		// The target moves with the background, or the camera follows it.
		move := min(away(expected, c.Box), away(followed, c.Box)+usualMove) / usualMove
		total := filterWeight*c.Score - covarianceWeight*c.distance - moveWeight*math.Log1p(move*move)
		if away(expected, c.Box) > 2*covered && !t.clear(c) {
			total -= filterWeight
		}
		if background != nil {
			total += background(c.Box)
		}
		if best == nil || total > likelihood {
			best, likelihood = c, total
		}
	}
	return best, likelihood
}

// clear reports whether a candidate looks about as the target usually does.
func (t *Target) clear(c *candidate) bool { return c.Score >= clearShare*t.usual }

// seenClearly reports whether a target of the last frame shows in this one.
func (t *Target) seenClearly() bool {
	return t.result.State != motion.Lost && len(t.candidates) > 0 && t.clear(&t.candidates[0])
}

// accept ends a frame with the chosen camera and candidate.
func (t *Target) accept(f *picture.Frame, moved *motion.Camera, c *candidate) {
	// The errors of a doubtful zoom would add up in the target's size.
	m, center, trust := moved.Matrix, t.result.Box.Center(), min(moved.Confidence/trustedZoom, 1)
	m = geom.Similarity(center, math.Pow(m.Scale(), trust), trust*m.Angle(), m.Apply(center).Sub(center))
	box := t.filter.Predict(m)
	box = geom.BoxAround(c.Box.Center(), box.W, box.H)
	t.result = t.filter.Accept(f, m, fused.Candidate{Box: box, Score: c.Score})
	if t.result.State == motion.Tracked && away(t.result.Box, c.Box) < covered {
		t.usual += scoreRate * (c.Score - t.usual)
		t.model.Learn(&c.look, learnRate)
		t.model.Learn(&t.first, anchorRate)
	}
}
