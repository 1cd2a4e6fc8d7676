package lfr

import (
	"image"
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
)

// area is an area of change: the pixels of one object, or of several that touch.
type area struct {
	blob.Blob
	box geom.Box

	group   int  // shared by the areas that were cut from one group of components
	sitters int  // the objects that were found in it
	claimed bool // some object accounts for it
}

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
	blobs := s.labeler.Label(s.foreground)
	for i := range blobs {
		if b := &blobs[i]; b.Area < speck || s.model.ShowsThrough(s.image, b) {
			s.erase(b)
		} else if !s.healGhost(b) {
			s.removeShadow(b)
		}
	}
	s.labeler.Label(s.foreground)
	groups := s.labeler.Group(s.image.Height/8, together)
	s.areas, s.runs = s.areas[:0], s.runs[:0]
	for i := range groups {
		if groups[i].Area >= speck {
			s.split(&groups[i], i)
		}
	}
	slices.SortStableFunc(s.areas, func(a, b area) int { return b.Area - a.Area })
	s.areas = s.areas[:min(len(s.areas), maxAreas)]
}

func (s *segmenter) erase(b *blob.Blob) {
	for _, run := range b.Runs {
		s.foreground.Erase(run.Rect())
	}
}

// healGhost reports whether b is the place that an object has left, and if so
// makes it background.
func (s *segmenter) healGhost(b *blob.Blob) bool {
	if now, was := s.model.Outline(s.image, s.foreground, b); was <= 2.0*now {
		return false
	}
	for _, run := range b.Runs {
		for y := max(run.Y-1, 0); y < min(run.Y+2, s.image.Height); y++ {
			s.model.Absorb(s.image, blob.Run{Y: y, From: max(run.From-1, 0), To: min(run.To+1, s.image.Width)}, false)
		}
	}
	s.erase(b)
	return true
}

// together reports whether two components are pieces of one object: one lies
// mostly within the other's box, or they are stacked with a small gap, as a
// body is that a belt or a rail cuts in two.
func together(a, b *blob.Blob) bool {
	p, q := a.Bounds, b.Bounds
	across := min(p.Max.X, q.Max.X) - max(p.Min.X, q.Min.X)
	down := min(p.Max.Y, q.Max.Y) - max(p.Min.Y, q.Min.Y)
	switch {
	case 2*across < min(p.Dx(), q.Dx()):
		return false
	case 2*down > min(p.Dy(), q.Dy()):
		return 3*min(a.Area, b.Area) < max(a.Area, b.Area)
	}
	whole := p.Union(q)
	return -down <= min(whole.Dy()/6, min(p.Dy(), q.Dy())*2/3+1) && float64(whole.Dy()) < 3.6*float64(max(p.Dx(), q.Dx()))+4
}

// split adds the areas of a group. Upright objects that stand side by side are
// cut apart where the count of pixels in a column dips between them.
func (s *segmenter) split(b *blob.Blob, group int) {
	s.columns = slices.Grow(s.columns[:0], b.Bounds.Dx())[:b.Bounds.Dx()]
	clear(s.columns)
	for _, run := range b.Runs {
		for x := run.From; x < run.To; x++ {
			s.columns[x-b.Bounds.Min.X]++
		}
	}
	for from := 0; from < len(s.columns); {
		to := from + nextValley(s.columns[from:])
		start := len(s.runs)
		s.runs = slices.Grow(s.runs, len(b.Runs))
		piece := blob.Blob{Runs: s.runs[start:start]}
		for _, run := range b.Runs {
			if run.From, run.To = max(run.From, b.Bounds.Min.X+from), min(run.To, b.Bounds.Min.X+to); run.From < run.To {
				piece.Add(run)
			}
		}
		s.runs = s.runs[:start+len(piece.Runs)]
		if piece.Area > 0 && (to-from == len(s.columns) || !s.healGhost(&piece)) {
			s.areas = append(s.areas, area{Blob: piece, box: boxOf(piece.Bounds), group: group})
		}
		from = to
	}
}

// nextValley returns the column at which the first upright object ends and a
// second begins, or else the number of columns.
func nextValley(columns []int) int {
	dip := 0.62
	tallest := slices.Max(columns)
	peak, valley := 0, 0
	for x, n := range columns {
		if n < columns[valley] {
			valley = x
		}
		lower := min(columns[peak], n)
		deep := float64(columns[valley]) < dip*float64(lower) && 2*lower > tallest
		// Both sides must be wide enough for a body, and the first narrow enough.
		if deep && min(valley, len(columns)-valley)*5 >= lower && valley < columns[peak] {
			return valley
		}
		if n >= columns[peak] {
			peak, valley = x, x
		}
	}
	return len(columns)
}

func boxOf(r image.Rectangle) geom.Box {
	return geom.Box{X: float64(r.Min.X), Y: float64(r.Min.Y), W: float64(r.Dx()), H: float64(r.Dy())}
}

func (a *area) pixelsIn(r image.Rectangle) (n int) {
	for _, run := range a.Runs {
		if run.Y >= r.Min.Y && run.Y < r.Max.Y {
			n += max(min(run.To, r.Max.X)-max(run.From, r.Min.X), 0)
		}
	}
	return n
}

// meanColumn returns the x of the area's centre of mass.
func (a *area) meanColumn() float64 {
	sum := 0
	for _, run := range a.Runs {
		sum += (run.To - run.From) * (run.From + run.To - 1)
	}
	return float64(sum) / float64(2*a.Area)
}
