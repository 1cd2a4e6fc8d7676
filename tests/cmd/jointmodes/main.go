// Command jointmodes compares jointregtrack's modes on generated scenes, with
// small and large objects under small and large camera motion, and prints a
// Markdown table.
//
//	go run ./tests/cmd/jointmodes
package main

import (
	"flag"
	"fmt"
	"math/rand/v2"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/jointtrack"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// heldOverlap is the overlap with the true box above which a frame is held.
const heldOverlap = 0.5

func main() {
	frames := flag.Int("frames", 100, "length of each scene")
	seed := flag.Uint64("seed", 1, "chooses the textures and the camera's jolts")
	flag.Parse()

	fmt.Println("| Object | Camera motion | Held, `joint` | Held, `sequential` | Held, `none` | Error, `joint` | Error, `sequential` |")
	fmt.Println("|---|---|--:|--:|--:|--:|--:|")
	names := [...]string{"small", "large"}
	for i, object := range [...]geom.Size{{Width: 24, Height: 20}, {Width: 400, Height: 270}} {
		for j, jolt := range [...]float64{1, 30} {
			runs := compare(newScene(object, jolt, max(*frames, 2), *seed))
			fmt.Printf("| %s | %s | %.0f%% | %.0f%% | %.0f%% | %.2f px | %.2f px |\n", names[i], names[j],
				100*runs[0].held, 100*runs[1].held, 100*runs[2].held, runs[0].cornerError, runs[1].cornerError)
		}
	}
}

// newScene returns a scene whose camera shakes by a standard deviation of jolt
// pixels across.
func newScene(object geom.Size, jolt float64, frames int, seed uint64) *scene.Scene {
	return &scene.Scene{
		Size: geom.Size{Width: 640, Height: 360}, Frames: frames, Noise: 4,
		Background: scene.Leaves(seed + 1).Magnify(2).Always(),
		Sprites: []scene.Sprite{{
			Texture: scene.Leaves(seed + 2).Magnify(0.5), Size: object, Square: true,
			Path: scene.Sway(scene.Pose{X: 90, Y: 30, Zoom: 0.05}, 80),
		}},
		Camera: func(t int) scene.Pose {
			normal := rand.New(rand.NewPCG(seed, uint64(t))).NormFloat64
			return scene.Pose{X: normal(), Y: 0.6 * normal(), Zoom: 4e-4 * normal(), Angle: 8e-4 * normal()}.Mul(jolt)
		},
	}
}

// run is one mode at work, and its means over the frames after the first.
type run struct {
	tracker           jointtrack.Tracker
	targets           []*jointtrack.Target
	held, cornerError float64
}

func compare(s *scene.Scene) *[3]run {
	var runs [3]run
	for t := range s.Frames {
		frame := s.Render(t)
		for i, mode := range [...]jointtrack.Mode{jointtrack.Joint, jointtrack.Sequential, jointtrack.None} {
			runs[i].step(s, t, frame, mode)
		}
	}
	return &runs
}

func (r *run) step(s *scene.Scene, t int, frame *picture.Frame, mode jointtrack.Mode) {
	options := jointtrack.DefaultOptions()
	options.Mode = mode
	camera := r.tracker.Track(frame, r.targets, &options)
	if t == 0 {
		r.targets = append(r.targets, r.tracker.NewTarget(frame, s.Box(0, 0)))
		return
	}
	share := 1 / float64(s.Frames-1)
	r.cornerError += share * camera.Matrix.CornerDistance(s.Motion(t), s.Size)
	if result := r.targets[0].Result(); result.State != motion.Lost && result.Box.Overlap(s.Box(0, t)) > heldOverlap {
		r.held += share
	}
}
