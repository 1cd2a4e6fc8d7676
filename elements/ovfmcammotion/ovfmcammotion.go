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
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
	"github.com/gstmotion/gstmotion/elements/internal/shots"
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
	New:        func(element *base.Element) *estimator { return &estimator{publisher: shots.NewPublisher(element)} },
}

var errNoVectors = errors.New("the video has no motion vectors: add mvextract before ovfmcammotion, after any videocrop or videoflip")

type settings struct {
	options ovfm.Options
	mask    prop.BoxList
	seed    uint
	shots   shots.Settings
}

func (s *settings) properties() []prop.Property {
	defaults := ovfm.DefaultOptions()
	return append([]prop.Property{
		prop.Enum[ovfm.Model]{
			Name: "model", Type: "GstMotionCameraModel", Value: &s.options.Model, Default: defaults.Model, Blurb: "The kind of map to fit",
			Choices: []prop.Choice[ovfm.Model]{
				{Value: ovfm.Similarity, Nick: "similarity", Blurb: "Pan, tilt, zoom and roll"},
				{Value: ovfm.Affine, Nick: "affine", Blurb: "Also shear and stretch"},
			},
		},
		prop.Mask(&s.mask),
		prop.Float{
			Name: "cut-threshold", Value: &s.options.CutThreshold, Max: 1, Default: defaults.CutThreshold,
			Blurb: "Share of the picture that must change at a cut (1: report no cuts)",
		},
		prop.Seed(&s.seed),
	}, s.shots.Properties()...)
}

type estimator struct {
	publisher *shots.Publisher
	estimator ovfm.Estimator
	field     motion.Field
	camera    motion.Camera // of the last frame
}

func (e *estimator) Reset() {
	e.estimator.Reset()
	e.publisher.Reset()
}

func (e *estimator) Process(frame *base.Frame, s *settings) error {
	mask, err := s.mask.In(frame.Size)
	if err != nil {
		return base.Settings.Wrap(err)
	}
	if !frame.ReadVectors(&e.field) {
		return errNoVectors
	}
	if frame.Repeated {
		e.camera = e.camera.Repeated()
	} else {
		s.options.Mask, s.options.Seed, s.options.Patterns = mask, uint64(s.seed), s.shots.Patterns
		s.options.Aspect, s.options.Elapsed = frame.Aspect, frame.Elapsed
		e.camera = e.estimator.Estimate(&e.field, &s.options)
	}
	e.publisher.Publish(frame, &e.camera, e.field.Change, &s.shots)
	return nil
}
