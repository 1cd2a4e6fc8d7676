// Package record holds what is known of one frame, and writes and reads it in
// the formats of motionlog. It needs neither cgo nor GStreamer.
package record

import (
	"time"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

// NoTime stands for a time that is not known.
const NoTime time.Duration = -1

// Record is one frame and its results. A result that is absent is nil.
type Record struct {
	Frame int           // counted from 0
	PTS   time.Duration // or NoTime
	Size  geom.Size     // zero if the buffers are not video

	Camera  *motion.Camera
	Tracks  *motion.Tracks
	Bodies  *motion.Bodies
	Vectors *motion.Field
}
