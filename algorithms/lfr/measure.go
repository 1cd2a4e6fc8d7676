package lfr

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

const (
	// around is the factor by which a box grows to take in all of its object.
	around = 1.2
	// crowdJitter is the standard error, in sizes, of a place that was found by
	// the template alone, if all of the object shows.
	crowdJitter = 0.18
	// standTime is the seconds without a move after which an object stands.
	standTime = 1
	// teachTime is the least seconds between two lessons of a template, so that
	// its history spans the same time at any rate.
	teachTime = 0.5
	// shapeRate is the share of a template's shape that one lesson sets.
	shapeRate = 0.15

	// A box and its area agree if the logs of the ratios of their sides are
	// under these, which grow by sizeDrift in a second. The width of
	// an upright object changes more, as it strides.
	wideLimit, strideLimit, tallLimit, sizeDrift = 0.2, 0.55, 0.16, 0.08
	// A side grows with a time constant, in seconds. It shrinks over a way, in
	// sizes, so that an object which stands half hidden keeps its size.
	widenTime, narrowWay, heightenTime, lowerWay = 0.3, 3, 0.2, 1.5
	// patience is the way, in sizes, after which a box yields to an area that it
	// disagrees with, by scaleRate steps a second.
	patience, scaleRate = 1.5, 7
	// longestStep is the most of that way that one frame counts for, so that no
	// single area can swell a box.
	longestStep = 0.45
)

// atEdge reports whether the picture's edge may cut off what is in box.
func (s *segmenter) atEdge(box geom.Box) bool {
	return box.X < 1 || box.Y < 1 || box.X+box.W > float64(s.image.Width-1) || box.Y+box.H > float64(s.image.Height-1)
}

// measure fits the box of an object that was seen to its pixels, and updates
// its course. One in full view also teaches its template and the perspective.
func (t *Tracker) measure(o *object, dt float64) {
	extent := t.extent(o)
	whole, sigma := t.alone(o) && t.resize(o, extent, dt), crowdJitter/o.visible
	if whole {
		sigma, o.doubted = jitter, 0
		t.survey(o, extent)
	}
	o.course.correct(o.box.Center().Sub(o.predicted.Center()), sigma*o.size())
	o.unseen, o.sightings, o.steadily = 0, o.sightings+1, o.steadily+1
	if !o.confirmed() && !t.steady(o) {
		o.first, o.steadily = o.box, 0
	}
	if travel(o.rest, o.box) > o.size()/4 {
		o.rest, o.still = o.box, 0
	}
	if !t.crowded(o) {
		if o.stand = o.box; o.still < standTime {
			o.stand = geom.Box{}
		}
	}
	if whole && (o.untaught >= teachTime || o.young() || t.atEdge(o.last)) {
		t.teach(o)
	}
}

// alone reports whether an object's area holds no other that is confirmed, nor
// a good part of one.
func (t *Tracker) alone(o *object) bool {
	return !slices.ContainsFunc(t.objects, func(other *object) bool {
		return other != o && other.confirmed() && other.seen && (other.home == o.home || inside(other.box, o.home.box) > 0.3)
	})
}

// survey teaches the perspective from the pixels of an object in full view.
func (t *Tracker) survey(o *object, extent geom.Box) {
	switch {
	case o.young() || t.atEdge(extent):
	case o.gauge.Empty():
		o.gauge = extent
	case math.Abs(extent.Center().Y-o.gauge.Center().Y) > extent.H/4:
		t.ground.learn(o.gauge, extent)
		o.gauge = extent
	}
}

func (s *segmenter) teach(o *object) {
	var p patch
	s.read(&p, o.box)
	o.template.learn(&p, s.image, max(1/float32(o.sightings), shapeRate))
	o.untaught = 0
}

// extent returns the box around an object's area and the loose pieces that lie
// in its own box, which it claims. If the box turns out to hold two objects,
// it is split: the object keeps one, and leaves the other to be spawned.
func (t *Tracker) extent(o *object) geom.Box {
	extent, reach := o.home.box, o.box.Scale(around)
	for i := range t.areas {
		switch a := &t.areas[i]; {
		case a == o.home || a.held || !enclosed(a.box, reach):
		case abreast(a.box, o.home.box) && unlike(o.home.box, o.box) < peers && !t.crowded(o):
			o.box = o.home.box
		default:
			extent, a.claimed = extent.Union(a.box), true
		}
	}
	return extent
}

