package lfr

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

const (
	// maxPossible bounds the possible objects.
	maxPossible = 64
	// leapShare is how far clutter jumps, as a share of the picture's size.
	leapShare = 0.06

	// A track needs at least this age, in seconds, and this way, in strides.
	confirmAge, confirmWay = 0.12, 0.17
	// Unrest above calm calls for leaps of way, by unrestCost, up to mostWay strides.
	calm, unrestCost, mostWay = 0.04, 25, 4
	// An outline is clear if it is so many times stronger in the image than in
	// the background, and faint if only so many.
	clearOutline, faintOutline = 2.5, 1.1
)

// spawn makes a possible object of each area that no object accounts for.
func (t *Tracker) spawn() {
	room := maxPossible + t.confirmedCount() - len(t.objects)
	for i := range t.areas {
		a := &t.areas[i]
		// What is coming into view is smaller than it will be.
		if room <= 0 || a.claimed || !t.sized(a.box, 0.5) || t.expected(a.box) {
			continue
		}
		o := t.newObject()
		o.box, o.first, o.rest, o.sightings, o.seen = a.box, a.box, a.box, 1, true
		o.course, o.unrest = newCourse(o.size()), t.unrestAt(a.box)
		t.teach(o)
		t.objects = append(t.objects, o)
		room--
	}
}

// expected reports whether a box lies where a confirmed object is hidden.
func (t *Tracker) expected(box geom.Box) bool {
	return slices.ContainsFunc(t.objects, func(o *object) bool {
		return o.confirmed() && !o.seen && enclosed(box, o.box.Scale(around))
	})
}

func (t *Tracker) newObject() *object {
	if len(t.spare) == 0 {
		return new(object)
	}
	o := t.spare[len(t.spare)-1]
	t.spare = t.spare[:len(t.spare)-1]
	*o = object{finding: finding{modes: o.modes[:0]}}
	return o
}

// sized reports whether a box has at least the given share of the smallest
// area, and no more than the largest.
func (t *Tracker) sized(box geom.Box, share float64) bool {
	part := box.Area() / t.image.Box().Area()
	return part >= share*t.config.MinArea && part <= t.config.MaxArea
}

// steady reports whether a possible object has much the size and look that it
// had a frame ago, so that its move can be believed.
func (t *Tracker) steady(o *object) bool {
	shared := min(o.box.W, o.last.W) * min(o.box.H, o.last.H)
	return t.atEdge(o.last) || 2*shared > max(o.box.Area(), o.last.Area()) && o.confidence > 0.4
}

// leap returns how far clutter may jump, in pixels.
func (t *Tracker) leap() float64 { return leapShare * math.Sqrt(t.image.Box().Area()) }

// stride returns the length in which the way that an object has come is judged.
func (t *Tracker) stride(o *object) float64 { return max(o.size(), t.leap()) }

// way returns how far an object has come, in strides.
func (t *Tracker) way(o *object) float64 {
	way := travel(o.first, o.box)
	if t.atEdge(o.first) && t.atEdge(o.box) && o.box.Area() > 2*o.first.Area() {
		// The picture's edge holds one side of what is coming in.
		way = max(way, 2*o.box.Center().Sub(o.first.Center()).Norm())
	}
	return way / t.stride(o)
}

func (t *Tracker) unrestAt(box geom.Box) float64 { return t.model.Unrest(box.Scale(1.5).Round()) }

// convincing reports whether a possible object has earned an id. It must have
// an outline of its own and have come some way: the further, the fainter that
// outline and the more restless the background about it.
func (t *Tracker) convincing(o *object) bool {
	way := t.way(o)
	if !o.seen || o.age < confirmAge || way < confirmWay || !t.sized(o.box, 1) {
		return false
	}
	if unrest := min(o.unrest, t.unrestAt(o.box)); way < min(unrestCost*(unrest-calm)*t.leap()/t.stride(o), mostWay) {
		return false
	}
	now, was := t.model.Outline(t.image, t.foreground, &o.home.Blob)
	return now > clearOutline*was ||
		now > max(faintOutline*was, t.config.contrast()) && travel(o.first, o.box) > 2*t.leap() && o.steadily >= 3
}

// reclaim mends a track that has gone off with another object, or lost its own,
// while that came out of hiding and was taken for a new one.
func (t *Tracker) reclaim() {
	for _, fresh := range t.objects {
		if fresh.confirmed() || !fresh.seen || t.atEdge(fresh.first) || t.crowded(fresh) {
			continue
		}
		if o := t.ownerOf(fresh); o != nil {
			t.place(o, geom.BoxAround(fresh.box.Center(), o.box.W, o.box.H))
			o.course, o.home, o.visible, o.confidence = fresh.course, fresh.home, fresh.visible, fresh.confidence
			o.seen, o.unseen, o.doubted, fresh.ended = true, 0, 0, true
		}
	}
}

// ownerOf returns the confirmed object nearby that has been in doubt since
// before fresh appeared, and fits there clearly better than where it is.
func (t *Tracker) ownerOf(fresh *object) (owner *object) {
	const (
		reach        = 2.5 // sizes
		poorFit, gap = 0.25, 0.15
	)
	var explained cellValues
	best := gap
	for _, o := range t.objects {
		near := fresh.first.Center().Sub(o.box.Center()).Norm() < reach*o.size()
		if !o.confirmed() || o.doubted <= fresh.age || !near || unlike(fresh.box, o.box) > peers {
			continue
		}
		if gain := t.fit(o, fresh.box, nil, &explained) - max(t.fit(o, o.box, t.objects, &explained), poorFit); gain > best {
			owner, best = o, gain
		}
	}
	return owner
}
