package motion

import (
	"math"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

var size = geom.Size{Width: 100, Height: 50}

func TestCameraSigns(t *testing.T) {
	// The picture moves left and down, grows, and turns anticlockwise.
	c := NewCamera(size, 1, geom.Similarity(size.Center(), 1.1, -math.Pi/180, geom.Point{X: -3, Y: 2}))
	for name, off := range map[string]float64{"pan": c.Pan - 3, "tilt": c.Tilt - 2, "zoom": c.Zoom - 1.1, "roll": c.Roll - 1} {
		if math.Abs(off) > 1e-9 {
			t.Errorf("%s is off by %g", name, off)
		}
	}
}

func TestResultsFollowScaling(t *testing.T) {
	view := Scaled(size, geom.Size{Width: 200, Height: 25})
	camera := NewCamera(size, 1, geom.Translation(geom.Point{X: -3, Y: 2}))
	if c := camera.Warp(view); c.Pan != 6 || c.Tilt != 1 || c.Size != view.Size {
		t.Errorf("camera %+v", c)
	}
	var field, scaled Field
	field.Reset(size, 16)
	field.Set(field.Cols+1, geom.Point{X: 1, Y: 4}, 0.5)
	scaled.Warp(&field, view)
	if !scaled.Valid() || scaled.Cols != 13 || scaled.Vector(3) != (geom.Point{X: 2, Y: 2}) || scaled.Confidence[3] != 0.5 {
		t.Errorf("field %+v", scaled)
	}
	tracks := Tracks{List: []Track{{Box: geom.Box{X: 10, Y: 10, W: 20, H: 20}}}}
	if tracks.Warp(view); tracks.List[0].Box != (geom.Box{X: 20, Y: 5, W: 40, H: 10}) {
		t.Errorf("track %+v", tracks.List[0])
	}
}

func TestNamesRoundTrip(t *testing.T) {
	for p := range RollCCW << 1 {
		if got := ParsePatterns(p.String()); got != p {
			t.Fatalf("%q read as %q", p, got)
		}
	}
	for s := range Lost + 1 {
		if got := ParseState(s.String()); got != s {
			t.Fatalf("%q read as %q", s, got)
		}
	}
}
