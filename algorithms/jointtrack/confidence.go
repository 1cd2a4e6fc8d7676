package jointtrack

import (
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/jointgrad"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

const (
	// chanceSupport is the most that a map between unrelated pictures reaches,
	// and fullSupport what a right one has among noise and things that move.
	chanceSupport, fullSupport = 0.25, 0.85
	// halfError is the standard error, in pixels at the corners, that halves
	// the confidence.
	halfError = 1.0
	// unmaskedTrust is the confidence left when targets fill the picture: the
	// motion may then be theirs.
	unmaskedTrust = 0.3
	// heldConfidence is that of a target which shows that the shot goes on.
	heldConfidence = 0.5
)

// measured returns the camera that a fit shows, or the unknown one.
func measured(size geom.Size, aspect float64, fit jointgrad.Fit, masked bool) motion.Camera {
	doubt := fit.Error / halfError
	confidence := min((fit.Support-chanceSupport)/(fullSupport-chanceSupport), 1) / (1 + doubt*doubt)
	if !(confidence > 0) {
		return motion.UnknownCamera(size)
	}
	if !masked {
		confidence *= unmaskedTrust
	}
	result := motion.NewCamera(size, aspect, fit.Map)
	result.Confidence = confidence
	return result
}

// isCut reports whether a frame that could not be registered starts a shot. One
// of many such frames does not, as in noise or a whip pan, unless the picture
// has just gone blank or come back.
func (t *Tracker) isCut() bool {
	if before, after := t.pair.Blank(); before || after {
		return before != after
	}
	return t.last.Confidence > 0 && !slices.ContainsFunc(t.targets, func(target *Target) bool {
		return target.result.State == motion.Tracked && target.result.Confidence > heldConfidence
	})
}

// Change returns the share of the last frame's background, from 0 to 1, that the
// camera's motion did not explain. It is near 1 at a cut.
func (t *Tracker) Change() float64 { return t.change }
