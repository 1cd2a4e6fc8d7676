package jointtrack

import (
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/jointgrad"
)

const (
	// chanceFitting is the most of its patches that a map between unrelated
	// pictures fits.
	chanceFitting = 0.08
	// fullShare is the share of its patches that a right map reaches in spite
	// of noise.
	fullShare = 0.9
	// roughTrust is the confidence in a map that is right, but nowhere exactly,
	// as under parallax or blur.
	roughTrust = 0.45
	// halfError is the standard error that halves the confidence, as a share of
	// the search's step plus the motion. Real errors are some times the standard.
	halfError = 0.02
	// unmaskedTrust is the confidence left when targets fill the picture: the
	// motion may then be theirs.
	unmaskedTrust = 0.3
	// suddenFall is the least share of alike patches that a cut takes away.
	suddenFall = 0.25
)

// confidence returns how far a fit can be believed, from 0 to 1.
func (t *Tracker) confidence(fit jointgrad.Fit, size geom.Size) float64 {
	if fit.Alike < jointgrad.ChanceAlike && fit.Fitting < 2*chanceFitting {
		return 0
	}
	rough := (fit.Alike - jointgrad.ChanceAlike) / (fullShare - jointgrad.ChanceAlike)
	share := roughTrust*min(max(rough, 0), 1) + (1-roughTrust)*min(fit.Fitting/fullShare, 1)
	doubt := fit.Error / (halfError * (t.pair.Step() + fit.Map.CornerDistance(geom.Identity(), size)))
	return share / (1 + doubt*doubt)
}

// unmaskedShare returns what is left of the confidence when the picture has no
// edges but the targets'. Before a blank background, the motion is surely theirs.
func unmaskedShare(boxes []geom.Box, size geom.Size) float64 {
	area := 0.0
	for _, box := range boxes {
		area += box.Intersect(size.Box()).Area()
	}
	if area < size.Box().Area()/2 {
		return 0
	}
	return unmaskedTrust
}

// isCut reports whether a frame that could not be registered starts a shot. It does
// if the picture has just gone blank or come back, or if its likeness to the one
// before has fallen suddenly, which it does not in noise, spray or a whip pan.
func (t *Tracker) isCut(fit jointgrad.Fit) bool {
	if before, after := t.pair.Blank(); before || after {
		return before != after
	}
	return fit.Alike < jointgrad.ChanceAlike && 1-t.change-fit.Alike > suddenFall && !slices.ContainsFunc(t.targets, (*Target).seenClearly)
}

// Change returns the share of the last frame's background, from 0 to 1, that the
// camera's motion did not explain. It is near 1 at a cut, and 1 on a first frame.
func (t *Tracker) Change() float64 { return t.change }
