package siftmeanshift_test

import (
	"fmt"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/elements/internal/replay"
	"github.com/gstmotion/gstmotion/tests/dataset"
	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/scene"
)

var methods = []string{"fused", "meanshift", "sift", "flow", "combined"}

func sprite(tint scene.Color, path scene.Path) scene.Sprite {
	return scene.Sprite{Texture: scene.Leaves(2).Magnify(0.3).Tint(tint, 0.4), Size: geom.Size{Width: 52, Height: 52}, Path: path}
}

// stage returns a scene in which a reddish sprite follows a path.
func stage(frames int, path scene.Path) *scene.Scene {
	return &scene.Scene{
		Size: geom.Size{Width: 240, Height: 160}, Frames: frames, Background: scene.Leaves(1).Magnify(0.3).Always(),
		Sprites: []scene.Sprite{sprite(scene.Color{90, 100, 220}, path)},
	}
}

// tracker returns the element, set to follow boxes.
func tracker(method string, boxes ...geom.Box) string {
	var texts []string
	for _, b := range boxes {
		texts = append(texts, fmt.Sprintf("%g,%g,%g,%g", b.X, b.Y, b.W, b.H))
	}
	return fmt.Sprintf(` ! siftmeanshift name=tracker method=%s box="%s"`, method, strings.Join(texts, ";"))
}

// worst returns the least overlap of a sprite and its track from a frame on. It
// is 0 if the track is missing or not tracked in any of them.
func worst(result *harness.Result, s *scene.Scene, sprite, from int) float64 {
	least := 1.0
	for n := from; n < s.Frames; n++ {
		list := result.Frames[n].Tracks.List
		if len(list) <= sprite || list[sprite].ID != sprite+1 || list[sprite].State != motion.Tracked {
			return 0
		}
		least = min(least, list[sprite].Box.Overlap(s.Box(sprite, n)))
	}
	return least
}

func TestEveryMethodFollowsTwoTargetsTheSameWayTwice(t *testing.T) {
	s := stage(10, scene.Steady(scene.Pose{X: -70, Y: -35}, scene.Pose{X: 4, Y: 1}))
	s.Sprites = append(s.Sprites, sprite(scene.Color{150, 220, 80}, scene.Steady(scene.Pose{X: 70, Y: 35}, scene.Pose{X: -3})))
	source := harness.Source(t, s)
	for _, method := range methods {
		line := source + tracker(method, s.Box(0, 0), s.Box(1, 0))
		result := harness.Run(t, line)
		if overlap := min(worst(result, s, 0, 0), worst(result, s, 1, 0)); overlap < 0.7 {
			t.Errorf("%s: the overlap falls to %.2f", method, overlap)
		}
		if again := harness.Run(t, line); !reflect.DeepEqual(again.Frames[9].Tracks, result.Frames[9].Tracks) {
			t.Errorf("%s: got %v, and then %v", method, result.Frames[9].Tracks, again.Frames[9].Tracks)
		}
	}
}

func TestGreyAndThermalVideo(t *testing.T) {
	s := stage(10, scene.Steady(scene.Pose{X: -40}, scene.Pose{X: 6, Y: 2}))
	source := harness.Source(t, s)
	for _, filter := range []string{
		"videoconvert ! video/x-raw,format=GRAY8",
		"videobalance contrast=0.15 ! videoconvert ! video/x-raw,format=GRAY16_LE",
	} {
		if overlap := worst(harness.Run(t, source+" ! "+filter+tracker("fused", s.Box(0, 0))), s, 0, 0); overlap < 0.85 {
			t.Errorf("%s: the overlap falls to %.2f", filter, overlap)
		}
	}
}

func TestOddBoxesMoveWithThePicture(t *testing.T) {
	s := &scene.Scene{
		Size: geom.Size{Width: 640, Height: 96}, Frames: 6, Background: scene.Leaves(1).Magnify(0.3).Always(),
		Camera: scene.Steady(scene.Pose{}, scene.Pose{X: -1, Y: -1}),
	}
	boxes := []geom.Box{{X: 200, Y: 40, W: 4, H: 4}, {X: 20, Y: 40, W: 600, H: 9}, s.Size.Box(), {X: -30, Y: -20, W: 70, H: 60}}
	source := harness.Source(t, s)
	for _, method := range methods {
		list := harness.Run(t, source+tracker(method, boxes...)).Frames[5].Tracks.List
		if method != "fused" {
			continue // the others must only survive them
		}
		for i, box := range boxes {
			want := box.Move(geom.Point{X: 5, Y: 5})
			if len(list) != len(boxes) || list[i].State != motion.Tracked || list[i].Box.Overlap(want) < 0.6 {
				t.Errorf("want %v tracked in %.1v", want, list)
			}
		}
	}
}

