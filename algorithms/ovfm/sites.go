package ovfm

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

// maxSites bounds the cost of a field. A larger one is divided into cells, each
// of which is stood for by its most confident block.
const maxSites = 1200

// site is one cell of the picture: what it shows now, and what is known of it.
type site struct {
	measured  bool
	place     geom.Point
	vector    geom.Point
	filtered  geom.Point     // the median of the 3×3 blocks around
	precision geom.Symmetric // of the vector

	mixture mixture
	history history
}

// lattice is the sites of a stream.
type lattice struct {
	block            int // the field's
	step, cols, rows int // step is blocks a cell, each way
	sites            []site
}

// layOut makes the sites for a field, if it is laid out differently from the
// last, and reports whether it did.
func (l *lattice) layOut(field *motion.Field) bool {
	if l.block == field.Block {
		return false
	}
	l.block, l.step = field.Block, int(math.Ceil(math.Sqrt(float64(len(field.DX))/maxSites)))
	l.cols, l.rows = (field.Cols+l.step-1)/l.step, (field.Rows+l.step-1)/l.step
	l.sites = slices.Grow(l.sites[:0], l.cols*l.rows)[:l.cols*l.rows]
	return true
}

// read sets what the sites show from a field.
func (l *lattice) read(field *motion.Field, g *geometry, mask []geom.Box) {
	unsquare := g.square.Inverse()
	for i := range l.sites {
		s := &l.sites[i]
		col, row, found := l.choose(field, i%l.cols*l.step, i/l.cols*l.step, mask)
		s.measured, s.place = found, g.toPlace.Apply(field.Center(col, row))
		if !found {
			continue
		}
		k := row*field.Cols + col
		s.vector, s.precision = g.square.Linear(field.Vector(k)), field.PrecisionAt(k).Through(unsquare)
		s.filtered = g.square.Linear(median3x3(field, col, row))
		// Metadata from elsewhere may hold anything.
		s.measured = s.vector.Norm()+s.filtered.Norm() < 4*g.radius && s.precision.Trace() > 0 && s.precision.Trace() < 1e9
	}
}

// choose returns the most confident block of a cell that is not masked.
func (l *lattice) choose(field *motion.Field, left, top int, mask []geom.Box) (col, row int, found bool) {
	col, row = left, top
	best := float32(0)
	for y := top; y < min(top+l.step, field.Rows); y++ {
		for x := left; x < min(left+l.step, field.Cols); x++ {
			if confidence := field.Confidence[y*field.Cols+x]; confidence > best && !masked(field, x, y, mask) {
				col, row, best = x, y, confidence
			}
		}
	}
	return col, row, best > 0
}

func masked(field *motion.Field, col, row int, mask []geom.Box) bool {
	return slices.ContainsFunc(mask, func(b geom.Box) bool { return !b.Intersect(field.Box(col, row)).Empty() })
}

// median3x3 returns the median of each component over a block and its eight
// neighbours. At the edge of the field the nearest blocks repeat.
func median3x3(field *motion.Field, col, row int) geom.Point {
	left, right := max(col-1, 0), min(col+1, field.Cols-1)
	starts := [3]int{max(row-1, 0) * field.Cols, row * field.Cols, min(row+1, field.Rows-1) * field.Cols}
	median := func(values []float32) float64 {
		var low, middle, high [3]float32
		for i, start := range starts {
			low[i], middle[i], high[i] = sort3(values[start+left], values[start+col], values[start+right])
		}
		_, _, largestLow := sort3(low[0], low[1], low[2])
		smallestHigh, _, _ := sort3(high[0], high[1], high[2])
		return float64(median3(largestLow, median3(middle[0], middle[1], middle[2]), smallestHigh))
	}
	return geom.Point{X: median(field.DX), Y: median(field.DY)}
}

func sort3[T float32 | float64](a, b, c T) (low, middle, high T) {
	a, b = min(a, b), max(a, b)
	return min(a, c), max(a, min(b, c)), max(b, c)
}

func median3[T float32 | float64](a, b, c T) T {
	_, middle, _ := sort3(a, b, c)
	return middle
}
