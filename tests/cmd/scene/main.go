// Command scene writes the demonstration scene to standard output, as
// YUV4MPEG2: a hand-held camera that pans, zooms, rolls and cuts, while objects
// pass before it.
package main

import (
	"log"
	"os"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/tests/scene"
)

const framesAMove = 40

// moves is what the camera does, each for framesAMove frames.
var moves = []scene.Pose{{X: 5}, {Zoom: -0.006}, {Y: 3, X: -3}, {Angle: 0.004}, {X: -5}, {Zoom: 0.006}}

func camera(t int) (pose scene.Pose) {
	for i := range t {
		pose = pose.Add(moves[i/framesAMove%len(moves)])
	}
	return pose
}

func main() {
	ball := func(seed uint64, color scene.Color, period float64) scene.Sprite {
		return scene.Sprite{
			Texture: scene.Leaves(seed).Tint(color, 0.55), Size: geom.Size{Width: 170, Height: 170},
			Path: scene.Sway(scene.Pose{X: 380, Y: 170, Angle: 0.6}, period).Plus(camera),
		}
	}
	demo := scene.Scene{
		Size: geom.Size{Width: 960, Height: 540}, Frames: framesAMove * len(moves), Noise: 1.5,
		Camera:     scene.Sway(scene.Pose{X: 0.5, Y: 0.5}, 17).Plus(camera),
		Background: func(t int) scene.Texture { return scene.Leaves(uint64(1 + t/(4*framesAMove))).Magnify(1.6) },
		Sprites:    []scene.Sprite{ball(5, scene.Color{170, 60, 200}, 190), ball(6, scene.Color{120, 210, 70}, 270)},
	}
	if err := demo.WriteY4M(os.Stdout); err != nil {
		log.Fatal(err)
	}
}
