package targets

import (
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/elements/internal/base"
)

// link names a track of an upstream tracker. The zero link stands for a bare
// detection, whose id may be no more than its place in a list.
type link struct {
	source string
	id     int
}

// detection is an object that upstream reports in a frame.
type detection struct {
	box  geom.Box
	link link
}

// upstream reads detections from buffers.
type upstream struct {
	tracks motion.Tracks
	found  []detection
}

// read returns the detections of a type, which are valid until the next call.
func (u *upstream) read(frame *base.Frame, roiType string) []detection {
	u.found = u.found[:0]
	if roiType == "" {
		return nil
	}
	frame.Buffer.ReadTracks(&u.tracks)
	for id, box := range frame.Buffer.Detections(roiType) {
		u.add(frame, box, u.trackOf(id, roiType, box))
	}
	return u.found
}

// add notes a box, unless it is unusable or comes of a track that was not seen.
func (u *upstream) add(frame *base.Frame, box geom.Box, track motion.Track) {
	if check(box, frame.Size) == nil && track.State == motion.Tracked {
		u.found = append(u.found, detection{box, link{track.Source, track.ID}})
	}
}

// trackOf returns the track that a region was made of, or the zero track.
func (u *upstream) trackOf(id int, roiType string, box geom.Box) motion.Track {
	for _, track := range u.tracks.List {
		if track.ID == id && track.Label == roiType && track.Box.Overlap(box) > 0 {
			return track
		}
	}
	return motion.Track{}
}
