package blockmatch

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

// These are shares of a window's variance that a match leaves unexplained.
const (
	goodFit  = 0.02 // no other vector is tried
	poorFit  = 0.15 // the surroundings are searched, on the coarse levels
	worstFit = 0.35 // the block counts as unmeasured
)

const (
	// distinct is how far, in samples, a vector must be from those tried before.
	distinct = 0.8
	// better is the share of the inherited vector's residual that another must
	// stay under: among many tries, some fit a little better by chance.
	better = 0.7
	// localReach is the reach, in samples, of the search around a poor fit.
	localReach = 3
	// leastPrecision, in 1/sample², is what makes a block measured.
	leastPrecision = 3
	// bandRows is how many rows of blocks a thread takes at a time.
	bandRows = 8
)

// scan matches one band of a stage's rows.
type scan struct {
	probe
	*stage
	parent *stage        // nil on the coarsest stage
	hints  *motion.Field // or nil
	field  *motion.Field // nil on all but the finest stage
	scale  float64       // samples of the level a pixel
	topRow int
	tried  [16]geom.Point
	nTried int
	best   match
	toBeat float64
}

func (s *scan) run(band int) {
	s.topRow = band * bandRows
	for row := s.topRow; row < min(s.topRow+bandRows, s.rows); row++ {
		for col := range s.cols {
			s.match(col, row)
		}
	}
}

// match measures one block.
func (s *scan) match(col, row int) {
	i := row*s.cols + col
	inherited, parentCol, parentRow := s.dominant, 0, 0
	if s.parent != nil {
		parentCol, parentRow = col*s.cell/s.parent.cell, row*s.cell/s.parent.cell
		inherited = s.parent.blocks[parentRow*s.parent.cols+parentCol].vector
	}
	start := inherited.Mul(s.scale)
	s.place(s.origin(col, start.X, s.now.Width), s.origin(row, start.Y, s.now.Height))
	s.blocks[i] = block{vector: inherited}
	if s.texture.Trace() < s.n*noiseFloor/4 {
		return
	}

	s.best = s.refine(s.try(start))
	if s.parent == nil || s.unexplained(s.best) > goodFit {
		s.tried[0], s.tried[1], s.nTried = start, s.best.vector, 2
		s.toBeat = better * s.best.residual
		if math.IsInf(s.toBeat, 1) {
			// It seems to have come from outside the frame: only a good fit says otherwise.
			s.toBeat = 2 * s.variance() * 2 * goodFit
		}
		s.tryOthers(col, row, parentCol, parentRow)
	}
	if s.unexplained(s.best) > worstFit {
		return
	}
	if precision := s.precision(s.best); precision.Trace() >= leastPrecision {
		s.blocks[i] = block{vector: s.best.vector.Mul(1 / s.scale), measured: true}
		if s.field != nil {
			record(s.field, i, precision.Mul(s.scale*s.scale))
		}
	}
}

// origin returns where the window of a block starts along one axis. It is
// centred on the block, but moves by up to half its side to keep both itself
// and the place that it came from inside the frame.
func (s *scan) origin(index int, vector float64, size int) int {
	side, cell := s.probe.side, s.cell>>s.level
	at := index*cell + (cell-side)/2
	from := at - int(vector)
	shift := min(max(from, 1), size-side-1) - from
	return min(max(at+min(max(shift, -side/2), side/2), 0), size-side)
}

// tryOthers tries the vectors that the block may have if it does not move with
// its parent.
func (s *scan) tryOthers(col, row, parentCol, parentRow int) {
	i := row*s.cols + col
	if s.hints != nil {
		center := geom.Point{X: float64(col*s.cell + s.cell/2), Y: float64(row*s.cell + s.cell/2)}
		s.offer(s.hints.Vector(s.hints.Index(center)))
	}
	if col > 0 {
		s.offerBlock(&s.blocks[i-1])
	}
	if row > s.topRow {
		s.offerBlock(&s.blocks[i-s.cols])
	}
	s.offerBlock(&s.previous[i])
	if s.parent == nil {
		reach := min(max(s.now.Width, s.now.Height)/9+2, maxReach)
		s.offer(s.search(geom.Point{}, s.tried[0], reach).Mul(1 / s.scale))
		return
	}
	for _, side := range [...][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
		s.offerBlock(s.parent.at(parentCol+side[0], parentRow+side[1]))
	}
	s.offer(s.parent.dominant)
	if s.unexplained(s.best) > poorFit {
		s.offer(geom.Point{}) // graphics stand still
		if s.level >= 2 && !math.IsInf(s.best.residual, 1) {
			s.offer(s.search(s.best.vector, s.tried[0], localReach).Mul(1 / s.scale))
		}
	}
}

func (s *scan) offerBlock(b *block) {
	if b.measured {
		s.offer(b.vector)
	}
}

// offer tries a vector, in pixels, unless one like it has been tried.
func (s *scan) offer(vector geom.Point) {
	vector = vector.Mul(s.scale)
	for _, other := range s.tried[:s.nTried] {
		if d := vector.Sub(other); d.Dot(d) < distinct*distinct {
			return
		}
	}
	s.tried[s.nTried] = vector
	s.nTried++
	// A vector half a sample off leaves an eighth of the gradient's energy.
	m := s.try(vector)
	if m.residual > s.toBeat+s.texture.Trace()/(8*s.n) {
		return
	}
	if m = s.refine(m); m.residual < s.toBeat {
		s.best, s.toBeat = m, m.residual
	}
}

// record gives a measured block of the field its precision and confidence.
func record(field *motion.Field, i int, precision geom.Symmetric) {
	// Along an edge, a vector is still right to about a pixel: it is inherited.
	known := precision.Lift(1)
	const half = motion.HalfConfidence * motion.HalfConfidence
	field.Confidence[i] = float32(known.Det() / (known.Det() + known.Trace()/half))
	p := field.Precision[3*i:][:3]
	p[0], p[1], p[2] = float32(precision.XX), float32(precision.XY), float32(precision.YY)
}
