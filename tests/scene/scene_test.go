package scene

import (
	"math"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

func TestPixelsMoveAsTheTruthSays(t *testing.T) {
	s := Scene{
		Size: geom.Size{Width: 96, Height: 64}, Frames: 2, Camera: Steady(Pose{}, Pose{X: 3, Y: -2}),
		Sprites: []Sprite{{Texture: Leaves(2), Size: geom.Size{Width: 20, Height: 30}, Path: Steady(Pose{}, Pose{X: 8})}},
	}
	if got, want := s.Box(0, 1), (geom.Box{X: 43, Y: 19, W: 20, H: 30}); got != want {
		t.Errorf("box %v, want %v", got, want)
	}
	before, _ := s.Render(0).Direct(picture.Y)
	now, _ := s.Render(1).Direct(picture.Y)
	for p, want := range map[geom.Point]geom.Point{{X: 10, Y: 10}: {X: -3, Y: 2}, {X: 53, Y: 34}: {X: 5, Y: 2}} {
		if got := s.Flow(p, 1); got.Sub(want).Norm() > 1e-9 {
			t.Errorf("flow at %v is %v, want %v", p, got, want)
		}
		from := p.Sub(want)
		if a, b := now.At(int(p.X), int(p.Y)), before.At(int(from.X), int(from.Y)); math.Abs(float64(a)-float64(b)) > 1 {
			t.Errorf("%v shows %d, but came from a pixel of %d", p, a, b)
		}
	}
}
