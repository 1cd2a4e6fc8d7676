package lfr

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// object is something that is followed. It is a possible object until it has
// moved as real ones do, and is then confirmed and given an id.
type object struct {
	id       int
	box      geom.Box
	course   course
	template template

	first     geom.Box // where it was first seen
	rest      geom.Box // where it was when it last moved
	gauge     geom.Box // its pixels when they last taught the perspective
	sightings int

	// Seconds since it was first seen, last seen, last moved, last taught its
	// template and last had the size of its area.
	age, unseen, still, untaught, misfit float64
	doubled, apart, visible              float64

	confidence    float64
	ended, proven bool
	unrest        float64

	// The search in this frame.
	last, predicted geom.Box
	kernels         []geom.Box     // where its mean shifts ended
	placed          bool           // box is a place in this frame
	explained       [cells]float32 // how well it accounts for each cell of box
	seen            bool
	home            *area // the area that it was found in
}

func (o *object) confirmed() bool { return o.id > 0 }

// size returns the length in which the object's moves are measured.
func (o *object) size() float64 { return math.Sqrt(o.box.Area()) }

// predict moves the object on by dt seconds, and starts a new search.
func (o *object) predict(dt float64, ground *perspective) {
	o.last = o.box
	if !o.seen {
		o.course.velocity = o.course.velocity.Mul(math.Exp(-dt / 3.0))
	}
	o.box = ground.carry(o.box, o.box.Center().Add(o.course.predict(dt, o.size())))
	o.predicted, o.kernels, o.placed, o.seen, o.home = o.box, o.kernels[:0], false, false, nil
	o.age, o.unseen, o.still, o.untaught = o.age+dt, o.unseen+dt, o.still+dt, o.untaught+dt
}

// surprise returns the cost of the object being at box.
func (o *object) surprise(box geom.Box) float64 {
	return o.course.surprise(box.Center().Sub(o.predicted.Center()), o.size())
}

// travel returns how far a box has moved as a whole. One that only grows or
// shrinks, as the digits of a clock do, has not moved.
func travel(from, to geom.Box) float64 {
	both := func(near, far float64) float64 { return max(min(near, far), -max(near, far), 0) }
	dx, dy := to.X-from.X, to.Y-from.Y
	return math.Hypot(both(dx, dx+to.W-from.W), both(dy, dy+to.H-from.H))
}

// within returns box moved as little as it takes to lie in other, or, along an
// axis on which it is the larger, to cover it.
func within(box, other geom.Box) geom.Box {
	clamp := func(v, a, b float64) float64 { return min(max(v, min(a, b)), max(a, b)) }
	box.X, box.Y = clamp(box.X, other.X, other.X+other.W-box.W), clamp(box.Y, other.Y, other.Y+other.H-box.H)
	return box
}

// inside returns the share of a that lies in b.
func inside(a, b geom.Box) float64 { return a.Intersect(b).Area() / a.Area() }
