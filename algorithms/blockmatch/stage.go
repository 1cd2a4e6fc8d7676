package blockmatch

import (
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/correlate"
)

const (
	// topSide is the most samples a side that the coarsest level has.
	topSide = 96

	// smallWindow follows small objects on the coarse levels. On the two finest
	// ones, largeWindow is both cheaper for each pixel and more exact.
	smallWindow = correlate.SlideSide
	largeWindow = 16
)

// block is the result for one cell of a stage.
type block struct {
	vector   geom.Point // in pixels of the frame
	measured bool
}

// stage is a grid of blocks on one level of the pyramid.
type stage struct {
	level      int
	side       int // of a window, in samples of the level
	cell       int // of a block, in pixels of the frame
	cols, rows int

	blocks, previous []block    // of this frame and the one before
	dominant         geom.Point // median of the measured vectors
}

// topLevel returns the coarsest level of a frame's pyramid.
func topLevel(size geom.Size) int {
	level := 0
	for max(size.Width, size.Height)>>level > topSide && min(size.Width, size.Height)>>(level+1) >= smallWindow {
		level++
	}
	return level
}

// plan returns the stages for a frame, coarsest first.
func plan(size geom.Size, blockSize int) []stage {
	top := topLevel(size)
	var stages []stage
	add := func(level, side, cell int) {
		cols, rows := (size.Width+cell-1)/cell, (size.Height+cell-1)/cell
		stages = append(stages, stage{
			level: level, side: side, cell: cell, cols: cols, rows: rows,
			blocks: make([]block, cols*rows), previous: make([]block, cols*rows),
		})
	}
	add(top, smallWindow, smallWindow<<top)
	for level := top - 1; level >= 2; level-- {
		add(level, smallWindow, smallWindow<<level)
	}
	halved := top >= 1 && min(size.Width, size.Height) >= 2*largeWindow
	if halved {
		add(1, largeWindow, 2*largeWindow)
	}
	if !halved || blockSize < 2*largeWindow {
		add(0, min(blockSize, largeWindow), blockSize)
	}
	return stages
}

// at returns the block at col, row, or the nearest one.
func (s *stage) at(col, row int) *block {
	return &s.blocks[min(max(row, 0), s.rows-1)*s.cols+min(max(col, 0), s.cols-1)]
}

// findDominant sets the stage's dominant vector from a sample of its blocks.
// If none is measured, it takes the fallback.
func (s *stage) findDominant(fallback geom.Point) {
	const sample = 128
	var xs, ys [sample]float64
	n := 0
	for i := 0; i < len(s.blocks); i += len(s.blocks)/sample + 1 {
		if b := &s.blocks[i]; b.measured {
			xs[n], ys[n] = b.vector.X, b.vector.Y
			n++
		}
	}
	if s.dominant = fallback; n > 0 {
		slices.Sort(xs[:n])
		slices.Sort(ys[:n])
		s.dominant = geom.Point{X: xs[n/2], Y: ys[n/2]}
	}
}

// guess gives each unmeasured block of a row the mean vector of its measured
// neighbours. Those that agree with what it inherited count most.
func (s *stage) guess(row int) {
	for col := range s.cols {
		b := &s.blocks[row*s.cols+col]
		if b.measured {
			continue
		}
		var sum geom.Point
		total := 0.0
		for y := max(row-1, 0); y <= min(row+1, s.rows-1); y++ {
			for x := max(col-1, 0); x <= min(col+1, s.cols-1); x++ {
				if other := &s.blocks[y*s.cols+x]; other.measured {
					weight := agreement(other.vector.Sub(b.vector), s.level)
					sum, total = sum.Add(other.vector.Mul(weight)), total+weight
				}
			}
		}
		const own = 0.1 // the weight of what the block inherited
		b.vector = sum.Add(b.vector.Mul(own)).Mul(1 / (total + own))
	}
}

// agreement returns 1 for vectors that are equal, and falls off once they
// differ by more than a sample of the level.
func agreement(difference geom.Point, level int) float64 {
	scale := float64(int(1) << (2 * level))
	return scale / (scale + difference.Dot(difference))
}