// peers is how [unlike] the boxes of two objects of one kind may be.
const peers = 0.3

// abreast reports whether two boxes have the shapes of people side by side.
func abreast(a, b geom.Box) bool {
	upright := func(b geom.Box) bool { return b.H > 1.6*b.W && b.H < 4.5*b.W }
	return upright(a) && upright(b) && unlike(a, b) < peers && a.Overlap(b) < 0.1
}

// resize adapts the box of an object that is alone to the extent of its pixels,
// and reports whether the two agreed. They do not when the object is partly
// hidden, or touches something that is not tracked.
func (t *Tracker) resize(o *object, extent geom.Box, dt float64) bool {
	wide, tall := math.Log(extent.W/o.box.W), math.Log(extent.H/o.box.H)
	way, drift := o.course.velocity.Norm()*dt/o.size(), sizeDrift*min(dt, 1)
	leeway := wideLimit
	if o.box.H > 1.3*o.box.W {
		leeway = strideLimit
	}
	follow := func(change, growTime, shrinkWay float64) float64 {
		if change > 0 {
			return math.Exp(change * dt / (dt + growTime))
		}
		return math.Exp(change * way / (way + shrinkWay))
	}
	switch {
	case o.young() || t.crossesEdge(o, extent):
		o.box = extent
	case math.Abs(tall) < tallLimit+drift && math.Abs(wide) < leeway+drift:
		center := extent.Center()
		if extent == o.home.box {
			// The mass swings less with a stride than the box does.
			center.X += 0.85 * (o.home.meanColumn() - center.X)
		}
		o.box = geom.BoxAround(center, o.box.W*follow(wide, widenTime, narrowWay), o.box.H*follow(tall, heightenTime, lowerWay))
	default:
		// An object that proves longer was only half seen, and waits less.
		longer := tall > 0 || wide > 0 && o.box.W > o.box.H
		if o.misfit += min(way, longestStep); o.misfit > patience || longer && o.misfit > patience/3 {
			for o.owed += min(dt, 1) * scaleRate; o.owed >= 1; o.owed-- {
				o.box = t.adaptScale(o.box, o.box.Union(extent))
			}
		}
		o.box = within(o.box, extent)
		return false
	}
	o.misfit = 0
	return true
}

// crossesEdge reports whether coming into or leaving the picture explains the
// change from an object's box to extent.
func (t *Tracker) crossesEdge(o *object, extent geom.Box) bool {
	was, is := t.atEdge(o.last), t.atEdge(extent)
	wide, tall := extent.W/o.box.W, extent.H/o.box.H
	return max(wide, tall) < 3 && (was && is || was && tall > 0.8 || is && wide < 1.65)
}

// adaptScale moves each side of a box by 5% if that gives more foreground
// inside and more background around it: equation (12) of the paper. Foreground
// counts four times, as limbs and wheels fill little of their rows. The box
// stays within limit.
func (s *segmenter) adaptScale(box, limit geom.Box) geom.Box {
	const step, weight = 0.05, 4
	score := func(b geom.Box) int {
		r := b.Round()
		return (weight+1)*s.foreground.Count(r) - r.Dx()*r.Dy()
	}
	best, dx, dy := score(box), max(step*box.W, 1), max(step*box.H, 1)
	for _, side := range [...]geom.Box{{X: -dx, W: dx}, {W: dx}, {Y: -dy, H: dy}, {H: dy}} {
		for _, k := range [...]float64{1, -1} {
			next := geom.Box{X: box.X + k*side.X, Y: box.Y + k*side.Y, W: box.W + k*side.W, H: box.H + k*side.H}.Intersect(limit)
			if n := score(next); n > best && min(next.W, next.H) >= 2 {
				box, best = next, n
				break
			}
		}
	}
	return box
}
