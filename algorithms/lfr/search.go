package lfr

import (
	"cmp"
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/assign"
	"github.com/gstmotion/gstmotion/algorithms/geom"
)

var (
	presence  = float32(0.35)
	absence   = float32(0.15)
	trust     = 20.0
	threshold = 3.0
	gate      = 9.0
	excl      = float32(1.1)
)

// maxKernels bounds the areas of change that are searched for one object.
const maxKernels = 8

// searcher is the memory of the search.
type searcher struct {
	solver assign.Solver
	gains  []float64  // of each object in each area
	spots  []geom.Box // where it would be there
	near   []int
	order  []*object

	// singleKernel leaves out the kernels at areas that do not touch an object's
	// last box, which makes the search a plain mean shift.
	singleKernel bool
}

// fit returns how well an object accounts for the pixels at box, from below 0
// to 1, and sets explained to the part that each cell has in it. It is the
// template likelihood, equation (11) of the paper, with the object's shape, and
// without what the rivals account for better.
func (t *Tracker) fit(o *object, box geom.Box, rivals []*object, explained *[cells]float32) float64 {
	var p patch
	t.read(&p, box)
	var taken [cells]float32
	for _, rival := range rivals {
		if rival != o && rival.placed && rival.confirmed() && !rival.box.Intersect(box).Empty() {
			rival.project(&taken, box)
		}
	}
	sum := float32(0)
	for j, shape := range &o.template.shape {
		explained[j] = 0
		if p.changed[j] {
			explained[j] = shape * (presence + (1-presence)*o.template.likelihood(j, p.color[j]))
			sum += kernel[j] * max(explained[j]-excl*taken[j], 0)
		} else if p.pixel[j] >= 0 {
			sum -= kernel[j] * absence * shape * shape
		}
	}
	return float64(sum / max(o.template.mass, 1))
}

// project raises taken, at the cells of box, to what o explains there.
func (o *object) project(taken *[cells]float32, box geom.Box) {
	var columns [gridCols]int
	for c := range columns {
		columns[c] = int(math.Floor(((box.X-o.box.X)*gridCols + (float64(c)+0.5)*box.W) / o.box.W))
	}
	for r := range gridRows {
		row := int(math.Floor(((box.Y-o.box.Y)*gridRows + (float64(r)+0.5)*box.H) / o.box.H))
		for c, column := range columns {
			if j := r*gridCols + c; uint(row) < gridRows && uint(column) < gridCols {
				taken[j] = max(taken[j], o.explained[row*gridCols+column])
			}
		}
	}
}

// score returns the log-odds that an object is at box.
func (t *Tracker) score(o *object, box geom.Box, rivals []*object) float64 {
	var explained [cells]float32
	return trust*t.fit(o, box, rivals, &explained) - o.surprise(box)
}

// climb returns the best box near a given one, and its score.
func (t *Tracker) climb(o *object, box geom.Box, rivals []*object, steps ...float64) (geom.Box, float64) {
	best := t.score(o, box, rivals)
	for _, step := range steps {
		for _, move := range [...]geom.Point{{X: step * box.W}, {Y: step * box.H / 2}} {
			for _, sign := range [...]float64{1, -1} {
				start := best
				for range 3 {
					next := box.Move(move.Mul(sign))
					score := t.score(o, next, rivals)
					if score <= best {
						break
					}
					box, best = next, score
				}
				if best > start {
					break
				}
			}
		}
	}
	return box, best
}

// search places the objects in the frame, beside the ones that are placed.
func (t *Tracker) search() {
	objects, n := t.objects, len(t.areas)
	t.gains, t.spots = resized(t.gains, len(objects)*n), resized(t.spots, len(objects)*n)
	for i, o := range objects {
		t.shiftKernels(o, t.gains[i*n:][:n], t.spots[i*n:][:n])
	}
	for i, a := range t.solver.Maximize(t.gains, len(objects), n) {
		if a >= 0 {
			t.place(objects[i], t.spots[i*n+a])
		}
	}
	// The objects without an area to themselves go first: they may share one.
	for pass := range 3 {
		for _, o := range objects {
			if o.confirmed() && (pass == 0 && !o.placed || pass > 0 && (pass == 1 || t.crowded(o))) {
				t.settle(o)
			}
		}
		if pass == 1 && 1.0 > 0 {
			t.untangle(objects)
		}
	}
	t.decide(objects)
}

