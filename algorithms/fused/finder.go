package fused

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/dcf"
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/algorithms/ransac"
	"github.com/gstmotion/gstmotion/algorithms/sift"
)

const (
	// A survey of colours shows the target at 1/surveyShrink of its cells.
	surveyShrink = 4.0

	// minInliers is the number of SIFT matches that must agree.
	minInliers = 5
	// upright is the angle, in radians, below which a turn is taken for error.
	upright = 0.1
	// maxFeatures bounds the cost of a busy part of the frame.
	maxFeatures = 250
	// The recent features are replaced after refreshPeriod healthy frames.
	refreshPeriod = 30

	// Every rivalPeriod healthy frames, a rival is sought at least apart sizes
	// of the target around it, and older ones fade to rivalMemory.
	rivalPeriod = 6
	apart       = 3.0
	rivalMemory = 0.99
	// A target that returns must beat its rivals by rivalMargin, unless its
	// health is unmistakable.
	rivalMargin  = 1.2
	unmistakable = 0.85
)

// memory is the features of the target at a known pose.
type memory struct {
	sift.Object
	pose dcf.Pose
}

// finder proposes places for a target that is not where it was expected.
type finder struct {
	memories [2]memory // the first, and a recent one
	age      int       // in healthy frames
	rival    float64   // the health of what else looks most like the target
	turn     int       // counts the frames of the sweep

	extractor sift.Extractor
	features  []sift.Feature
	estimator ransac.Estimator
	resampler picture.Resampler
	survey    [3]picture.Plane
	colours   dcf.Response
}

func (d *finder) start(f *picture.Frame, p dcf.Pose) {
	d.extractor.Limit, d.estimator.Model = maxFeatures, ransac.Similarity
	d.remember(&d.memories[0], f, p)
}

// learn keeps the features fresh, and notes how much other things in the frame
// look like the target. It does so in one healthy frame of several.
func (d *finder) learn(f *picture.Frame, m *model, s sighting) {
	if s.health < doubtful {
		return
	}
	switch d.age++; {
	case d.age%refreshPeriod == 0:
		d.remember(&d.memories[1], f, s.pose)
	case d.age%rivalPeriod == 1:
		p, _ := m.search(f, d.byColours(f, m, s.pose, s.pose.Box().Scale(apart), d.age/rivalPeriod), anywhere)
		d.rival *= rivalMemory
		if p.Box().Overlap(s.pose.Box()) == 0 {
			d.rival = max(d.rival, m.weigh(f, p).health)
		}
	}
}

// needed returns the health that shows the target where it was not expected.
func (d *finder) needed() float64 { return min(max(rivalMargin*d.rival, returned), unmistakable) }

func (d *finder) remember(m *memory, f *picture.Frame, p dcf.Pose) {
	const inner = 0.9 // the edge of a box shows background
	m.Learn(&d.extractor, f, p.Box().Scale(inner))
	m.pose = p
}

// byFeatures looks for the target, at any angle and size, in the nth part of f.
func (d *finder) byFeatures(f *picture.Frame, last dcf.Pose, n int) (p dcf.Pose, ok bool) {
	if max(d.memories[0].Len(), d.memories[1].Len()) < minInliers {
		return p, false
	}
	d.features = d.extractor.Sweep(d.features[:0], f, last.Box(), n)
	most := minInliers - 1
	for i := range d.memories {
		if m := &d.memories[i]; m.Len() > most {
			if seen := m.Find(d.features, &d.estimator); seen.Inliers > most {
				p, most, ok = m.pose.Move(seen.Map), seen.Inliers, true
			}
		}
	}
	if math.Abs(p.Angle) < upright {
		p.Angle = 0
	}
	return p, ok
}

// byColours returns the place in the nth part of f where the target's colours
// stand out most, outside one box.
func (d *finder) byColours(f *picture.Frame, m *model, last dcf.Pose, except geom.Box, n int) dcf.Pose {
	const overlap = 0.2
	small, box := dcf.Window{Cols: m.window.Cols / surveyShrink, Rows: m.window.Rows / surveyShrink}, last.Box()
	cell := geom.Point{X: box.W / small.Cols, Y: box.H / small.Rows}
	part := geom.Tile(f.Size, side*cell.X, side*cell.Y, overlap, n)
	for c := range d.survey {
		d.survey[c].Resize(geom.Size{Width: 2 * side, Height: 2 * side})
		d.resampler.Resample(d.survey[c], f, picture.Component(c), part)
	}
	m.palette.respond(&d.colours, &d.survey, small)
	best := math.Inf(-1)
	for y := range side {
		for x := range side {
			at := geom.Point{X: part.X + float64(x)*cell.X - 0.5, Y: part.Y + float64(y)*cell.Y - 0.5}
			if score := standout(&d.colours, x, y, small); score > best && f.Box().Contains(at) && !except.Contains(at) {
				best, last.Center = score, at
			}
		}
	}
	return last
}
