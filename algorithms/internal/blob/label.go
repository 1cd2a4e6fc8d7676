package blob

import (
	"image"
	"math/bits"
	"slices"
)

// Run is the pixels of row Y from column From up to, but without, To.
type Run struct{ Y, From, To int }

// Rect returns the rectangle that r covers.
func (r Run) Rect() image.Rectangle {
	return image.Rectangle{Min: image.Pt(r.From, r.Y), Max: image.Pt(r.To, r.Y+1)}
}

// Blob is a set of pixels.
type Blob struct {
	Bounds image.Rectangle
	Area   int
	Runs   []Run
}

// Labeler finds connected components. The zero value is ready. The blobs that
// it returns last until it is next called.
type Labeler struct {
	runs, sorted []Run
	parent       []int // of each run; a root is the first run of its blob
	label, count []int
	blobs        []Blob
}

// Label returns the 8-connected components of m, from the top down.
func (l *Labeler) Label(m *Mask) []Blob {
	l.runs, l.parent = l.runs[:0], l.parent[:0]
	above := 0
	for y := range m.Height {
		first := len(l.runs)
		l.scan(m, y)
		for i := first; i < len(l.runs); i++ {
			l.parent = append(l.parent, i)
			for above < first && l.runs[above].To < l.runs[i].From {
				above++
			}
			for j := above; j < first && l.runs[j].From <= l.runs[i].To; j++ {
				l.unite(i, j)
			}
		}
		above = first
	}
	return l.collect()
}

// Group joins the blobs of the last Label that belong together, directly or by
// way of others. Blobs with more than reach rows between them never do.
func (l *Labeler) Group(reach int, together func(a, b *Blob) bool) []Blob {
	roots := l.count[:0]
	for i, parent := range l.parent {
		if parent == i {
			roots = append(roots, i)
		}
	}
	for i := range l.blobs {
		a := &l.blobs[i]
		for j := i + 1; j < len(l.blobs) && l.blobs[j].Bounds.Min.Y <= a.Bounds.Max.Y+reach; j++ {
			if together(a, &l.blobs[j]) {
				l.unite(roots[i], roots[j])
			}
		}
	}
	return l.collect()
}

// scan appends the runs of row y.
func (l *Labeler) scan(m *Mask, y int) {
	n := m.Stride / 64
	for i, word := range m.Words[y*n:][:n] {
		for word != 0 {
			start := bits.TrailingZeros64(word)
			from := i*64 + start
			to := from + bits.TrailingZeros64(^(word >> start))
			if last := len(l.runs) - 1; last >= 0 && l.runs[last].Y == y && l.runs[last].To == from {
				l.runs[last].To = to
			} else {
				l.runs = append(l.runs, Run{y, from, to})
			}
			word &= word + 1<<start
		}
	}
}

func (l *Labeler) root(i int) int {
	for l.parent[i] != i {
		l.parent[i] = l.parent[l.parent[i]]
		i = l.parent[i]
	}
	return i
}

func (l *Labeler) unite(i, j int) {
	i, j = l.root(i), l.root(j)
	l.parent[max(i, j)] = min(i, j)
}

// collect sorts the runs into one blob for each root.
func (l *Labeler) collect() []Blob {
	l.blobs, l.count, l.label = l.blobs[:0], l.count[:0], l.label[:0]
	for i := range l.runs {
		if root := l.root(i); root == i {
			l.label = append(l.label, len(l.blobs))
			l.blobs, l.count = append(l.blobs, Blob{}), append(l.count, 0)
		} else {
			l.label = append(l.label, l.label[root])
		}
		l.count[l.label[i]]++
	}
	l.sorted = slices.Grow(l.sorted[:0], len(l.runs))
	start := 0
	for i, n := range l.count {
		l.blobs[i].Runs = l.sorted[start : start : start+n]
		start += n
	}
	for i, run := range l.runs {
		l.blobs[l.label[i]].Add(run)
	}
	return l.blobs
}

// Add adds a run to b.
func (b *Blob) Add(run Run) {
	b.Bounds, b.Area, b.Runs = b.Bounds.Union(run.Rect()), b.Area+run.To-run.From, append(b.Runs, run)
}