// shiftKernels runs a mean shift from each area of change within the object's
// reach. For each it sets the place reached, and the gain in pairing the two.
func (t *Tracker) shiftKernels(o *object, gains []float64, spots []geom.Box) {
	clear(gains)
	t.near = t.near[:0]
	for i := range t.areas {
		a := &t.areas[i]
		spots[i] = within(t.ground.carry(o.predicted, within(o.predicted, a.box).Center()), a.box)
		reachable := o.surprise(spots[i]) < gate && (!t.singleKernel || !a.box.Intersect(o.last).Empty())
		if reachable && !a.claimed && a.box.Area() > o.box.Area()/10 {
			t.near = append(t.near, i)
		}
	}
	slices.SortStableFunc(t.near, func(a, b int) int { return cmp.Compare(o.surprise(spots[a]), o.surprise(spots[b])) })
	for _, i := range t.near[:min(len(t.near), maxKernels)] {
		a := &t.areas[i]
		box, score := t.climb(o, within(t.meanShift(&o.template, spots[i]), a.box), nil, 0.15)
		if t.young(o) || t.atEdge(a.box) || t.atEdge(o.last) {
			// Its size is not known yet, or is changing fast.
			if whole := t.score(o, a.box, nil) - 3.0*math.Abs(math.Log(a.box.H/o.box.H)); whole > score && a.box.W < 3*o.box.W {
				box, score = a.box, whole
			}
		}
		spots[i], gains[i] = box, score-threshold-2.0*math.Abs(math.Log(a.box.H/o.box.H))
		if !o.confirmed() {
			gains[i] *= 0.5
		}
		o.kernels = append(o.kernels, box)
	}
}

func (t *Tracker) place(o *object, box geom.Box) {
	o.box, o.placed = box, true
	t.fit(o, box, nil, &o.explained)
}

// crowded reports whether another object overlaps o.
func (t *Tracker) crowded(o *object) bool {
	return slices.ContainsFunc(t.objects, func(other *object) bool {
		return other != o && other.placed && other.confirmed() && !other.box.Intersect(o.box).Empty()
	})
}

// settle moves an object to the best of its kernels, given where the others are.
func (t *Tracker) settle(o *object) {
	if o.placed && !t.crowded(o) {
		return
	}
	box, best := o.box, t.score(o, o.box, t.objects)
	try := func(start geom.Box) {
		if found, score := t.climb(o, start, t.objects, 0.3); score > best && (score > threshold || start == o.predicted) {
			box, best = found, score
		}
	}
	try(o.predicted)
	if !o.placed {
		try(t.meanShift(&o.template, o.last))
	}
	for _, start := range o.kernels {
		try(start)
	}
	box, _ = t.climb(o, box, t.objects, 0.15, 0.07)
	t.place(o, box)
}

// untangle swaps two objects that are close, if both together then fit better.
func (t *Tracker) untangle(objects []*object) {
	for i, a := range objects {
		for _, b := range objects[:i] {
			if !a.confirmed() || !b.confirmed() || a.box.Scale(1.2).Intersect(b.box).Empty() {
				continue
			}
			boxA, boxB := a.box, b.box
			before := t.together(a, b)
			t.place(a, within(boxA, boxB))
			t.place(b, within(boxB, boxA))
			for _, o := range [...]*object{a, b} {
				box, _ := t.climb(o, o.box, t.objects, 0.15)
				t.place(o, box)
			}
			if t.together(a, b) <= before {
				t.place(a, boxA)
				t.place(b, boxB)
			}
		}
	}
}

// together returns the score of two objects, with no pixel counted twice.
func (t *Tracker) together(a, b *object) float64 {
	sum := t.score(a, a.box, t.objects) + t.score(b, b.box, t.objects)
	for _, pair := range [...][2]*object{{a, b}, {b, a}} {
		pair[1].placed = false
		sum += t.score(pair[0], pair[0].box, t.objects)
		pair[1].placed = true
	}
	return sum / 2
}

// decide says which objects are seen: best first, those that account for pixels
// which the better ones do not. So two never hold the same pixels.
func (t *Tracker) decide(objects []*object) {
	t.order = t.order[:0]
	for _, o := range objects {
		if o.placed {
			o.confidence = t.score(o, o.box, nil)
			if !o.confirmed() {
				o.confidence -= trust
			}
			t.order = append(t.order, o)
		}
	}
	slices.SortStableFunc(t.order, func(a, b *object) int { return cmp.Compare(b.confidence, a.confidence) })
	for i, o := range t.order {
		o.confidence = min(max(t.fit(o, o.box, t.order[:i], &o.explained)/0.7, 0), 1)
		own := o.share(t.order[:i])
		o.visible = own
		o.home = t.areaAt(o.box)
		if o.seen = own > 0.2 && o.home != nil; o.seen {
			if o.confirmed() {
				o.home.sitters++
			}
			o.home.claimed = true
		}
	}
}

// share returns how much of the object shows: the part of its shape that is
// foreground, and outside the shapes of the objects in front.
func (o *object) share(front []*object) float64 {
	var taken [cells]float32
	for _, other := range front {
		if other.seen && !other.box.Intersect(o.box).Empty() {
			other.project(&taken, o.box)
		}
	}
	sum := float32(0)
	for j, explained := range &o.explained {
		if explained > float32(3.0)*taken[j] {
			sum += kernel[j] * o.template.shape[j]
		}
	}
	return float64(sum / max(o.template.mass, 1))
}

// areaAt returns the area that has most pixels in box, or nil.
func (t *Tracker) areaAt(box geom.Box) (home *area) {
	most, r := 0, box.Round()
	for i := range t.areas {
		if a := &t.areas[i]; a.Bounds.Overlaps(r) {
			if n := a.pixelsIn(r); n > most {
				home, most = a, n
			}
		}
	}
	return home
}

func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