func TestTargetIsLostAndFoundUnderTheSameID(t *testing.T) {
	away := func(n int) bool { return n >= 4 && n < 12 }
	path := func(n int) scene.Pose { return scene.Pose{X: 60 - 120*float64(n/12), Y: float64(n)} }
	s := stage(22, path)
	s.Gain = func(n int) float64 { return map[bool]float64{false: 1}[away(n)] }
	source := harness.Source(t, s)
	for _, method := range methods {
		result := harness.Run(t, source+tracker(method, s.Box(0, 0)))
		if list := result.Frames[4].Tracks.List; len(list) != 1 || list[0].State != motion.Lost || list[0].Box.Overlap(s.Box(0, 3)) < 0.7 {
			t.Errorf("%s: at the cut to black, got %v", method, list)
		}
		for _, frame := range result.Frames[5:12] {
			if len(frame.Tracks.List) > 0 {
				t.Errorf("%s: black frame %d has %v", method, frame.Frame, frame.Tracks.List)
			}
		}
		if overlap := worst(result, s, 0, 18); overlap < 0.7 {
			t.Errorf("%s: after its return the overlap is %.2f", method, overlap)
		}
		if ends, starts := len(result.Named("motion-track-end")), len(result.Named("motion-track-start")); ends != 1 || starts != 2 {
			t.Errorf("%s: %d messages of an end and %d of a start, want 1 and 2", method, ends, starts)
		}
	}
}

func TestCameraMetadataStartsTheSearch(t *testing.T) {
	s := stage(12, nil)
	s.Sprites[0].Size = geom.Size{Width: 12, Height: 12}
	s.Camera = func(n int) scene.Pose {
		return scene.Pose{X: 60 + 45*math.Cos(math.Pi*float64(n)), Zoom: -0.01 * float64(n)}
	}
	source := harness.Source(t, s)
	for _, method := range []string{"fused", "meanshift"} {
		alone := worst(harness.Run(t, source+tracker(method, s.Box(0, 0))), s, 0, 0)
		helped := worst(harness.Run(t, source+" ! "+replay.Element(t, replay.Camera(s))+tracker(method, s.Box(0, 0))), s, 0, 0)
		if helped < 0.7 || alone > 0.3 {
			t.Errorf("%s: the least overlap is %.2f with the camera's motion, and %.2f without", method, helped, alone)
		}
	}
}

func TestGainOfCameraMetadataUnderZoom(t *testing.T) {
	s := stage(24, scene.Steady(scene.Pose{X: 20, Y: -8}, scene.Pose{X: -0.5}))
	s.Size, s.Sprites[0].Size = geom.Size{Width: 320, Height: 180}, geom.Size{Width: 26, Height: 26}
	s.Camera = scene.Steady(scene.Pose{}, scene.Pose{Zoom: -0.04})
	source := harness.Source(t, s)
	mean := func(line string) (overlap float64) {
		for n, frame := range harness.Run(t, line).Frames {
			for _, track := range frame.Tracks.List {
				overlap += track.Box.Overlap(s.Box(0, n)) / float64(s.Frames)
			}
		}
		return overlap
	}
	// The fused method follows a zoom by itself, and must only lose nothing.
	for method, gain := range map[string]float64{"fused": 0.98, "meanshift": 1.3} {
		element := tracker(method, s.Box(0, 0))
		alone, helped := mean(source+element), mean(source+" ! mvextract ! ovfmcammotion"+element)
		t.Logf("%s: mean overlap %.3f alone, %.3f with the camera's motion", method, alone, helped)
		if helped < gain*alone {
			t.Errorf("%s: want at least %v times the overlap", method, gain)
		}
	}
}

func TestMethodChangesWhilePlaying(t *testing.T) {
	s := stage(12, scene.Steady(scene.Pose{X: -30}, scene.Pose{X: 4}))
	source := harness.Source(t, s)
	p := harness.New(t, source+tracker("fused", s.Box(0, 0)))
	p.OnFrame = func(f *harness.Frame) { p.Set("tracker", "method", methods[f.Frame/2%len(methods)]) }
	result, steady := p.Play().Wait(), harness.Run(t, source+tracker("fused", s.Box(0, 0)))
	if overlap := worst(result, s, 0, 0); overlap < 0.6 || reflect.DeepEqual(result.Frames[6].Tracks, steady.Frames[6].Tracks) {
		t.Errorf("the overlap falls to %.2f, or the method did not change", overlap)
	}
}

func TestBadOrMissingBox(t *testing.T) {
	const source = "videotestsrc num-buffers=3 ! video/x-raw,width=160,height=120 ! siftmeanshift"
	for _, box := range []string{"1,2,3", "10,10,0,5", "200,10,20,20"} {
		harness.Fails(t, source+" box="+box, "160x120", "x,y,w,h")
	}
	if result := harness.Run(t, source); len(result.Frames) != 3 || len(result.Warnings) != 1 {
		t.Errorf("with no target: %d frames, and the warnings %q", len(result.Frames), result.Warnings)
	}
}

func TestRealVideo(t *testing.T) {
	truth, err := os.ReadFile(dataset.Path(t, "single/otb-crossing/truth.txt"))
	if err != nil {
		t.Fatal(err)
	}
	boxes, err := geom.ParseBoxes(strings.Join(strings.Fields(string(truth)), ";"))
	if err != nil {
		t.Fatal(err)
	}
	video := dataset.Path(t, "single/otb-crossing/video.mp4")
	for n, frame := range harness.Run(t, "filesrc location="+video+" ! decodebin"+tracker("fused", boxes[0])).Frames {
		if list := frame.Tracks.List; len(list) != 1 || list[0].Box.Overlap(boxes[n]) < 0.5 {
			t.Fatalf("frame %d: got %v, want %v", n, list, boxes[n])
		}
	}
}
