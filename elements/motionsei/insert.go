package motionsei

import (
	"errors"
	"fmt"

	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps/sei"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
)

// Insert is motionseiinsert.
var Insert = &base.Filter[insertSettings, *inserter]{
	Info: base.Info{
		Name: "motionseiinsert", Title: "Motion SEI inserter", Class: "Filter/Metadata/Video",
		Description: "Writes camera motion and tracks into H.264 or H.265, as one SEI message a frame",
	},
	Caps:       streamCaps,
	Access:     base.Metadata,
	Properties: (*insertSettings).properties,
	New:        func(e *base.Element) *inserter { return &inserter{element: e} },
}

type insertSettings struct {
	camera, tracks bool
}

func (s *insertSettings) properties() []prop.Property {
	return []prop.Property{
		prop.Bool{Name: "camera", Value: &s.camera, Default: true, Blurb: "Carry the camera's motion"},
		prop.Bool{Name: "tracks", Value: &s.tracks, Default: true, Blurb: "Carry the tracks"},
	}
}

type inserter struct {
	stream
	element *base.Element
	encoder sei.Encoder
	camera  motion.Camera
	tracks  motion.Tracks
}

func (in *inserter) Process(frame *base.Frame, s *insertSettings) error {
	var p sei.Payload
	if s.camera && frame.Buffer.ReadCamera(&in.camera) {
		p.Camera = &in.camera
	}
	if s.tracks && frame.Buffer.ReadTracks(&in.tracks) {
		p.Tracks = &in.tracks
	}
	if p == (sei.Payload{}) {
		return nil
	}
	payload, err := in.encoder.Encode(p)
	if err == nil {
		err = in.replace(frame.Buffer, payload)
	}
	if err != nil && !errors.Is(err, sei.ErrNoPicture) {
		in.faults.Warn(in.element, fmt.Errorf("a frame goes without its motion metadata: %w", err))
	}
	return nil
}
