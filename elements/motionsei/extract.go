package motionsei

import (
	"fmt"

	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps/meta"
	"github.com/gstmotion/gstmotion/caps/sei"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
)

// Extract is motionseiextract.
var Extract = &base.Filter[extractSettings, *extractor]{
	Info: base.Info{
		Name: "motionseiextract", Title: "Motion SEI extractor", Class: "Filter/Metadata/Video",
		Description: "Turns the SEI messages of motionseiinsert back into camera motion and tracks",
	},
	Caps:       streamCaps,
	Access:     base.Metadata,
	Properties: (*extractSettings).properties,
	New:        func(e *base.Element) *extractor { return &extractor{element: e, labels: map[string]bool{}} },
}

type extractSettings struct {
	remove bool
}

func (s *extractSettings) properties() []prop.Property {
	return []prop.Property{
		prop.Bool{Name: "remove", Value: &s.remove, Blurb: "Take the messages out of the stream once they are read"},
	}
}

// maxLabels bounds what a stream can add to GLib's quarks, which hold the types
// of regions of interest and are never freed.
const maxLabels = 1024

var errLabels = fmt.Errorf("the stream has used more than %d labels; tracks with further ones get no region of interest", maxLabels)

type extractor struct {
	stream
	element *base.Element
	decoder sei.Decoder
	stale   motion.Tracks
	labels  map[string]bool // that regions of interest have had
}

func (ex *extractor) Process(frame *base.Frame, s *extractSettings) error {
	var p sei.Payload
	present := false
	err := ex.read(frame.Buffer, func(au []byte) error {
		payload, err := ex.editor.Find(au)
		if present = payload != nil; present {
			p, err = ex.decoder.Decode(payload)
		}
		return err
	})
	if err != nil {
		ex.faults.Warn(ex.element, base.Decode.Wrap(fmt.Errorf("skipped a frame's motion metadata: %w", err)))
	}
	if p.Camera != nil {
		frame.Buffer.WriteCamera(p.Camera)
	}
	if p.Tracks != nil {
		ex.attach(frame, p.Tracks)
	}
	if s.remove && (present || err != nil) {
		if err := ex.replace(frame.Buffer, nil); err != nil {
			ex.faults.Warn(ex.element, base.Decode.Wrap(fmt.Errorf("a frame keeps its SEI message: %w", err)))
		}
	}
	return nil
}

// attach replaces the buffer's tracks and their regions of interest.
func (ex *extractor) attach(frame *base.Frame, tracks *motion.Tracks) {
	buffer := frame.Buffer
	buffer.ReadTracks(&ex.stale)
	for i := range ex.stale.List {
		buffer.RemoveRegion(&ex.stale.List[i])
	}
	buffer.WriteTracks(tracks)
	for i := range tracks.List {
		track := &tracks.List[i]
		if len(ex.labels) == maxLabels && !ex.labels[track.Label] {
			ex.faults.Warn(ex.element, errLabels)
			continue
		}
		ex.labels[track.Label] = true
		buffer.AddRegion(track, tracks.Size)
		buffer.AddDetection(track, tracks.Size, meta.Sightings{First: frame.RunningTime, Last: frame.RunningTime})
	}
}
