package dcf_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/dcf"
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/tests/scene"
)

var (
	size   = geom.Size{Width: 240, Height: 200}
	target = dcf.Pose{Center: size.Center(), W: 50, H: 40}
	window = dcf.WindowFor(target.W, target.H)
)

// moved returns two frames, between which a sprite moves before a still camera.
func moved(step scene.Pose) *scene.Scene {
	return &scene.Scene{
		Size: size, Frames: 2, Noise: 1, Camera: scene.Steady(scene.Pose{X: 300, Y: 200}, scene.Pose{}),
		Sprites: []scene.Sprite{{
			Texture: scene.Leaves(2).Magnify(0.3), Size: geom.Size{Width: 50, Height: 40},
			Square: true, Fixed: true, Path: scene.Steady(scene.Pose{}, step),
		}},
	}
}

// find trains a filter on the first frame, and looks around p in the second.
func find(s *scene.Scene, p dcf.Pose) (geom.Point, float64) {
	var sample dcf.Sample
	var response dcf.Response
	sample.Take(s.Render(0), target, window)
	filter := dcf.NewFilter(&sample, window)
	sample.Take(s.Render(1), p, window)
	filter.Respond(&response, &sample)
	return sample.Locate(response.Peak()), response.At(response.Peak())
}

func TestFilterFollowsTheTargetAndNotItsBackground(t *testing.T) {
	for _, step := range []scene.Pose{{}, {X: 1.5}, {X: -6.3, Y: 2.2}, {X: 25, Y: -30}, {X: 9, Y: 4, Angle: 1}} {
		s, start := moved(step), target
		start.Angle = step.Angle
		got, peak := find(s, start)
		if want := s.Box(0, 1).Center(); got.Sub(want).Norm() > 0.7 || peak < 0.25 {
			t.Errorf("%+v: got %.1f with a peak of %.2f, want %.1f", step, got, peak, want)
		}
	}
	if _, peak := find(moved(scene.Pose{X: 500}), target); peak > 0.15 {
		t.Errorf("the background alone gives a peak of %.2f", peak)
	}
}

func TestPeakIsPlacedBetweenCells(t *testing.T) {
	for _, want := range []geom.Point{{X: 0.3, Y: -0.45}, {X: -7.6, Y: 11.1}} {
		var r dcf.Response
		for y := range r {
			for x := range r[y] {
				d := geom.Point{X: float64(x - dcf.Side/2), Y: float64(y - dcf.Side/2)}.Sub(want)
				r[y][x] = float32(math.Exp(-d.Dot(d) / 2))
			}
		}
		if got := r.Peak(); got.Sub(want).Norm() > 0.04 || math.Abs(r.At(got)-1) > 0.03 {
			t.Errorf("got %.2f at %.2f, want 1 at %v", r.At(got), got, want)
		}
	}
}

func TestShapeMeasuresEachChange(t *testing.T) {
	f := moved(scene.Pose{}).Render(0)
	var shape dcf.Shape
	shape.Learn(f, target, 1)
	for _, want := range []dcf.Change{{}, {Scale: 0.08}, {Scale: -0.03}, {Aspect: 0.06}, {Angle: -0.1}} {
		got := shape.Measure(f, target.Change(dcf.Change{Scale: -want.Scale, Aspect: -want.Aspect, Angle: -want.Angle}))
		if max(math.Abs(got.Scale-want.Scale), math.Abs(got.Aspect-want.Aspect), math.Abs(got.Angle-want.Angle)) > 0.025 {
			t.Errorf("got %+.3f, want %+v", got, want)
		}
	}
}

func TestTemplateKnowsTheTargetInOtherLight(t *testing.T) {
	s := moved(scene.Pose{X: 70})
	s.Gain = func(t int) float64 { return 1 - 0.5*float64(t) }
	var template dcf.Template
	template.Learn(s.Render(0), target, 1)
	there := target.Move(geom.Translation(geom.Point{X: 70}))
	if same, other := template.Match(s.Render(1), there), template.Match(s.Render(1), target); same < 0.8 || other > 0.3 {
		t.Errorf("the target matches by %.2f, and the background by %.2f", same, other)
	}
}

func ExampleFilter() {
	video := moved(scene.Pose{X: 12, Y: -5})
	var sample dcf.Sample
	sample.Take(video.Render(0), target, window)
	filter := dcf.NewFilter(&sample, window)

	var response dcf.Response
	sample.Take(video.Render(1), target, window)
	filter.Respond(&response, &sample)
	fmt.Printf("%.0f\n", sample.Locate(response.Peak()).Sub(target.Center))
	// Output: {12 -5}
}
