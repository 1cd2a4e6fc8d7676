package fused

import (
	"github.com/gstmotion/gstmotion/algorithms/dcf"
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

const (
	// colourShare is the weight of the colours against the filter.
	colourShare = 0.3
	// How fast each model follows the target.
	inertia      = 15.0
	paletteRate  = 0.04
	shapeRate    = 0.025
	templateRate = 0.02
	// The share of each measured change of shape that is believed.
	scaleGain  = 1.0
	aspectGain = 1.0
	angleGain  = 0.0
	// smallestSide is the least that is followed, in pixels: a smaller target
	// is followed together with what is around it.
	smallestSide = 8.0
	velocityRate = 0.3
	momentum     = 0.5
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
	pose     dcf.Pose
	velocity geom.Point // against the background, in pixels a frame
	own      geom.Point // the share of the pose's sides that is the target's

	window   dcf.Window
	filter   *dcf.Filter
	palette  *palette
	shape    dcf.Shape
	template dcf.Template

	sample            dcf.Sample
	response, colours dcf.Response
}

// New returns a tracker of what a box covers in f. The box must not be empty.
func New(f *picture.Frame, box geom.Box) *Tracker {
	t := &Tracker{pose: dcf.Pose{Center: box.Center(), W: max(box.W, smallestSide), H: max(box.H, smallestSide)}}
	t.own = geom.Point{X: box.W / t.pose.W, Y: box.H / t.pose.H}
	t.window = dcf.WindowFor(t.pose.W, t.pose.H)
	t.sample.Take(f, t.pose, t.window)
	t.filter, t.palette = dcf.NewFilter(&t.sample, t.window), newPalette(&t.sample, t.window)
	t.shape.Learn(f, t.pose, 1)
	t.template.Learn(f, t.pose, 1)
	return t
}

// Track follows the target into the next frame. Camera maps the background of
// the previous frame to f; give the identity if that is not known.
func (t *Tracker) Track(f *picture.Frame, camera geom.Affine) Result {
	return t.Accept(f, camera, t.Search(f, t.Predict(camera)))
}

// Predict returns where the camera's motion and its own put the target.
func (t *Tracker) Predict(camera geom.Affine) geom.Box {
	return t.box(t.pose.Move(camera)).Move(t.velocity.Mul(momentum))
}

// Search returns the best place for the target within about twice its size of
// a box. It does not change the model.
func (t *Tracker) Search(f *picture.Frame, box geom.Box) Candidate {
	t.sample.Take(f, t.poseAt(box), t.window)
	t.filter.Respond(&t.response, &t.sample)
	t.palette.respond(&t.colours, &t.sample)
	for y := range t.response {
		for x, colour := range &t.colours[y] {
			t.response[y][x] += colourShare * (colour - t.response[y][x])
		}
	}
	shift := t.response.Peak()
	return Candidate{geom.BoxAround(t.sample.Locate(shift), box.W, box.H), unit(t.response.At(shift))}
}

// Score returns how much a box looks like the target, from 0 to 1. It costs far
// less than a search, and does not change the model.
func (t *Tracker) Score(f *picture.Frame, box geom.Box) float64 {
	return unit(t.template.Match(f, t.poseAt(box)))
}

// Accept ends the work on a frame, given the best candidate that Search found.
// It judges whether that is the target, and if so fits its shape and learns.
func (t *Tracker) Accept(f *picture.Frame, camera geom.Affine, c Candidate) Result {
	moved := c.Box.Center().Sub(camera.Apply(t.pose.Center))
	t.velocity = t.velocity.Add(moved.Sub(t.velocity).Mul(velocityRate))
	t.pose = t.poseAt(c.Box)
	change := t.shape.Measure(f, t.pose)
	t.pose = t.pose.Change(dcf.Change{Scale: scaleGain * change.Scale, Aspect: aspectGain * change.Aspect, Angle: angleGain * change.Angle})
	t.pose.W = min(max(t.pose.W, smallestSide/2), 2*float64(f.Width))
	t.pose.H = min(max(t.pose.H, smallestSide/2), 2*float64(f.Height))
	t.pose.Center.X = min(max(t.pose.Center.X, 0), float64(f.Width))
	t.pose.Center.Y = min(max(t.pose.Center.Y, 0), float64(f.Height))

	t.sample.Take(f, t.pose, t.window)
	t.filter.Learn(&t.sample, inertia)
	t.palette.learn(&t.sample, paletteRate)
	t.shape.Learn(f, t.pose, shapeRate)
	t.template.Learn(f, t.pose, templateRate)
	return Result{Box: t.box(t.pose), Confidence: c.Score}
}

// box returns the target's box at a pose.
func (t *Tracker) box(p dcf.Pose) geom.Box { return p.Stretch(t.own.X, t.own.Y).Box() }

// poseAt returns the present pose, moved and stretched to have the given box.
func (t *Tracker) poseAt(box geom.Box) dcf.Pose {
	now := t.box(t.pose)
	p := t.pose.Stretch(box.W/now.W, box.H/now.H)
	p.Center = box.Center()
	return p
}

func unit(v float64) float64 { return min(max(v, 0), 1) }
