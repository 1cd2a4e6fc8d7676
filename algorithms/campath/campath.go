package campath

import (
	"math"
	"slices"
	"time"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

const (
	// Motion counts for nothing below one confidence, and in full above another.
	noTrust, fullTrust = 0.1, 0.4

	// trendMemory is the time, in seconds, over which motion is averaged to
	// tell a pan from shake.
	trendMemory = 1.0

	// intervalMemory is the share of the mean frame interval that a frame keeps.
	intervalMemory = 0.9
)

// Options may change from one frame to the next.
type Options struct {
	// Zoom is how much the steady picture is enlarged, from 1 up. What that
	// crops away is the room in which the window moves.
	Zoom float64

	// Smoothing is about how long the virtual camera takes to follow the real
	// one where there is room to spare. It must be above 0.
	Smoothing time.Duration

	// Tripod keeps the virtual camera still for as long as there is room.
	Tripod bool
}

// Window is the part of a frame that is shown, as maps from a point of the
// steady picture to a point of the frame. Both pictures have the same size.
type Window struct {
	Now    geom.Affine
	Midway geom.Affine // half a frame later, for the second field of interlaced video
	First  bool        // the frame starts a shot
}

// Planner steadies one stream. Frames go in with [Planner.Add], and come out in
// the same order with [Planner.Next]; the more wait, the better the plan.
type Planner struct {
	toUnit geom.Affine // from pixels to half diagonals from the centre
	half   geom.Point  // half the frame's width and height, in those

	waiting  []frame
	interval average // of the seconds between frames
	trend    average // of the motion in the latest shot

	plan problem
}

// frame is what the planner knows of a frame that waits.
type frame struct {
	measured pose
	trust    float64 // from 0 to 1
	trend    pose    // the mean motion up to the frame
	cut      bool
}

// New returns a planner for frames of the given size, whose pixels are aspect
// times as wide as they are high.
func New(size geom.Size, aspect float64) *Planner {
	half := geom.Point{X: aspect * float64(size.Width) / 2, Y: float64(size.Height) / 2}
	unit := 1 / half.Norm()
	return &Planner{toUnit: geom.Affine{A: aspect * unit, D: unit}.Pin(size.Center(), geom.Point{}), half: half.Mul(unit)}
}

// Add gives the planner the camera's motion into the next frame, and the time
// since the frame before, which must be above 0.
func (p *Planner) Add(camera *motion.Camera, elapsed time.Duration) {
	p.interval.add(pose{elapsed.Seconds()}, 1, intervalMemory)
	f := frame{cut: camera.Cut}
	if measured := motionOf(camera.Matrix.In(p.toUnit)); measured.plausible() && camera.Confidence > noTrust {
		f.measured, f.trust = measured, min((camera.Confidence-noTrust)/(fullTrust-noTrust), 1)
	}
	p.trend.add(f.measured, f.trust, math.Exp(-elapsed.Seconds()/trendMemory))
	if f.cut {
		p.trend = average{}
	}
	f.trend = p.trend.mean()
	p.waiting = append(p.waiting, f)
}

// Next returns the window of the oldest frame that waits. There must be one.
func (p *Planner) Next(o Options) Window {
	if p.waiting[0].cut || o.Zoom <= 1 {
		p.plan.nodes, p.plan.fixed = p.plan.nodes[:0], 0
	}
	w := Window{Now: geom.Identity(), Midway: geom.Identity(), First: p.plan.fixed == 0}
	if o.Zoom > 1 {
		p.prepare(o)
		p.plan.solve()
		if len(p.waiting) == 1 {
			// A plan is exact only near the one before, which had to guess this frame.
			p.prepare(o)
			p.plan.solve()
		}
		now, midway := p.plan.commit()
		toPixels := p.toUnit.Inverse()
		w.Now, w.Midway = window(now, o.Zoom).In(toPixels), window(midway, o.Zoom).In(toPixels)
	}
	p.waiting = slices.Delete(p.waiting, 0, 1)
	return w
}

// average is a weighted mean that forgets.
type average struct {
	sum    pose
	weight float64
}

func (a *average) add(value pose, weight, keep float64) {
	a.sum, a.weight = a.sum.times(keep).plus(weight, value), a.weight*keep+weight
}

// mean fades to zero once nothing of any weight has been added for long.
func (a *average) mean() pose {
	const negligible = 1e-6
	return a.sum.times(1 / max(a.weight, negligible))
}
