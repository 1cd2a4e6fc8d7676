package lfr

import (
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/background"
	"github.com/gstmotion/gstmotion/algorithms/internal/blob"
)

const (
	// speck is the area, in pixels, under which a component is noise.
	speck = 6
	// maxAreas bounds the areas of change in a frame; the largest are kept.
	maxAreas = 512
	// ghostly is how many times stronger a ghost's outline is in the background
	// than in the image.
	ghostly = 2
)

// segmenter turns the changed pixels into areas of change.
type segmenter struct {
	image *background.Image
	model *background.Model

	foreground, scratch *blob.Mask
	shadows             shadows
	labeler             blob.Labeler
	areas               []area
	runs                []blob.Run
	columns             []int
}

func newSegmenter(size geom.Size) *segmenter {
	return &segmenter{
		image: background.NewImage(size), model: background.New(size),
		foreground: blob.NewMask(size), scratch: blob.NewMask(size), shadows: newShadows(size),
	}
}

// segment cleans the foreground, and finds its areas.
func (s *segmenter) segment() {
	s.scratch.Smooth(s.foreground)
	s.foreground, s.scratch = s.scratch, s.foreground
	s.markShadows()
	s.judgeShadows()
	blobs := s.labeler.Label(s.foreground)
	for i := range blobs {
		if b := &blobs[i]; b.Area < speck {
			s.foreground.EraseBlob(b)
		} else if !s.healGhost(b) {
			s.removeShadow(b)
		}
	}
	groups := s.labeler.Label(s.foreground)
	if len(groups) <= 4*maxAreas { // more is noise, and slow to group
		groups = s.labeler.Group(s.image.Height/8, together)
	}
	s.areas, s.runs = s.areas[:0], s.runs[:0]
	for i := range groups {
		if b := &groups[i]; b.Area < speck || s.model.Texture(s.image, s.foreground, b) == background.Shows {
			s.foreground.EraseBlob(b)
		} else {
			s.split(b)
		}
	}
	slices.SortStableFunc(s.areas, func(a, b area) int { return b.Area - a.Area })
	s.areas = s.areas[:min(len(s.areas), maxAreas)]
}

// healGhost reports whether b is the place that an object has left, and if so
// makes it background.
func (s *segmenter) healGhost(b *blob.Blob) bool {
	if now, was := s.model.Outline(s.image, s.foreground, b); was <= ghostly*now {
		return false
	}
	for _, run := range b.Runs {
		for y := max(run.Y-1, 0); y < min(run.Y+2, s.image.Height); y++ {
			s.model.Absorb(s.image, blob.Run{Y: y, From: max(run.From-1, 0), To: min(run.To+1, s.image.Width)}, false)
		}
	}
	s.foreground.EraseBlob(b)
	return true
}
