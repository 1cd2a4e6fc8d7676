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
	Frame int       // counted from 0
	Size  geom.Size // zero if the buffers are not video

	PTS, RunningTime, Duration time.Duration // each may be NoTime

	Timecode  string    // HH:MM:SS:FF, or HH:MM:SS;FF with dropped frames; "" if there is none
	Reference Reference // zero if there is none

	Camera  *motion.Camera
	Tracks  *motion.Tracks
	Bodies  *motion.Bodies
	Vectors *motion.Field
}

// Reference is the time of a frame on a clock outside the pipeline.
type Reference struct {
	Clock string        // such as "timestamp/x-ntp"
	Time  time.Duration // since the clock's epoch, which for NTP is 1900
}

// camera returns the camera's motion, which is none where it is not known.
func (r *Record) camera() motion.Camera {
	if r.Camera == nil {
		return motion.UnknownCamera(r.Size)
	}
	return *r.Camera
}
