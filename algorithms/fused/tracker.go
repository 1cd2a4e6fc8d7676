package fused

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/dcf"
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

const (
	// Below the health uncovered a target is occluded, and below hidden its box
	// coasts. It then needs uncovered where it is expected, and at least
	// returned anywhere else.
	hidden    = 0.34
	uncovered = 0.45
	returned  = 0.6
	// patience is the number of frames after which an unseen target is lost.
	patience = 45
	// leastInView is how much of what the first frame showed of the target
	// must be in the frame. One that goes unseen with less than leaving has left.
	leastInView = 0.3
	leaving     = 0.6

	// smallestSide is the least that is followed, in pixels: a smaller target
	// is followed together with what is around it.
	smallestSide = 8.0
	// maxAspectChange bounds the aspect ratio against the first one.
	maxAspectChange = 3.0
)

// Result is what is known of the target in one frame.
type Result struct {
	Box        geom.Box
	Confidence float64      // from 0 to 1
	State      motion.State // Lost in every frame until the target is found again
}

// Candidate is a place where the target may be.
type Candidate struct {
	Box   geom.Box
	Score float64 // from 0 to 1; comparable between searches of one frame
}

// Tracker follows one target.
type Tracker struct {
	pose, first dcf.Pose
	own         geom.Point // the share of the pose's sides that is the target's
	firstInView float64    // the share of the first box that was in the frame
	unseen      int        // frames since the target was seen

	course course
	model  model
	finder finder
}

// New returns a tracker of what a box covers in f. The box must not be empty.
func New(f *picture.Frame, box geom.Box) *Tracker {
	p := dcf.Pose{Center: box.Center(), W: max(box.W, smallestSide), H: max(box.H, smallestSide)}
	const leastOwn = 1e-3 // keeps the box's area from rounding to nothing
	own := geom.Point{X: max(box.W/p.W, leastOwn), Y: max(box.H/p.H, leastOwn)}
	t := &Tracker{pose: p, first: p, own: own, firstInView: inView(f, p)}
	t.course.stop()
	t.model.start(f, p)
	t.finder.start(f, p)
	return t
}

// Track follows the target into the next frame. Camera maps the background of
// the previous frame to f; give the identity if that is not known.
func (t *Tracker) Track(f *picture.Frame, camera geom.Affine) Result {
	return t.Accept(f, camera, t.Search(f, t.Predict(camera)))
}

// Interrupt says that the next frame does not follow the last, so the target is
// lost unless it is found there.
func (t *Tracker) Interrupt() {
	t.unseen = max(t.unseen, patience)
	t.course.stop()
}

// Predict returns where the camera's motion and its own put the target.
func (t *Tracker) Predict(camera geom.Affine) geom.Box { return t.box(t.predict(camera)) }

func (t *Tracker) predict(camera geom.Affine) dcf.Pose {
	if t.unseen > patience {
		return t.pose
	}
	return t.bound(t.course.advance(carry(t.pose, camera), t.unseen))
}

// Search returns the best place for the target within about twice its size of
// a box. It does not change the model.
func (t *Tracker) Search(f *picture.Frame, box geom.Box) Candidate {
	p, score := t.model.search(f, t.poseAt(t.pose, box), t.course.spread(t.unseen))
	return Candidate{geom.BoxAround(p.Center, box.W, box.H), unit(score)}
}

// Score returns how much a box looks like the target, from 0 to 1. It costs far
// less than a search, and does not change the model.
func (t *Tracker) Score(f *picture.Frame, box geom.Box) float64 {
	return unit(t.model.template.Match(f, t.poseAt(t.pose, box)))
}

// Accept ends the work on a frame, given the best candidate that Search found.
// If that is the target, it fits its shape and learns. If not, it looks further.
func (t *Tracker) Accept(f *picture.Frame, camera geom.Affine, c Candidate) Result {
	expected := t.predict(camera)
	found := t.examine(f, t.poseAt(expected, c.Box))
	if found.health >= t.needed(expected, found.pose) {
		if t.unseen == 0 {
			t.course.learn(expected, found.pose)
		}
		return t.keep(f, found)
	}
	if found, ok := t.lookFurther(f, expected); ok {
		t.course.stop()
		return t.keep(f, found)
	}
	return t.miss(f, expected, found.confidence())
}

// miss ends a frame in which the target was not seen.
func (t *Tracker) miss(f *picture.Frame, expected dcf.Pose, confidence float64) Result {
	t.unseen++
	if f.Blank() || inView(f, expected) < leaving*t.firstInView {
		t.unseen = max(t.unseen, patience+1)
	}
	if t.unseen > patience {
		t.course.stop()
		return Result{Box: t.box(t.pose), State: motion.Lost}
	}
	t.pose = expected
	return Result{Box: t.box(t.pose), Confidence: min(confidence, hidden), State: motion.Occluded}
}

// examine fits the target's shape at p, and weighs the evidence for it.
func (t *Tracker) examine(f *picture.Frame, p dcf.Pose) sighting {
	p = t.bound(t.model.reshape(f, p))
	if inView(f, p) < leastInView*t.firstInView {
		return sighting{pose: p}
	}
	return t.model.weigh(f, p)
}

// needed returns the health that shows the target at p. It rises with the
// distance from where the target was expected.
func (t *Tracker) needed(expected, p dcf.Pose) float64 {
	if t.unseen >= patience {
		return t.finder.needed()
	}
	least := uncovered
	if t.unseen == 0 {
		least = hidden
	}
	spreads := p.Center.Sub(expected.Center).Norm() / (expected.Size() * t.course.spread(t.unseen))
	return least + (t.finder.needed()-least)*unit(spreads-0.5)
}

// keep makes the sighting that was examined last the target.
func (t *Tracker) keep(f *picture.Frame, s sighting) Result {
	t.pose, t.unseen = s.pose, 0
	t.model.learn(f, s)
	t.finder.learn(f, &t.model, s)
	result := Result{Box: t.box(t.pose), Confidence: s.confidence()}
	if s.health < uncovered {
		result.State = motion.Occluded
	}
	return result
}

// bound keeps a pose from shrinking to nothing or becoming a sliver.
func (t *Tracker) bound(p dcf.Pose) dcf.Pose {
	const largestSide = 2e4
	aspect := p.W / p.H * t.first.H / t.first.W
	k := math.Sqrt(min(max(aspect, 1/maxAspectChange), maxAspectChange) / aspect)
	p.W, p.H = min(max(p.W*k, smallestSide/2), largestSide), min(max(p.H/k, smallestSide/2), largestSide)
	return p
}

// box returns the target's box at a pose.
func (t *Tracker) box(p dcf.Pose) geom.Box { return p.Stretch(t.own.X, t.own.Y).Box() }

// poseAt returns p, moved and scaled to fit a box.
func (t *Tracker) poseAt(p dcf.Pose, box geom.Box) dcf.Pose {
	k := math.Sqrt(box.Area() / t.box(p).Area())
	p.Center = box.Center()
	return p.Stretch(k, k)
}

// inView returns the share of a pose that is in the frame.
func inView(f *picture.Frame, p dcf.Pose) float64 {
	return p.Box().Intersect(f.Box()).Area() / p.Box().Area()
}

func unit(v float64) float64 { return min(max(v, 0), 1) }
