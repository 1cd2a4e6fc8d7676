// Package ovfmcammotion is the element that finds the camera's motion, its
// patterns and the cuts in block vectors, and attaches a GstCameraMotionMeta.
//
//	gst-launch-1.0 -m filesrc location=clip.mp4 ! decodebin ! mvextract ! ovfmcammotion ! fakesink
package ovfmcammotion

import (
	"errors"

	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/ovfm"
	"github.com/gstmotion/gstmotion/caps"
	"github.com/gstmotion/gstmotion/caps/fields"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
)

// Element is ovfmcammotion.
var Element = &base.Filter[settings, *estimator]{
	Info: base.Info{
		Name: "ovfmcammotion", Title: "Camera motion estimator", Class: "Filter/Analyzer/Video",
		Description: "Finds pan, tilt, zoom, roll and cuts in the vectors of mvextract or mvdecode",
	},
	Caps:       caps.Raw(caps.Formats()),
	Access:     base.Metadata,
	Properties: (*settings).properties,
	New:        func(element *base.Element) *estimator { return &estimator{element: element} },
}

var errNoVectors = errors.New("the video has no motion vectors: add mvextract before ovfmcammotion, after any videocrop or videoflip")

type settings struct {
	options       ovfm.Options
	mask          prop.BoxList
	seed          uint
	forceKeyFrame bool
}

func (s *settings) properties() []prop.Property {
	defaults := ovfm.DefaultOptions()
	return []prop.Property{
		prop.Enum[ovfm.Model]{
			Name: "model", Type: "GstMotionCameraModel", Value: &s.options.Model, Default: defaults.Model, Blurb: "The kind of map to fit",
			Choices: []prop.Choice[ovfm.Model]{
				{Value: ovfm.Similarity, Nick: "similarity", Blurb: "Pan, tilt, zoom and roll"},
				{Value: ovfm.Affine, Nick: "affine", Blurb: "Also shear and stretch"},
			},
		},
		prop.Mask(&s.mask),
		prop.Float{
			Name: "pattern-speed", Value: &s.options.Patterns.Speed, Max: 10, Default: defaults.Patterns.Speed,
			Blurb: "Least speed of a named pattern, in half-diagonals of the picture a second",
		},
		prop.Int{
			Name: "pattern-frames", Value: &s.options.Patterns.Frames, Min: 1, Max: 1000, Default: defaults.Patterns.Frames,
			Blurb: "Frames that a pattern must last before it is named",
		},
		prop.Float{
			Name: "cut-threshold", Value: &s.options.CutThreshold, Max: 1, Default: defaults.CutThreshold,
			Blurb: "Share of the picture that must change at a cut (1: report no cuts)",
		},
		prop.Bool{Name: "force-key-frame", Value: &s.forceKeyFrame, Blurb: "Ask the encoder downstream for a key frame at each cut"},
		prop.Seed(&s.seed),
	}
}

type estimator struct {
	element   *base.Element
	estimator ovfm.Estimator
	field     motion.Field
	camera    motion.Camera // of the last frame; zero before the first
}

func (e *estimator) Reset() {
	e.estimator.Reset()
	e.camera = motion.Camera{}
}

func (e *estimator) Process(frame *base.Frame, s *settings) error {
	mask, err := s.mask.In(frame.Size)
	if err != nil {
		return base.Settings.Wrap(err)
	}
	if !frame.ReadVectors(&e.field) {
		return errNoVectors
	}
	before := e.camera.Patterns
	if frame.Repeated {
		e.camera = e.camera.Repeated()
	} else {
		s.options.Mask, s.options.Seed, s.options.Aspect, s.options.Elapsed = mask, uint64(s.seed), frame.Aspect, frame.Elapsed
		e.camera = e.estimator.Estimate(&e.field, &s.options)
	}
	frame.Buffer.WriteCamera(&e.camera)

	if e.camera.Cut {
		e.element.Debugf("cut at %v: %.0f%% of the picture changed", frame.PTS, 100*e.field.Change)
		message := fields.New("motion-cut")
		message.SetFloat("change", e.field.Change)
		e.element.Post(frame, message)
		if s.forceKeyFrame {
			e.element.RequestKeyFrame(frame)
		}
	}
	if e.camera.Patterns != before {
		message := fields.New("motion-pattern")
		message.SetText("patterns", e.camera.Patterns.String())
		message.SetText("previous", before.String())
		e.element.Post(frame, message)
	}
	return nil
}
