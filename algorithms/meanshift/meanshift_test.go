package meanshift_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/meanshift"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// ball is a red ball on green that moves by step each frame.
func ball(step scene.Pose) *scene.Scene {
	return &scene.Scene{
		Size: geom.Size{Width: 160, Height: 120}, Frames: 2, Background: scene.Flat(scene.Color{120, 90, 90}).Always(),
		Sprites: []scene.Sprite{{
			Texture: scene.Flat(scene.Color{90, 110, 200}), Size: geom.Size{Width: 40, Height: 40},
			Path: scene.Steady(scene.Pose{}, step),
		}},
	}
}

func TestCoefficientIsTheRootOfTheSharedWeight(t *testing.T) {
	s := ball(scene.Pose{})
	f, box := s.Render(0), s.Box(0, 0)
	model := meanshift.New(f, box.Scale(0.6))
	for _, c := range []struct {
		box  geom.Box
		want float64
	}{
		{box.Scale(0.6), 1},
		{box.Move(geom.Point{X: 50}), 0},
		// Within half its radius lie 7/16 of an Epanechnikov kernel.
		{box.Scale(2), math.Sqrt(7.0 / 16)},
	} {
		if got := model.Coefficient(f, c.box); math.Abs(got-c.want) > 0.04 {
			t.Errorf("%v: got %.3f, want %.3f", c.box, got, c.want)
		}
	}
}

func TestClimbsFromAnyDirection(t *testing.T) {
	for angle := 0.0; angle < 2*math.Pi; angle += 0.7 {
		s := ball(scene.Pose{X: 22 * math.Cos(angle), Y: 22 * math.Sin(angle)})
		box, coefficient := meanshift.New(s.Render(0), s.Box(0, 0)).Climb(s.Render(1), s.Box(0, 0))
		if off := box.Center().Sub(s.Box(0, 1).Center()).Norm(); off > 2.5 || coefficient < 0.98 {
			t.Errorf("at %.1f radians: %.1f px off, coefficient %.2f", angle, off, coefficient)
		}
	}
}

func TestBoxFollowsTheSize(t *testing.T) {
	s := ball(scene.Pose{Zoom: math.Log(0.7)})
	box, smaller := s.Box(0, 0), s.Render(1)
	model := meanshift.New(s.Render(0), box)
	for range 60 {
		box, _ = model.Track(smaller, box)
	}
	if overlap := box.Overlap(s.Box(0, 1)); overlap < 0.75 {
		t.Errorf("got %.0f, want %.0f", box, s.Box(0, 1))
	}
}

func ExampleModel_Climb() {
	video := ball(scene.Pose{X: 15, Y: -10})
	model := meanshift.New(video.Render(0), video.Box(0, 0))
	box, _ := model.Climb(video.Render(1), video.Box(0, 0))
	fmt.Println(box.Overlap(video.Box(0, 1)) > 0.85)
	// Output: true
}
