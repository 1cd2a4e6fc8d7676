package fused

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/dcf"
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

const (
	// ringWindows is the number of windows searched around a target that has
	// just gone, in case it jumped. One finds it within windowReach cells.
	ringWindows = 6
	windowReach = 9.0
	// anywhere is a spread that favours no place in a window.
	anywhere = 100.0
	// sweepAfter is the number of unseen frames after which the whole frame
	// is searched, and sweepWindows the windows that one frame takes.
	sweepAfter   = 4
	sweepWindows = 3
)

// lookFurther searches beyond the window in which the target was expected. It
// does a bounded amount of work, and goes on from there in the next frame.
func (t *Tracker) lookFurther(f *picture.Frame, expected dcf.Pose) (sighting, bool) {
	var room [max(ringWindows, sweepWindows) + 1]geom.Point
	places, d := room[:0], &t.finder
	w, h := 2*windowReach*expected.W/t.model.window.Cols, 2*windowReach*expected.H/t.model.window.Rows
	switch {
	case t.unseen == 0:
		places = append(places, t.pose.Center) // in case the camera's motion is wrong
		for i := range ringWindows {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / ringWindows)
			places = append(places, expected.Center.Add(geom.Point{X: w * cos, Y: h * sin}))
		}
	case t.unseen < sweepAfter:
		return sighting{}, false
	case d.turn%2 == 0:
		d.turn++
		places = append(places, d.byColours(f, &t.model, expected, geom.Box{}, d.turn/2).Center)
		for i := range sweepWindows {
			places = append(places, geom.Tile(f.Size, w, h, 0, d.turn/2*sweepWindows+i).Center())
		}
	default:
		d.turn++
		if p, ok := d.byFeatures(f, expected, d.turn/2); ok {
			return t.verify(f, t.bound(p), uncovered)
		}
		return sighting{}, false
	}
	return t.verify(f, t.bestOf(f, expected, places), d.needed())
}

// bestOf searches around each place for a target of the shape of p.
func (t *Tracker) bestOf(f *picture.Frame, p dcf.Pose, places []geom.Point) (best dcf.Pose) {
	highest := math.Inf(-1)
	for _, p.Center = range places {
		if found, score := t.model.search(f, p, anywhere); score > highest {
			best, highest = found, score
		}
	}
	return best
}

// verify reports whether the target is near p with the health that is needed.
func (t *Tracker) verify(f *picture.Frame, p dcf.Pose, needed float64) (sighting, bool) {
	p, _ = t.model.search(f, p, leastSpread)
	s := t.examine(f, p)
	return s, s.health >= needed
}
