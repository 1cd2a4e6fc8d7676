package lfr

import (
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/internal/blob"
)

// blink is the seconds for which a possible object may go unseen.
const blink = 0.2

// review ends and confirms objects, and reports the tracks.
func (t *Tracker) review() {
	for _, o := range t.objects {
		o.proven = o.proven || t.way(o) > 1
		if o.confirmed() && o.seen && o.still > max(t.config.StopTime.Seconds(), 1) {
			t.absorb(o)
			o.ended = true
		}
		o.ended = o.ended || t.over(o)
	}
	t.admit()
	t.sweep()
}

// admit confirms the objects that have earned it, as far as there is room. If
// there are too many already, the newest end.
func (t *Tracker) admit() {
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
		if t.refused = room <= 0; !t.refused {
			t.lastID++
			o.id, room = t.lastID, room-1
		}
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

// merge ends each object that has lain on another for too long. One that has
// led no life of its own is a piece of the other, and goes sooner.
func (t *Tracker) merge(dt float64) {
	for _, o := range t.objects {
		i := slices.IndexFunc(t.objects, o.liesOn)
		if i < 0 {
			if o.doubled = max(o.doubled-dt, 0); o.seen && !t.crowded(o) {
				o.apart += dt
			}
			continue
		}
		// Of two that lie on each other, the one that shows less gives way.
		host := t.objects[i]
		yields := !host.liesOn(o) || o.visible <= host.visible
		o.doubled += dt
		o.ended = !o.confirmed() || yields && o.doubled > min(o.apart, t.config.OcclusionTime.Seconds())
	}
}

// liesOn reports whether o is within a confirmed object, or half so while one
// of the two hardly shows.
func (o *object) liesOn(host *object) bool {
	if host.ended || !host.contests(o, o.box) || !o.seen && !host.seen {
		return false
	}
	return enclosed(o.box, host.box) || inside(o.box, host.box) > 0.5 && min(o.visible, host.visible) < 1.5*enough
}

// over reports whether an object has left the picture, stayed hidden too long
// or grown too large.
func (t *Tracker) over(o *object) bool {
	switch {
	case o.seen:
		return !t.sized(o.box, 0)
	case !o.confirmed():
		return o.sightings < 3 || o.unseen > blink
	case inside(o.predicted, t.image.Box()) < 0.6, o.home == nil && t.atEdge(o.predicted) && t.atEdge(o.last):
		return true
	case !o.proven && o.unseen > o.age/2:
		return true
	}
	return o.unseen > t.config.OcclusionTime.Seconds()
}

// absorb makes a stopped object part of the background.
func (t *Tracker) absorb(o *object) {
	r := o.box.Scale(around).Round().Intersect(t.foreground.Bounds())
	for y := r.Min.Y; y < r.Max.Y; y++ {
		t.model.Absorb(t.image, blob.Run{Y: y, From: r.Min.X, To: r.Max.X}, true)
	}
}
