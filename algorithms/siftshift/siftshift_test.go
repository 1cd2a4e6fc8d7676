package siftshift_test

import (
	"fmt"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/siftshift"
	"github.com/gstmotion/gstmotion/tests/scene"
)

var (
	red     = scene.Color{90, 100, 220}
	painted = scene.Leaves(2).Magnify(0.3).Tint(red, 0.4)
)

func stage(texture scene.Texture, frames int, step scene.Pose) *scene.Scene {
	return &scene.Scene{
		Size: geom.Size{Width: 240, Height: 160}, Frames: frames,
		Camera: scene.Steady(scene.Pose{X: 300, Y: 200}, scene.Pose{}),
		Sprites: []scene.Sprite{{
			Texture: texture, Size: geom.Size{Width: 56, Height: 56}, Fixed: true, Path: scene.Steady(scene.Pose{}, step),
		}},
	}
}

// last returns the track in the last frame of a scene, and its overlap with the truth.
func last(s *scene.Scene, method siftshift.Method) (track motion.Track, overlap float64) {
	tracker := siftshift.New(s.Render(0), s.Box(0, 0), method, 1)
	for n := 1; n < s.Frames; n++ {
		track = tracker.Track(s.Render(n), geom.Identity())
	}
	return track, track.Box.Overlap(s.Box(0, s.Frames-1))
}

func TestFeaturesAndFlowFollowScaleAndRotation(t *testing.T) {
	s := stage(painted, 12, scene.Pose{X: 3, Y: -1, Zoom: 0.025, Angle: 0.06})
	for _, method := range []siftshift.Method{siftshift.SIFT, siftshift.Flow} {
		if track, overlap := last(s, method); track.State != motion.Tracked || overlap < 0.85 {
			t.Errorf("method %d: %v with an overlap of %.2f", method, track.State, overlap)
		}
	}
}

func TestCombinationHoldsWhereEitherHalfFails(t *testing.T) {
	// A plain square has no features to match.
	plain := stage(scene.Flat(red), 4, scene.Pose{X: 9})
	plain.Background = scene.Flat(scene.Color{90, 128, 128}).Always()
	// Mean shift settles on the background when the target's colours jump away.
	jumping := stage(painted, 2, scene.Pose{X: 36, Y: 36})
	jumping.Background = scene.Leaves(2).Magnify(0.9).Tint(red, 0.4).Always()
	for half, s := range map[siftshift.Method]*scene.Scene{siftshift.SIFT: plain, siftshift.MeanShift: jumping} {
		_, alone := last(s, half)
		if _, both := last(s, siftshift.Combined); both < 0.8 || alone > both-0.15 {
			t.Errorf("method %d has an overlap of %.2f, and the combination %.2f", half, alone, both)
		}
	}
}

func TestFeaturesAreNotLearntFromACover(t *testing.T) {
	s := stage(painted, 10, scene.Pose{X: 3})
	s.Sprites = append(s.Sprites, scene.Sprite{
		Texture: scene.Leaves(1).Magnify(0.3).Tint(scene.Color{150, 200, 60}, 0.6), Size: geom.Size{Width: 200, Height: 160},
		Fixed: true, Square: true, Visible: func(n int) bool { return n >= 3 && n < 9 },
	})
	for _, method := range []siftshift.Method{siftshift.SIFT, siftshift.Combined} {
		s.Frames = 9
		if track, _ := last(s, method); track.State != motion.Occluded {
			t.Errorf("method %d: a covered target is %v", method, track.State)
		}
		s.Frames = 10
		if track, overlap := last(s, method); track.State != motion.Tracked || overlap < 0.85 {
			t.Errorf("method %d: afterwards it is %v with an overlap of %.2f", method, track.State, overlap)
		}
	}
}

func BenchmarkTrack(b *testing.B) {
	s := stage(painted, 1, scene.Pose{})
	f := s.Render(0)
	for method, name := range []string{"meanshift", "sift", "flow", "combined"} {
		b.Run(name, func(b *testing.B) {
			tracker := siftshift.New(f, s.Box(0, 0), siftshift.Method(method), 1)
			b.ReportAllocs()
			for b.Loop() {
				tracker.Track(f, geom.Identity())
			}
		})
	}
}

func ExampleTracker() {
	video := stage(painted, 2, scene.Pose{X: 10, Y: 4})
	tracker := siftshift.New(video.Render(0), video.Box(0, 0), siftshift.Combined, 1)
	track := tracker.Track(video.Render(1), geom.Identity())
	fmt.Println(track.State, track.Box.Overlap(video.Box(0, 1)) > 0.9)
	// Output: tracked true
}
