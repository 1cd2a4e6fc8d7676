package blockmatch_test

import (
	"fmt"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/blockmatch"
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// hd returns two frames of a hand-held 1080p scene with a subject in it.
func hd() [2]*picture.Frame {
	s := scene.Scene{
		Size: geom.Size{Width: 1920, Height: 1080}, Noise: 1.5, Camera: scene.Steady(scene.Pose{}, scene.Pose{X: 7.3, Y: -2.6, Angle: 0.002}),
		Sprites: []scene.Sprite{{Texture: scene.Leaves(2), Size: geom.Size{Width: 400, Height: 700}, Path: scene.Steady(scene.Pose{}, scene.Pose{X: -9})}},
	}
	return [2]*picture.Frame{s.Render(0), s.Render(1)}
}

func BenchmarkMatch1080p(b *testing.B) {
	frames := hd()
	var field motion.Field
	for _, block := range []int{8, 16, 32} {
		b.Run(fmt.Sprint("block=", block), func(b *testing.B) {
			var matcher blockmatch.Matcher
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				matcher.Match(&field, frames[i%2], blockmatch.Options{Block: block})
			}
		})
	}
	b.Run("pyramid", func(b *testing.B) {
		var matcher blockmatch.Matcher
		for i := 0; b.Loop(); i++ {
			matcher.Observe(frames[i%2], 16)
		}
	})
}
