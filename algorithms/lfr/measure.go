package lfr

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// young reports whether too little has been seen of an object to know its size.
func (t *Tracker) young(o *object) bool {
	return !o.confirmed() || o.sightings < 2 || o.age < 0.6
}

// atEdge reports whether the picture's edge may cut off what is in box.
func (t *Tracker) atEdge(box geom.Box) bool {
	return box.X < 1 || box.Y < 1 || box.X+box.W > float64(t.image.Width-1) || box.Y+box.H > float64(t.image.Height-1)
}

// measure fits the box of an object that was seen to its pixels, and updates
// its course and its template.
func (t *Tracker) measure(o *object, dt float64) {
	extent, alone := t.extent(o)
	sigma, clean := 0.12/o.visible, false
	if alone {
		clean = t.resize(o, extent, dt)
	} else if 1.0 > 0 {
		o.box = within(o.box, t.groupBox(o.home).Union(extent))
	}
	if clean {
		sigma = 0.08
		t.survey(o, extent)
	}
	o.course.correct(o.box.Center().Sub(o.predicted.Center()), sigma*o.size())
	o.unseen = 0
	o.sightings++
	if travel(o.rest, o.box) > o.size()/4 {
		o.rest, o.still = o.box, 0
	}
	if clean && (o.untaught >= 0.25 || t.young(o)) {
		t.teach(o)
	}
}

// survey teaches the perspective from an object that is wholly in view.
func (t *Tracker) survey(o *object, extent geom.Box) {
	switch {
	case t.young(o) || t.atEdge(extent):
	case o.gauge.Empty():
		o.gauge = extent
	case math.Abs(extent.Center().Y-o.gauge.Center().Y) > extent.H/4:
		t.ground.learn(o.gauge, extent)
		o.gauge = extent
	}
}

func (t *Tracker) teach(o *object) {
	var p patch
	t.read(&p, o.box)
	share := max(1/float32(o.sightings), float32(0.2))
	o.template.learn(&p, share)
	o.untaught = 0
}

// extent returns the box around an object's area and the loose pieces that lie
// in its own box, which it claims. It reports whether they hold no other object.
func (t *Tracker) extent(o *object) (geom.Box, bool) {
	extent, reach := o.home.box, o.box.Scale(1.15)
	for i := range t.areas {
		a := &t.areas[i]
		switch {
		case a == o.home || a.sitters > 0 || inside(a.box, reach) < 0.6:
		case abreast(a.box, o.home.box) && o.home.box.H > 0.75*o.box.H:
			// What was taken for one object is two: the other is spawned.
			o.box = o.home.box
		default:
			extent, a.claimed = extent.Union(a.box), true
		}
	}
	if o.home.sitters > 1 || o.home.sitters > 0 && !o.confirmed() {
		return extent, false
	}
	for _, other := range t.objects {
		if other != o && other.confirmed() && !other.seen && other.home == o.home && other.unseen < 1.0 {
			return extent, false
		}
	}
	return extent, true
}

// groupBox returns the box around the group that an area was cut from.
func (t *Tracker) groupBox(of *area) (box geom.Box) {
	for i := range t.areas {
		if a := &t.areas[i]; a.group == of.group {
			box = box.Union(a.box)
		}
	}
	return box
}

// abreast reports whether two boxes are upright objects side by side.
func abreast(a, b geom.Box) bool {
	upright := func(b geom.Box) bool { return b.H > 1.6*b.W && b.H < 4.5*b.W }
	return min(a.H, b.H) > 0.7*max(a.H, b.H) && upright(a) && upright(b) && a.Overlap(b) < 0.1
}

// resize adapts the box of an object that is alone to the extent of its pixels,
// and reports whether the two agreed. They do not when the object is partly
// hidden, or touches something that is not tracked.
func (t *Tracker) resize(o *object, extent geom.Box, dt float64) bool {
	wide, tall := math.Log(extent.W/o.box.W), math.Log(extent.H/o.box.H)
	slack := 0.08 * min(dt, 1)
	way := o.course.velocity.Norm() * dt / o.size()
	entering := (t.atEdge(o.last) || t.atEdge(extent)) && max(wide, tall) < 1.1
	switch {
	case t.young(o) || entering && (tall > -0.2 || t.atEdge(extent)) && (wide < 0.5 || t.atEdge(o.last)):
		o.box = extent
	case math.Abs(tall) < 0.16+slack && math.Abs(wide) < 0.55+slack:
		follow := func(change, grow, shrink float64) float64 {
			if change > 0 {
				return math.Exp(change * dt / (dt + grow))
			}
			return math.Exp(change * way / (way + shrink))
		}
		center := extent.Center()
		if extent == o.home.box {
			center.X += 0.5 * (o.home.meanColumn() - center.X)
		}
		o.box = geom.BoxAround(center, o.box.W*follow(wide, 0.3, 2.0), o.box.H*follow(tall, 0.2, 1.5))
	default:
		if o.misfit += way; o.misfit > 1.5 || tall > 0 && o.apart < 2.0 {
			for range int(min(dt*7.0, 6) + 1) {
				o.box = t.adaptScale(o.box)
			}
		}
		o.box = within(o.box, extent)
		return false
	}
	o.misfit = 0
	return true
}

// adaptScale moves each side of a box by 5% if that gives more foreground
// inside and more background around it: equation (12) of the paper. Foreground
// counts four times, as limbs and wheels fill little of their rows.
func (s *segmenter) adaptScale(box geom.Box) geom.Box {
	const step, weight = 0.05, 4
	score := func(b geom.Box) int {
		r := b.Round()
		return (weight+1)*s.foreground.Count(r) - r.Dx()*r.Dy()
	}
	best, dx, dy := score(box), max(step*box.W, 1), max(step*box.H, 1)
	for _, side := range [...]geom.Box{{X: -dx, W: dx}, {W: dx}, {Y: -dy, H: dy}, {H: dy}} {
		for _, k := range [...]float64{1, -1} {
			next := geom.Box{X: box.X + k*side.X, Y: box.Y + k*side.Y, W: box.W + k*side.W, H: box.H + k*side.H}
			if n := score(next); n > best && min(next.W, next.H) >= 2 {
				box, best = next, n
				break
			}
		}
	}
	return box
}
