package motionsei_test

import (
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/replay"
	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/scene"
)

var clip = scene.Scene{
	Size: geom.Size{Width: 128, Height: 96}, Frames: 12,
	Camera:  scene.Steady(scene.Pose{X: 300}, scene.Pose{X: 1}),
	Sprites: []scene.Sprite{{Texture: scene.Leaves(2), Size: geom.Size{Width: 24, Height: 24}, Path: scene.Steady(scene.Pose{X: 280}, scene.Pose{X: 3})}},
}

// The results of frame n differ from those of every other frame. The recording
// in testdata holds them, so they must never change.
func cameraOf(n int) motion.Camera {
	c := motion.NewCamera(clip.Size, 1, geom.Translation(geom.Point{X: -1, Y: float64(n) / 64}))
	c.Confidence, c.Patterns, c.Cut, c.Mixture = 0.8, motion.PanRight, n == 5, motion.Mixture{Stable: 0.6, Wander: 0.2, Lost: 0.2}
	return c
}

func trackOf(n, id int) motion.Track {
	return motion.Track{
		ID: id, Source: "truth", Label: "ball", State: motion.State(n % 2), Confidence: 0.4,
		Box: geom.Box{X: 32.25 + 2*float64(n), Y: 36, W: 24, H: 24},
	}
}

// truth returns an element that attaches the results, with so many tracks.
func truth(t *testing.T, count int) string {
	t.Helper()
	return replay.Element(t, func(n int, frame *base.Frame) {
		camera, tracks := cameraOf(n), motion.Tracks{Size: clip.Size}
		for i := range count {
			tracks.List = append(tracks.List, trackOf(n, i+1))
		}
		frame.Buffer.WriteCamera(&camera)
		frame.Buffer.WriteTracks(&tracks)
	})
}

// source returns the start of a pipeline that plays the clip with its results.
func source(t *testing.T, tracks int) string {
	t.Helper()
	return harness.Source(t, &clip) + " ! videoconvert ! video/x-raw,format=I420 ! " + truth(t, tracks)
}

// checkResults requires that every frame came with its own results.
func checkResults(t *testing.T, result *harness.Result) {
	t.Helper()
	if len(result.Frames) != clip.Frames || len(result.Warnings) > 0 {
		t.Fatalf("%d frames, want %d; warnings: %q", len(result.Frames), clip.Frames, result.Warnings)
	}
	for n, frame := range result.Frames {
		if frame.Camera == nil || *frame.Camera != cameraOf(n) {
			t.Fatalf("frame %d has the camera %+v, want %+v", n, frame.Camera, cameraOf(n))
		}
		want := trackOf(n, 1)
		if frame.Tracks == nil || len(frame.Tracks.List) != 1 || frame.Tracks.List[0] != want {
			t.Fatalf("frame %d has the tracks %+v, want %+v", n, frame.Tracks, want)
		}
		if len(frame.Regions) != 1 || frame.Regions[0].ID != 1 || frame.Regions[0].Box.Round() != want.Box.Round() {
			t.Fatalf("frame %d has the regions %+v, want one at %v", n, frame.Regions, want.Box)
		}
	}
}
