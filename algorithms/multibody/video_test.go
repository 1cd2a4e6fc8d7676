package multibody_test

import (
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/multibody"
	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// passing is a panning camera, and a sprite that crosses its path.
func passing(size geom.Size, frames int) (*scene.Scene, []*picture.Frame) {
	k := float64(size.Height) / 180
	s := &scene.Scene{
		Size: size, Frames: frames, Noise: 1, Background: scene.Leaves(2).Magnify(k / 2).Always(),
		Camera: scene.Steady(scene.Pose{}, scene.Pose{X: 1.5 * k}),
		Sprites: []scene.Sprite{{
			Texture: scene.Leaves(5).Magnify(k / 3), Size: geom.Size{Width: size.Height / 2, Height: size.Height / 2},
			Path: scene.Steady(scene.Pose{X: 40 * k, Y: -25 * k}, scene.Pose{Y: 2 * k, Angle: 0.005}),
		}},
	}
	var pictures []*picture.Frame
	for t := range frames {
		pictures = append(pictures, s.Render(t))
	}
	return s, pictures
}

func TestSkippedFramesArePredictedAndKeepTheRate(t *testing.T) {
	s, pictures := passing(geom.Size{Width: 320, Height: 180}, 30)
	var video multibody.Video
	video.Reset(s.Size, 1, 1)
	for i, frame := range pictures {
		want := motion.Tracked
		if i >= 12 && i%3 != 2 {
			video.Skip()
			want = motion.Occluded
		} else {
			video.Update(frame, multibody.VideoOptions{Points: 200})
		}
		if tracks := video.Tracks(); i >= 12 && (len(tracks) != 1 || tracks[0].State != want || tracks[0].Box.Overlap(s.Box(0, i)) < 0.6) {
			t.Fatalf("frame %d has the tracks %v, want %v, %v", i, tracks, s.Box(0, i), want)
		}
	}
	if roll := video.Bodies().List[1].Rotation[2]; roll < 0.004 || roll > 0.006 {
		t.Errorf("the sprite turns %.4f a frame, want 0.005", roll)
	}
}

func TestLargeFramesAreReportedInTheirOwnPixels(t *testing.T) {
	s, pictures := passing(geom.Size{Width: 1101, Height: 601}, 9)
	var video multibody.Video
	video.Reset(s.Size, 1, 1)
	for _, frame := range pictures {
		video.Update(frame, multibody.VideoOptions{})
	}
	if tracks, want := video.Tracks(), s.Box(0, 8); len(tracks) != 1 || tracks[0].Box.Overlap(want) < 0.7 {
		t.Errorf("got %v, want %v", tracks, want)
	}
}

func TestTooFewPointsMakeNoBody(t *testing.T) {
	_, pictures := passing(geom.Size{Width: 64, Height: 64}, 6)
	var video multibody.Video
	video.Reset(pictures[0].Size, 1, 1)
	for i, frame := range pictures {
		video.Update(frame, multibody.VideoOptions{Points: multibody.MinPoints - 1})
		if video.Skip(); len(video.Bodies().List) > 0 {
			t.Errorf("frame %d has the bodies %v", i, video.Bodies().List)
		}
	}
}

// shuttle returns a function that plays the next picture, forth and back.
func shuttle(pictures []*picture.Frame) func() {
	var video multibody.Video
	video.Reset(pictures[0].Size, 1, 1)
	turn, period := 0, 2*len(pictures)-2
	return func() {
		video.Update(pictures[min(turn%period, period-turn%period)], multibody.VideoOptions{})
		turn++
	}
}

func TestAFrameAllocatesNextToNothing(t *testing.T) {
	_, pictures := passing(geom.Size{Width: 160, Height: 90}, 8)
	next := shuttle(pictures)
	for range 60 {
		next()
	}
	if n := testing.AllocsPerRun(30, next); n > 2 {
		t.Errorf("%v allocations a frame", n)
	}
}

func BenchmarkVideo1080p(b *testing.B) {
	_, pictures := passing(geom.Size{Width: 1920, Height: 1080}, 12)
	next := shuttle(pictures)
	for b.Loop() {
		next()
	}
}
