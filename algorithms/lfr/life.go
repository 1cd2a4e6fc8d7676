package lfr

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/blob"
)

const (
	// maxPossible bounds the possible objects.
	maxPossible = 64
	// enclosed is the share of a box that must lie in another to be within it.
	enclosed = 0.7
)

// spawn makes a possible object of each area that no object accounts for.
func (t *Tracker) spawn() {
	room := maxPossible + t.confirmedCount() - len(t.objects)
	for i := range t.areas {
		a := &t.areas[i]
		if a.claimed || !t.sized(a.box, 0.5) || room <= 0 || t.expected(a.box) {
			continue
		}
		o := t.newObject()
		o.box, o.first, o.rest, o.sightings, o.seen = a.box, a.box, a.box, 1, true
		o.course, o.unrest = newCourse(o.size()), t.model.Unrest(a.box.Scale(1.5).Round())
		t.teach(o)
		t.objects = append(t.objects, o)
		room--
	}
}

func (t *Tracker) confirmedCount() (n int) {
	for _, o := range t.objects {
		if o.confirmed() && !o.ended {
			n++
		}
	}
	return n
}

// expected reports whether a box lies where a confirmed object is hidden.
func (t *Tracker) expected(box geom.Box) bool {
	return slices.ContainsFunc(t.objects, func(o *object) bool {
		return o.confirmed() && !o.seen && inside(box, o.box.Scale(1.2)) > enclosed
	})
}

func (t *Tracker) newObject() *object {
	if len(t.spare) == 0 {
		return new(object)
	}
	o := t.spare[len(t.spare)-1]
	t.spare = t.spare[:len(t.spare)-1]
	*o = object{kernels: o.kernels[:0]}
	return o
}

// sized reports whether a box has at least the given share of the smallest
// area, and no more than the largest.
func (t *Tracker) sized(box geom.Box, share float64) bool {
	part := box.Area() / t.image.Box().Area()
	return part >= share*t.config.MinArea && part <= t.config.MaxArea
}

// review ends and confirms objects, and reports the tracks.
func (t *Tracker) review() {
	for _, o := range t.objects {
		o.proven = o.proven || travel(o.first, o.box) > 1.0*t.stride(o)
		if o.confirmed() && o.seen && o.still > max(t.config.StopTime.Seconds(), 1) {
			t.absorb(o)
			o.ended = true
		}
		o.ended = o.ended || t.over(o)
	}
	room := t.config.MaxTracks - t.confirmedCount()
	for _, o := range slices.Backward(t.objects) {
		if room < 0 && o.confirmed() && !o.ended {
			o.ended, room = true, room+1
		}
	}
	for _, o := range t.objects {
		if o.ended || o.confirmed() || !t.convincing(o) {
			continue
		}
		if t.refused = room == 0; !t.refused {
			t.lastID++
			o.id, room = t.lastID, room-1
		}
	}
	t.sweep()
}

// sweep reports the confirmed objects, and removes those that have ended.
func (t *Tracker) sweep() {
	t.objects = slices.DeleteFunc(t.objects, func(o *object) bool {
		if o.confirmed() {
			t.report(o)
		}
		if o.ended {
			t.spare = append(t.spare, o)
		}
		return o.ended
	})
}

// stride returns the length in which the way that an object has come is judged:
// its size, but no less than clutter jumps about.
func (t *Tracker) stride(o *object) float64 {
	return max(o.size(), 0.06*math.Sqrt(t.image.Box().Area()))
}

// convincing reports whether a possible object has earned an id: it keeps its
// look, has an outline of its own, and has gone some way, the further the more
// restless its birthplace.
func (t *Tracker) convincing(o *object) bool {
	if !o.seen || o.age < 0.12 || !t.sized(o.box, 1) || o.confidence < 0.4 {
		return false
	}
	way := travel(o.first, o.box)
	if t.atEdge(o.first) && t.atEdge(o.box) && o.box.Area() > 2*o.first.Area() {
		// The picture's edge holds one side of what is coming in.
		way = max(way, 2.0*o.box.Center().Sub(o.first.Center()).Norm())
	}
	if way < min(0.25+10.0*max(o.unrest-0.03, 0), 2)*t.stride(o) {
		return false
	}
	now, was := t.model.Outline(t.image, t.foreground, &o.home.Blob)
	return now > 1.3*was
}

// merge ends each object that has lain within another for too long. One that
// has led no life of its own is a piece of the other, and goes sooner.
func (t *Tracker) merge(dt float64) {
	for _, o := range t.objects {
		if t.hosted(o) {
			o.doubled += dt
			o.ended = !o.confirmed() || o.doubled > min(o.apart, t.config.OcclusionTime.Seconds())
			continue
		}
		o.doubled = max(o.doubled-dt, 0)
		if o.seen && !t.crowded(o) {
			o.apart += dt
		}
	}
}

// hosted reports whether o lies within a confirmed object. Of two that lie
// within each other, the one that shows less gives way.
func (t *Tracker) hosted(o *object) bool {
	return slices.ContainsFunc(t.objects, func(host *object) bool {
		return host != o && !host.ended && host.confirmed() && host.seen && inside(o.box, host.box) > enclosed &&
			(!o.confirmed() || inside(host.box, o.box) <= enclosed || o.visible <= host.visible)
	})
}

// over reports whether an object has left the picture, stayed hidden too long
// or grown too large.
func (t *Tracker) over(o *object) bool {
	switch {
	case o.seen:
		return !t.sized(o.box, 0)
	case !o.confirmed():
		return o.sightings < 3 || o.unseen > 0.2
	case inside(o.predicted, t.image.Box()) < 0.6, o.home == nil && t.atEdge(o.predicted) && t.atEdge(o.last):
		return true
	case !o.proven && o.unseen > o.age/2:
		return true
	}
	return o.unseen > t.config.OcclusionTime.Seconds()
}

// absorb makes a stopped object part of the background.
func (t *Tracker) absorb(o *object) {
	r := o.box.Scale(1.2).Round().Intersect(t.foreground.Bounds())
	for y := r.Min.Y; y < r.Max.Y; y++ {
		t.model.Absorb(t.image, blob.Run{Y: y, From: r.Min.X, To: r.Max.X}, true)
	}
}
