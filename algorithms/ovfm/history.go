package ovfm

import (
	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// The shares by which a site's history moves in one frame.
const (
	doubting   = 0.4  // when the site disagrees with the camera
	forgiving  = 0.08 // when it agrees again
	noticing   = 0.3  // when the camera's motion shows whether the site stands still
	forgetRate = 0.005
)

const (
	// maxGraphics is the largest share of the picture that is taken for
	// graphics. If more stands still, it may be the camera that does.
	maxGraphics = 0.45
	// edgeVote is how much more a corner counts than the centre: subjects are
	// framed in the middle.
	edgeVote = 2.5
)

// history is how a site has behaved lately. The zero value is unknown.
type history struct {
	doubt    float64 // from 0 to 1: it has moved unlike the camera
	graphics float64 // from 0 to 1: it has stood still while the camera moved
}

// vote returns the site's say in which motion is the camera's. Doubt lowers it
// only so far that a background mistaken for a subject wins again.
func (s *site) vote() float64 {
	return (1 + edgeVote*s.place.Dot(s.place)) * (1 - 0.5*s.history.doubt) * (1 - 0.7*s.history.graphics)
}

// trust returns the site's weight in measuring that motion exactly.
func (s *site) trust() float64 {
	clean := (1 - s.history.doubt) * (1 - s.history.graphics)
	return 0.01 + clean*clean
}

// remember updates the history of every site from the camera's motion.
func remember(samples []sample, camera flow) {
	still := 0
	for i := range samples {
		if s := &samples[i]; s.stands(camera.at(s.place)) {
			still++
		}
	}
	mayBeGraphics := float64(still) < maxGraphics*float64(len(samples))
	for i := range samples {
		s := &samples[i]
		expected, h := camera.at(s.place), &s.site.history
		if s.precision.Form(s.vector.Sub(expected)) > outlier {
			h.doubt += doubting * (1 - h.doubt)
		} else {
			h.doubt = fade(h.doubt, forgiving)
		}
		switch {
		case s.stands(expected) && mayBeGraphics:
			h.graphics += noticing * (1 - h.graphics)
		case s.precision.Form(s.vector) > outlier:
			h.graphics = fade(h.graphics, noticing)
		default:
			h.graphics = fade(h.graphics, forgetRate)
		}
	}
}

// fade takes a share off a value. It reaches 0: the numbers just above are slow.
func fade(value, share float64) float64 { return max(value*(1-share)-1e-6, 0) }

// stands reports whether the site is still although it is expected to move.
func (s *sample) stands(expected geom.Point) bool {
	return s.precision.Form(s.vector) < outlier/4 && s.precision.Form(expected) > outlier
}
