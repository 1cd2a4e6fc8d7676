package lfr_test

import (
	"fmt"
	"time"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/lfr"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

// A bright object crosses an empty picture, twice its width in each frame.
func ExampleTracker() {
	var tracker lfr.Tracker
	config := lfr.DefaultConfig()
	for second := range 5 {
		plane := picture.NewPlane(geom.Size{Width: 320, Height: 240})
		for y := 100; y < 150 && second > 0; y++ {
			picture.Fill(plane.Row(y)[40*second:][:20], 200)
		}
		frame := plane.Frame()
		for _, track := range tracker.Update(&frame, time.Second, nil, &config) {
			fmt.Println(second, track.ID, track.State, track.Box.Round())
		}
	}
	// Output:
	// 2 1 tracked (80,100)-(100,150)
	// 3 1 tracked (120,100)-(140,150)
	// 4 1 tracked (160,100)-(180,150)
}
