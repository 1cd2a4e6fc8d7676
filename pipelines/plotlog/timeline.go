package main

import (
	"errors"
	"slices"
	"time"

	"gonum.org/v1/plot/plotter"

	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps/record"
)

// columns is how finely time is resolved: a little more than the picture shows.
const columns = 2000

// timeline is the camera's motion in each frame of a log.
type timeline struct {
	axis    string          // what x is
	x       []float64       // where each frame starts, and where the last one ends
	cameras []motion.Camera // zero where a frame has none
}

// span is a stretch of the x axis.
type span struct{ from, to float64 }

func newTimeline(records []record.Record) (*timeline, error) {
	if !slices.ContainsFunc(records, func(r record.Record) bool { return r.Camera != nil }) {
		return nil, errors.New("the log has no camera motion; put mvextract ! ovfmcammotion before motionlog")
	}
	t := &timeline{axis: "Seconds", cameras: make([]motion.Camera, len(records))}
	for i, r := range records {
		if r.Camera != nil {
			t.cameras[i] = *r.Camera
		}
	}
	if t.x = seconds(records, func(r *record.Record) time.Duration { return r.RunningTime }); t.x == nil {
		t.x = seconds(records, func(r *record.Record) time.Duration { return r.PTS })
	}
	if t.x == nil {
		t.axis = "Frame"
		for i := range len(records) + 1 {
			t.x = append(t.x, float64(i))
		}
	}
	return t, nil
}

// seconds returns the frames' edges on a clock, or nil if the clock is missing,
// stands still or goes back, as it does across a seek.
func seconds(records []record.Record, clock func(*record.Record) time.Duration) (x []float64) {
	for i := range records {
		if clock(&records[i]) == record.NoTime {
			return nil
		}
		x = append(x, clock(&records[i]).Seconds())
	}
	last := len(x) - 1
	if !slices.IsSorted(x) || x[0] == x[last] {
		return nil
	}
	return append(x, x[last]+(x[last]-x[0])/float64(last))
}

func (t *timeline) whole() span { return span{t.x[0], t.x[len(t.x)-1]} }

func (t *timeline) cuts() (at []float64) {
	for i := range t.cameras {
		if t.cameras[i].Cut {
			at = append(at, t.x[i])
		}
	}
	return at
}

// spans returns the stretches in which a pattern holds. A frame with no measure
// has none, though it says "still".
func (t *timeline) spans(pattern motion.Patterns) (spans []span) {
	for i := range t.cameras {
		switch last := len(spans) - 1; {
		case t.cameras[i].Patterns&pattern == 0 || t.cameras[i].Confidence <= 0:
		case last >= 0 && spans[last].to == t.x[i]:
			spans[last].to = t.x[i+1]
		default:
			spans = append(spans, span{t.x[i], t.x[i+1]})
		}
	}
	return spans
}

// curves returns a value over time, broken where it is not known. Of the frames
// in one column it keeps the lowest and the highest, so that no peak is lost.
func (t *timeline) curves(value func(*motion.Camera) (v float64, known bool)) (curves []plotter.XYs) {
	whole := t.whole()
	columnOf := func(x float64) int { return int(columns * (x - whole.from) / (whole.to - whole.from)) }
	var curve plotter.XYs
	for i := range t.cameras {
		y, known := value(&t.cameras[i])
		switch n := len(curve); {
		case !known && n > 0:
			curves, curve = append(curves, curve), nil
		case !known:
		case n >= 2 && columnOf(curve[n-2].X) == columnOf(t.x[i]):
			a, b := curve[n-2].Y, curve[n-1].Y
			curve[n-2].Y, curve[n-1].Y = min(a, b, y), max(a, b, y)
		default:
			curve = append(curve, plotter.XY{X: t.x[i], Y: y})
		}
	}
	if len(curve) > 0 {
		curves = append(curves, curve)
	}
	return curves
}
