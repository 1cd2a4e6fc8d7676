// Package siftmeanshift is the element that follows chosen objects, and attaches
// a GstMotionTracksMeta and a region of interest for each.
//
//	gst-launch-1.0 filesrc location=clip.mp4 ! decodebin ! siftmeanshift box=120,80,64,48 ! motionlog ! fakesink
package siftmeanshift

import (
	"github.com/gstmotion/gstmotion/algorithms/fused"
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/algorithms/siftshift"
	"github.com/gstmotion/gstmotion/caps"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
	"github.com/gstmotion/gstmotion/elements/internal/targets"
)

// Element is siftmeanshift.
var Element = &base.Filter[settings, *processor]{
	Info: base.Info{
		Name: "siftmeanshift", Title: "Object tracker", Class: "Filter/Analyzer/Video",
		Description: "Follows chosen objects by their gradients, colours and SIFT features, and finds them again when they return",
	},
	Caps:       caps.Raw(caps.Formats()),
	Access:     base.Pixels,
	Properties: (*settings).properties,
	Signals:    targets.Signals(func(p *processor) *targets.Set[*follower] { return p.set }),
	New: func(element *base.Element) *processor {
		p := &processor{camera: geom.Identity()}
		p.set = targets.NewSet(element, p)
		return p
	},
}

// minCameraConfidence is the confidence below which camera metadata is ignored.
const minCameraConfidence = 0.2

// methodFused is the one method that is not the thesis's.
const methodFused = siftshift.Combined + 1

type settings struct {
	targets targets.Settings
	method  siftshift.Method
	seed    uint
}

func (s *settings) properties() []prop.Property {
	return append(s.targets.Properties(),
		prop.Enum[siftshift.Method]{
			Name: "method", Type: "GstMotionTrackingMethod", Value: &s.method, Default: methodFused, Blurb: "How to follow the targets",
			Choices: []prop.Choice[siftshift.Method]{
				{Value: siftshift.MeanShift, Nick: "meanshift", Blurb: "Kernel mean shift on colour histograms"},
				{Value: siftshift.SIFT, Nick: "sift", Blurb: "SIFT matches and an affine map by RANSAC"},
				{Value: siftshift.Flow, Nick: "flow", Blurb: "Pyramidal Lucas-Kanade optical flow"},
				{Value: siftshift.Combined, Nick: "combined", Blurb: "SIFT or mean shift, whichever fits the colours better"},
				{Value: methodFused, Nick: "fused", Blurb: "Correlation filters and colours, with SIFT to find a lost target"},
			},
		},
		prop.Seed(&s.seed))
}

// tracker is one method's state for one target.
type tracker interface {
	Track(f *picture.Frame, camera geom.Affine) motion.Track
	Interrupt()
}

type fusedTracker struct{ *fused.Tracker }

func (t fusedTracker) Track(f *picture.Frame, camera geom.Affine) motion.Track {
	r := t.Tracker.Track(f, camera)
	return motion.Track{Box: r.Box, Confidence: r.Confidence, State: r.State}
}

type follower struct {
	tracker
	method siftshift.Method
}

type processor struct {
	set    *targets.Set[*follower]
	method siftshift.Method
	seed   uint64
	camera geom.Affine // since the last frame that was analysed
}

func (p *processor) Reset() {
	p.set.Reset()
	p.interrupt()
}

func (p *processor) Stop() error {
	p.set.Stop()
	return nil
}

func (p *processor) Process(frame *base.Frame, s *settings) error {
	p.method, p.seed = s.method, uint64(s.seed)
	p.addCamera(frame)
	err := p.set.Process(frame, &s.targets)
	p.camera = geom.Identity()
	return err
}

func (p *processor) Skip(frame *base.Frame, s *settings) error {
	if !p.set.Skip(frame, &s.targets) {
		return p.Process(frame, s)
	}
	p.addCamera(frame)
	return nil
}

// addCamera adds what upstream says of the camera's motion into a frame.
func (p *processor) addCamera(frame *base.Frame) {
	var camera motion.Camera
	switch {
	case !frame.ReadCamera(&camera):
	case camera.Cut:
		p.interrupt()
	case camera.Confidence >= minCameraConfidence && believable(camera.Matrix, frame.Size):
		p.camera = p.camera.Then(camera.Matrix)
	}
}

// believable reports whether a camera can move so from one frame to the next.
func believable(m geom.Affine, size geom.Size) bool {
	const maxAreaChange = 4.0
	return m.Det() > 1/maxAreaChange && m.Det() < maxAreaChange &&
		m.CornerDistance(geom.Identity(), size) < float64(size.Width+size.Height)
}

// interrupt tells the trackers that the next picture does not follow the last.
func (p *processor) interrupt() {
	p.camera = geom.Identity()
	for f := range p.set.Followers() {
		f.Interrupt()
	}
}

// Start is part of [targets.Tracker].
func (p *processor) Start(frame *base.Frame, box geom.Box) *follower {
	if p.method == methodFused {
		return &follower{fusedTracker{fused.New(&frame.Picture, box)}, p.method}
	}
	return &follower{siftshift.New(&frame.Picture, box, p.method, p.seed), p.method}
}

// Follow is part of [targets.Tracker]. A new method takes over in the first
// frame in which the old one sees the target.
func (p *processor) Follow(frame *base.Frame, f *follower) motion.Track {
	track := f.Track(&frame.Picture, p.camera)
	if f.method != p.method && track.State == motion.Tracked {
		*f = *p.Start(frame, track.Box)
	}
	return track
}
