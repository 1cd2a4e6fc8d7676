package codecmv

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/blockmatch"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

const (
	// The grid is cut into about this many square tiles, of at most maxTile
	// blocks a side. The middle block of each is tested.
	wantedTiles = 350
	maxTile     = 5

	// Other blocks are tested if no lesson explains them. Water or leaves have
	// no end of such blocks, so each tile earns a share of one test, and only so
	// many can be saved up for the edge of an object.
	earned, maxSaved = 0.5, 24

	// seeds is how many blocks across and down are tested first, to find the
	// frame's usual motion, distances and noise.
	seeds = 4
)

// pass is one walk over the blocks of a frame.
type pass struct {
	window  blockmatch.Window
	trial   trial
	history history

	field      *motion.Field
	coded      *Grid
	side       int // of a tile, in blocks
	dominant   vector
	references [2]references
	lessons    []lesson
	columns    []column // of tiles

	saved                   float64
	tested, judged, changed int
}

// column is what a tile leaves to the one below it.
type column struct {
	lessons  span
	expected vector // the motion that was last well measured
}

// span is a range of lessons.
type span struct{ from, to int }

func tileSide(field *motion.Field) int {
	return min(max(int(math.Round(math.Sqrt(float64(len(field.DX))/wantedTiles))), 1), maxTile)
}

func (p *pass) reset() {
	p.history.reset()
	p.trial.noise = 0
}

// run fills an unmeasured field, and returns how many blocks it tested.
func (p *pass) run(field *motion.Field, coded *Grid) int {
	p.field, p.coded, p.trial.window, p.lessons, p.columns = field, coded, &p.window, p.lessons[:0], p.columns[:0]
	p.saved, p.tested, p.judged, p.changed, p.references = maxSaved, 0, 0, 0, [2]references{}
	p.side = tileSide(field)
	p.seed()
	for left := 0; left < field.Cols; left += p.side {
		p.columns = append(p.columns, column{expected: p.dominant})
	}
	for top := 0; top < field.Rows; top += p.side {
		p.references[past].rank()
		p.references[future].rank()
		for t := range p.columns {
			p.tile(t, top)
		}
	}
	if p.judged > 0 {
		field.Change = float64(p.changed) / float64(p.judged)
	}
	p.guess()
	return p.tested
}

// seed tests a few scattered blocks thoroughly.
func (p *pass) seed() {
	var memory [3][seeds * seeds]float64
	xs, ys, residuals := memory[0][:0], memory[1][:0], memory[2][:0]
	p.dominant = p.history.step(p.field.Rows/2*p.field.Cols+p.field.Cols/2, vector{}, past, 1)
	for k := range seeds * seeds {
		var l lesson
		p.test(&l, (2*(k%seeds)+1)*p.field.Cols/(2*seeds), (2*(k/seeds)+1)*p.field.Rows/(2*seeds), p.dominant, thorough)
		if l.outcome == matched {
			residuals = append(residuals, p.trial.best.Residual)
		}
		if l.confidence > wellMeasured {
			xs, ys = append(xs, float64(l.vector.x)), append(ys, float64(l.vector.y))
			p.dominant = vector{float32(median(xs)), float32(median(ys))}
		}
	}
	if len(residuals) > 0 {
		p.trial.noise = noiseMargin * median(residuals)
	}
}

// median sorts some values, and returns the lower middle one.
func median(values []float64) float64 {
	slices.Sort(values)
	return values[(len(values)-1)/2]
}

// tile tests the middle block of a tile. It explains the others by the lessons
// of this tile and of those to its left and above, and tests what remains.
func (p *pass) tile(t, top int) {
	f, own, left := p.field, &p.columns[t], t*p.side
	right, bottom := min(left+p.side, f.Cols), min(top+p.side, f.Rows)
	start := len(p.lessons)
	spans := [...]span{{start, start}, p.columns[max(t-1, 0)].lessons, own.lessons}

	// An even side has no middle, and the two choices take turns.
	middleCol, middleRow := (left+right-t%2)/2, (top+bottom-top/p.side%2)/2
	middle := middleRow*f.Cols + middleCol
	expected := own.expected
	if l, v := p.explain(middle, &spans); l != nil && l.outcome == matched {
		expected = v
	}
	p.judge(p.learn(own, middleCol, middleRow, expected, careful))
	spans[0].to++

	p.saved = min(p.saved+earned, maxSaved)
	cells, last := p.coded.cells, -1 // the last block that was explained
	for row := top; row < bottom; row++ {
		for col := left; col < right; col++ {
			i := row*f.Cols + col
			if i == middle {
				continue
			}
			if last >= 0 && cells[i].same(&cells[last]) {
				f.DX[i], f.DY[i], f.Confidence[i] = f.DX[last], f.DY[last], f.Confidence[last]
				continue
			}
			switch l, v := p.explain(i, &spans); {
			case l != nil && l.outcome == matched:
				// The stream's vector adds an error of about motion.HalfConfidence.
				f.DX[i], f.DY[i], f.Confidence[i], last = v.x, v.y, l.confidence/(1+l.confidence), i
			case l == nil && p.saved >= 1 && len(p.lessons)-start < p.side && !cells[i].intra():
				p.learn(own, col, row, own.expected, brief)
				p.saved--
				spans[0].to++
			default:
				f.DX[i], f.DY[i], last = own.expected.x, own.expected.y, i
			}
		}
	}
	own.lessons = spans[0]
}

// explain returns the first of some lessons that explains block i, or nil, and
// the block's motion according to it.
func (p *pass) explain(i int, spans *[3]span) (*lesson, vector) {
	c := &p.coded.cells[i]
	if c.intra() {
		return nil, vector{}
	}
	for _, s := range spans {
		for k := s.from; k < s.to; k++ {
			if v, ok := p.lessons[k].explain(c); ok {
				return &p.lessons[k], v
			}
		}
	}
	return nil, vector{}
}

// learn tests a block, and keeps the lesson.
func (p *pass) learn(own *column, col, row int, expected vector, limit effort) *lesson {
	p.lessons = append(p.lessons, lesson{vector: own.expected})
	l, i := &p.lessons[len(p.lessons)-1], row*p.field.Cols+col
	p.test(l, col, row, expected, limit)
	p.field.DX[i], p.field.DY[i], p.field.Confidence[i] = l.vector.x, l.vector.y, l.confidence
	if l.confidence > wellMeasured {
		own.expected = l.vector
	}
	return l
}

// judge counts the middle block of a tile towards the frame's change.
func (p *pass) judge(l *lesson) {
	if l.bold {
		p.judged++
		if l.outcome == failed {
			p.changed++
		}
	}
}

// guess gives each block without confidence the mean vector of its neighbours
// that have some. Without any, it keeps what its tile expected.
func (p *pass) guess() {
	f := p.field
	for row := range f.Rows {
		for col, confidence := range f.Confidence[row*f.Cols:][:f.Cols] {
			if confidence > 0 {
				continue
			}
			i := row*f.Cols + col
			var sum vector
			var total float32
			for _, k := range [...]int{i - min(col, 1), i + min(f.Cols-1-col, 1), i - min(row, 1)*f.Cols, i + min(f.Rows-1-row, 1)*f.Cols} {
				sum, total = sum.add(vector{f.DX[k], f.DY[k]}.mul(f.Confidence[k])), total+f.Confidence[k]
			}
			if total > 0 {
				f.DX[i], f.DY[i] = sum.x/total, sum.y/total
			}
		}
	}
}
