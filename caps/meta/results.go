package meta

import (
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps/record"
)

// Results is memory for every kind of result. The zero value is ready.
type Results struct {
	camera  motion.Camera
	tracks  motion.Tracks
	bodies  motion.Bodies
	vectors motion.Field
}

// Read points the results of r at what the buffer carries, and sets the others
// to nil. They are valid until the next Read. Vectors, which are large, are
// read only on request.
func (m *Results) Read(r *record.Record, b Buffer, vectors bool) {
	r.Camera, r.Tracks, r.Bodies, r.Vectors = nil, nil, nil, nil
	if b.ReadCamera(&m.camera) {
		r.Camera = &m.camera
	}
	if b.ReadTracks(&m.tracks) {
		r.Tracks = &m.tracks
	}
	if b.ReadBodies(&m.bodies) {
		r.Bodies = &m.bodies
	}
	if vectors && b.ReadVectors(&m.vectors) {
		r.Vectors = &m.vectors
	}
}
