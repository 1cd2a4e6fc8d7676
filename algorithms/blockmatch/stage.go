package blockmatch

import (
	"math/bits"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/correlate"
)

const (
	// margin is the border of a pyramid level.
	margin = correlate.Margin

	// topSide is the most samples a side that the coarsest level has.
	topSide = 96

	// fullDetail is the most pixels at which 16×16 blocks are measured at full
	// size. Larger pictures hold little detail that half their size lacks.
	fullDetail = 1280 * 800

	// smallWindow follows small objects on the coarse levels. On the two finest
	// ones, largeWindow is both cheaper for each pixel and more exact.
	smallWindow = correlate.SlideSide
	largeWindow = 16
)

// codingNoise is the variance that video coding is assumed to add on the finest
// levels. It does not show in a match's residual: a codec moves faint detail
// along with its own vectors, right or wrong.
var codingNoise = [...]float64{30, 1.5, 0.4}

// block is the result for one cell of a stage. Vectors are in pixels of the frame.
type block struct {
	own       geom.Point     // measured, or else inherited
	precision geom.Symmetric // of own
	vector    geom.Point     // own, pooled with the neighbours'
	measured  bool
	rigid     bool // the match leaves little but noise
	settled   bool // it has its rigid parent's vector, which needs no pooling
	shaded    bool // the window shows soft shading, and no more
}

// start makes b an unmeasured block with an inherited vector.
func (b *block) start(vector geom.Point) {
	b.own, b.vector, b.precision = vector, vector, geom.Symmetric{}
	b.measured, b.rigid, b.settled, b.shaded = false, false, false, false
}

// stage is a grid of blocks on one level of the pyramid.
type stage struct {
	level         int
	sample, scale float64 // pixels a sample of the level, and the inverse
	coding        float64 // the level's codingNoise
	side          int     // of a window, in samples
	cell          int     // of a block, in pixels
	cols, rows    int
	finer         int     // how many times the cell of the stage above is halved to give this one's
	share         float64 // of the area of that cell

	placeStep   float64
	placeCenter geom.Point

	blocks, previous []block     // of this frame and, on coarse stages, the one before
	dominant         geom.Affine // from a place to the vector that most blocks would have there
}

// topLevel returns the coarsest level of a frame's pyramid.
func topLevel(size geom.Size) int {
	level := 0
	for (level == 0 || max(size.Width, size.Height)>>level > topSide) && min(size.Width, size.Height)>>(level+1) >= smallWindow {
		level++
	}
	return level
}

// finestLevel returns the level that the blocks are measured on: 0 or 1.
func finestLevel(size geom.Size, blockSize int) int {
	large := size.Width*size.Height > fullDetail
	if min(size.Width, size.Height) >= 2*largeWindow && (blockSize > largeWindow || blockSize == largeWindow && large) {
		return 1
	}
	return 0
}

// plan returns the stages for a frame, coarsest first.
func plan(size geom.Size, blockSize int) []stage {
	top, unit := topLevel(size), 2/float64(max(size.Width, size.Height))
	finest := finestLevel(size, blockSize)
	var stages []stage
	add := func(level, side, cell int) {
		s := stage{
			level: level, sample: float64(int(1) << level), coding: codingNoise[min(level, len(codingNoise)-1)],
			side: side, cell: cell, cols: (size.Width + cell - 1) / cell, rows: (size.Height + cell - 1) / cell,
			placeStep: float64(cell) * unit, placeCenter: size.Center().Mul(unit),
		}
		s.scale, s.blocks = 1/s.sample, make([]block, s.cols*s.rows)
		if side == smallWindow && level > finest {
			s.previous = make([]block, len(s.blocks))
		}
		if len(stages) > 0 {
			s.finer = bits.Len(uint(stages[len(stages)-1].cell/cell)) - 1
			s.share = 1 / float64(int(1)<<(2*s.finer))
		}
		stages = append(stages, s)
	}
	add(top, smallWindow, max(smallWindow<<top, 2*largeWindow))
	for level := top - 1; level > finest; level-- {
		if level > finest+1 {
			add(level, smallWindow, smallWindow<<level)
		} else if min(size.Width, size.Height)>>level >= largeWindow {
			add(level, largeWindow, largeWindow<<level)
		}
	}
	side := min(blockSize>>finest, largeWindow)
	if side < largeWindow {
		add(finest, largeWindow, 2*blockSize) // only those that do not move as one are split
	}
	add(finest, side, blockSize)
	return stages
}

// row returns the blocks of a row, or of the nearest one.
func (s *stage) row(row int) []block { return s.blocks[min(max(row, 0), s.rows-1)*s.cols:][:s.cols] }

// at returns the block at col, row, or the nearest one.
func (s *stage) at(col, row int) *block {
	return &s.row(row)[min(max(col, 0), s.cols-1)]
}
