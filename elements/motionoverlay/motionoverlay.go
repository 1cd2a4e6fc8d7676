// Package motionoverlay is the element that draws the motion metadata of each
// frame on it: vectors, the camera's motion, tracks and bodies.
//
//	gst-launch-1.0 filesrc location=clip.mp4 ! decodebin ! mvextract ! ovfmcammotion ! motionoverlay ! videoconvert ! autovideosink
package motionoverlay

import (
	"time"

	"github.com/gstmotion/gstmotion/algorithms/overlay"
	"github.com/gstmotion/gstmotion/caps/meta"
	"github.com/gstmotion/gstmotion/caps/record"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
)

// Element is motionoverlay.
var Element = &base.Filter[settings, *drawer]{
	Info: base.Info{
		Name: "motionoverlay", Title: "Motion overlay", Class: "Filter/Editor/Video",
		Description: "Draws motion vectors, camera motion, tracks and rigid bodies on the video",
	},
	Caps:       templateCaps(),
	Access:     base.Metadata,
	Properties: (*settings).properties,
	Override:   negotiateComposition,
	New:        func(e *base.Element) *drawer { return &drawer{output: output{element: e}} },
}

type settings struct {
	options overlay.Options
	trail   float64 // seconds
}

func (s *settings) properties() []prop.Property {
	o, defaults := &s.options, overlay.DefaultOptions()
	return []prop.Property{
		prop.Enum[overlay.VectorStyle]{
			Name: "vectors", Type: "GstMotionOverlayVectors", Value: &o.Vectors, Default: defaults.Vectors,
			Blurb: "How to draw block vectors",
			Choices: []prop.Choice[overlay.VectorStyle]{
				{Value: overlay.NoVectors, Nick: "none", Blurb: "Not at all"},
				{Value: overlay.Arrows, Nick: "arrows", Blurb: "As a grid of arrows"},
				{Value: overlay.Hue, Nick: "hue", Blurb: "As a tint whose hue is the direction"},
			},
		},
		prop.Bool{Name: "camera", Value: &o.Camera, Default: defaults.Camera, Blurb: "Draw the panel of the camera's motion"},
		prop.Enum[overlay.Corner]{
			Name: "panel-position", Type: "GstMotionOverlayPosition", Value: &o.Corner, Default: defaults.Corner,
			Blurb: "Corner that holds the camera's panel",
			Choices: []prop.Choice[overlay.Corner]{
				{Value: overlay.TopLeft, Nick: "top-left", Blurb: "Top left"},
				{Value: overlay.TopRight, Nick: "top-right", Blurb: "Top right"},
				{Value: overlay.BottomLeft, Nick: "bottom-left", Blurb: "Bottom left"},
				{Value: overlay.BottomRight, Nick: "bottom-right", Blurb: "Bottom right"},
			},
		},
		prop.Bool{Name: "tracks", Value: &o.Tracks, Default: defaults.Tracks, Blurb: "Draw tracks"},
		prop.Bool{Name: "labels", Value: &o.Labels, Default: defaults.Labels, Blurb: "Write each track's label and id"},
		prop.Float{
			Name: "trail", Value: &s.trail, Max: 60, Default: defaults.Trail.Seconds(),
			Blurb: "Seconds of each track's path to draw behind it (0: none)",
		},
		prop.Bool{Name: "bodies", Value: &o.Bodies, Default: defaults.Bodies, Blurb: "Draw the points of rigid bodies, each body in its colour"},
		prop.Float{
			Name: "scale", Value: &o.Scale, Min: 0.25, Max: 4, Default: defaults.Scale,
			Blurb: "Size of text, lines, arrows and the panel, relative to what suits the picture",
		},
	}
}

type drawer struct {
	overlay overlay.Overlay
	results meta.Results
	output  output
}

func (d *drawer) Reset() { d.overlay.Reset() }

func (d *drawer) Process(frame *base.Frame, s *settings) error {
	options := s.options
	options.Trail = time.Duration(s.trail * float64(time.Second))

	// A repeated picture keeps the arrows of its original, or they would blink.
	var r record.Record
	d.results.Read(&r, frame.Buffer, options.Vectors != overlay.NoVectors)
	drawn := d.overlay.Draw(&overlay.Frame{
		Size: frame.Size, Aspect: frame.Aspect, Elapsed: frame.Elapsed, Repeated: frame.Repeated,
		Vectors: r.Vectors, Camera: r.Camera, Tracks: r.Tracks, Bodies: r.Bodies,
	}, &options)
	if !drawn {
		return nil
	}
	return d.output.put(&d.overlay, frame)
}
