package lfr

import (
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/background"
	"github.com/gstmotion/gstmotion/algorithms/internal/blob"
)

// shadows is the foreground that may be cast shadow.
type shadows struct {
	shade        []uint8    // of each pixel of dimmed
	dimmed, cast *blob.Mask // has the colour of shadow; also lies in an even patch
	spans        [][2]int   // first and last row of each column that is not shadow
}

func newShadows(size geom.Size) shadows {
	return shadows{shade: make([]uint8, blob.Stride(size.Width)*size.Height), dimmed: blob.NewMask(size), cast: blob.NewMask(size)}
}

// markShadows finds the patches of foreground that are the background evenly
// dimmed. Grey clothes have the colour of shadow too, but folds and edges.
func (s *segmenter) markShadows() {
	const uneven = 8 // 256ths of the light
	h, stride := &s.shadows, s.image.Stride
	clear(h.dimmed.Words)
	for i := range s.foreground.All() {
		if h.shade[i] = s.model.Shade(s.image, i); h.shade[i] > 0 {
			h.dimmed.Set(i)
		}
	}
	h.cast.Erode(h.dimmed)
	for i := range h.cast.All() {
		for _, j := range [...]int{i - 1, i + 1, max(i-stride, i%stride), min(i+stride, len(h.shade)-stride+i%stride)} {
			if d := int(h.shade[i]) - int(h.shade[j]); max(d, -d) > uneven {
				h.cast.Unset(i)
			}
		}
	}
	// The cores grow back over their soft rims.
	for range 2 {
		s.scratch.Dilate(h.cast)
		s.scratch.And(h.dimmed)
		h.cast.Dilate(s.scratch)
		h.cast.And(h.dimmed)
	}
}

// judgeShadows settles the patches that lie on a textured background.
func (s *segmenter) judgeShadows() {
	h := &s.shadows
	patches := s.labeler.Label(h.cast)
	for i := range patches {
		switch b := &patches[i]; s.model.Texture(s.image, s.foreground, b) {
		case background.Shows:
			s.foreground.EraseBlob(b)
		case background.Covered:
			h.cast.EraseBlob(b)
		case background.Unclear:
		}
	}
}

// removeShadow takes the patches that are left out of a component. What has
// the object both above and below it stays, and so does a component with little
// else, which is a grey object.
func (s *segmenter) removeShadow(b *blob.Blob) {
	h, stride := &s.shadows, s.image.Stride
	if h.cast.Count(b.Bounds) == 0 {
		return
	}
	h.spans = slices.Grow(h.spans[:0], b.Bounds.Dx())[:b.Bounds.Dx()]
	for x := range h.spans {
		h.spans[x] = [2]int{b.Bounds.Max.Y, -1}
	}
	solid := 0
	for _, run := range b.Runs {
		for x := run.From; x < run.To; x++ {
			if span := &h.spans[x-b.Bounds.Min.X]; !h.dimmed.Has(run.Y*stride + x) {
				*span = [2]int{min(span[0], run.Y), run.Y}
				solid++
			}
		}
	}
	if 3*solid < b.Area {
		return
	}
	for _, run := range b.Runs {
		for x := run.From; x < run.To; x++ {
			if i, span := run.Y*stride+x, h.spans[x-b.Bounds.Min.X]; h.cast.Has(i) && (run.Y < span[0] || run.Y > span[1]) {
				s.foreground.Unset(i)
			}
		}
	}
}
