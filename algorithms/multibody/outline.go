package multibody

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

const (
	// pointSize is the side of what a point stands for.
	pointSize = 8
	// reach is how many times its longer side a box looks around for more of
	// its body.
	reach = 0.4
)

// outline returns the box of a body. It grows from where the body's points are
// thickest, in the last box if there are any, and leaves out those far off that
// merely move alike.
func (r *roster) outline(e *entry, slots []int) geom.Box {
	heart, most := slots[0], -1
	for _, slot := range slots {
		score := r.friends(slot)
		if e.box.Contains(r.paths[slot].at[0]) {
			score += degree / 2
		}
		if score > most {
			heart, most = slot, score
		}
	}
	around := func(slot int) geom.Box { return geom.BoxAround(r.paths[slot].at[0], pointSize, pointSize) }
	box := around(heart)
	for _, near := range r.nearest[heart][:min(degree, len(r.live)-1)] {
		if r.trails[near.slot].body == e.id {
			box = box.Union(around(near.slot))
		}
	}
	for before := (geom.Box{}); box.Area() > before.Area()+1; {
		before = box
		margin := 2 * reach * max(box.W, box.H)
		within := geom.BoxAround(box.Center(), box.W+margin, box.H+margin)
		for _, slot := range slots {
			if within.Contains(r.paths[slot].at[0]) && r.friends(slot) > 0 {
				box = box.Union(around(slot))
			}
		}
	}
	e.box = box
	return box
}

// friends returns how many of a point's nearest points are in its body.
func (r *roster) friends(slot int) (n int) {
	for _, near := range r.nearest[slot][:min(degree, len(r.live)-1)] {
		if r.trails[near.slot].body == r.trails[slot].body {
			n++
		}
	}
	return n
}

// confidence rises from 0 to 1 with how much better a body's own motion
// explains its points than any other does.
func (r *roster) confidence(slots []int) float64 {
	sum := 0.0
	for _, slot := range slots {
		own := r.current.groups[r.trails[slot].group].cost[slot]
		sum += 1 - math.Exp(min(own-r.current.rival(slot), 0))
	}
	return sum / float64(len(slots))
}
