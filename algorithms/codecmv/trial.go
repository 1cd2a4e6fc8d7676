package codecmv

import "github.com/gstmotion/gstmotion/algorithms/blockmatch"

// These are shares of a block's variance that a vector leaves unexplained.
const (
	goodFit = 0.04 // no other vector is tried
	poorFit = 0.35 // the block shows something else
)

const (
	// noiseMargin is how many times the usual residual is still taken for noise.
	noiseMargin = 2

	// boldVariance is the least variance of a block that noise cannot account for.
	boldVariance = 40

	// distinct is how far, in pixels, a vector must be from those tried before.
	distinct = 1

	// better is the share of the expected vector's misfit that another must stay
	// under: among many tries, some fit a little better by chance.
	better = 0.7
)

// effort is how many vectors a test may try.
type effort int

const (
	brief    effort = 4
	careful  effort = 8
	thorough effort = 24
)

// trial is the vectors that have been tried on one block.
type trial struct {
	window *blockmatch.Window
	noise  float64 // a residual that no vector could improve on
	tried  [thorough + 1]vector
	count  int
	limit  effort
	best   blockmatch.Fit
	toBeat float64
}

// start tries the expected vector.
func (t *trial) start(expected vector, limit effort) {
	t.best = t.window.Fit(expected.point(), poorFit)
	t.tried[0], t.count, t.limit, t.toBeat = expected, 1, limit, min(better*t.best.Unexplained, poorFit)
}

func (t *trial) settled() bool { return t.best.Unexplained <= goodFit || t.best.Residual <= t.noise }
func (t *trial) over() bool    { return t.settled() || t.count == int(t.limit) }

// offer tries a vector, unless the trial is over or one like it has been tried.
func (t *trial) offer(v vector) {
	if t.over() {
		return
	}
	for _, other := range t.tried[:t.count] {
		if v.near(other, distinct) {
			return
		}
	}
	t.tried[t.count] = v
	t.count++
	if fit := t.window.Fit(v.point(), t.toBeat); fit.Unexplained < t.toBeat {
		t.best, t.toBeat = fit, fit.Unexplained
	}
}

// test compares a block with the previous picture, at the expected vector and if
// need be at others, and fills an empty lesson.
func (p *pass) test(l *lesson, col, row int, expected vector, limit effort) {
	i, t := row*p.field.Cols+col, &p.trial
	if p.coded.cells[i].intra() {
		return
	}
	p.tested++
	l.outcome = plain
	if p.window.Place(col*Block, row*Block) {
		if !p.window.Reaches(expected.point()) {
			l.outcome = untested
			return
		}
		if t.start(expected, limit); !t.over() {
			p.offerReadings(i)
		}
		// Vectors into the future say little of the past when the camera shakes.
		if limit == thorough && !t.settled() {
			t.limit++
			t.offer(narrow(p.window.Search(expected.point())))
		}
		l.bold, l.confidence = p.window.Variance() >= boldVariance, float32(p.window.Confidence(t.best))
	}
	switch {
	case l.confidence > 0:
		l.vector, l.outcome = narrow(t.best.Vector), matched
	case l.bold && t.best.Unexplained > poorFit:
		l.outcome = failed
		return
	}
	p.conclude(l, i)
}

// offerReadings offers what the vectors of block i may mean, the likeliest first.
func (p *pass) offerReadings(i int) {
	c, h, t := &p.coded.cells[i], &p.history, &p.trial
	read := func(direction, distance int) {
		if own := c[direction]; own.lead != 0 {
			// Less the motion of the frames between, a vector holds however
			// unsteady that was.
			if direction == past && distance <= h.known+1 {
				t.offer(own.sub(h.travel(i, vector{}, past, distance)))
			}
			t.offer(own.mul(sense[direction] / float32(distance)))
		}
	}
	for direction := range c {
		for _, distance := range p.references[direction].common() {
			read(direction, distance)
		}
	}
	for direction, own := range c {
		// The previous frame may have had the same reference.
		if i < len(h.coded) && own.lead != 0 && h.coded[i][direction].lead != 0 {
			t.offer(own.sub(h.coded[i][direction].vector))
		}
	}
	t.offer(p.dominant)
	t.offer(h.step(i, vector{}, past, 1))
	for distance := 1; distance <= maxDistance && !t.over(); distance++ {
		read(past, distance)
		read(future, distance)
	}
}
