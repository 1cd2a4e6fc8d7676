package lfr

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/parzen"
)

const (
	// presence is what a cell of foreground is worth whatever its colour, and
	// absence what a cell of background costs, both out of 1.
	presence, absence = 0.35, 0.15
	// To take a cell from a rival, an object must fit it so many times better;
	// to be seen in a cell that another is seen in, so many.
	outbid, outshine = 1.1, 3
	// margin is the shape from which an object claims a cell in full. Its limbs
	// would otherwise draw in objects that are hidden nearby.
	margin = 1.0 / 3
	// trust turns a fit into log-odds.
	trust = 20
)

// cellValues is a number for each cell of a box.
type cellValues [cells]float32

// fit returns how well an object accounts for the pixels at box, up to 1, and
// sets explained to the part that each cell has in it. It is the template
// likelihood, equations (10) and (11) of the paper, weighted by the object's
// shape, and without what the confirmed rivals account for better.
func (s *segmenter) fit(o *object, box geom.Box, rivals []*object, explained *cellValues) float64 {
	var (
		p          patch
		likelihood [cells]uint16
		taken      cellValues
		sum        float32
	)
	s.read(&p, box)
	parzen.Estimate(&likelihood, &p.colors, &o.template.history)
	for _, rival := range rivals {
		if rival.contests(o, box) {
			rival.project(&taken, box)
		}
	}
	for j, shape := range &o.template.shape {
		explained[j] = 0
		if p.changed[j] {
			explained[j] = shape * (presence + (1-presence)/parzen.One*float32(likelihood[j]))
			if own := explained[j] - outbid*taken[j]; own > 0 {
				sum += kernel[j] * own
			}
		} else if p.pixel[j] >= 0 {
			sum -= kernel[j] * absence * shape * shape
		}
	}
	return float64(sum / max(o.template.mass, 1))
}

// score returns the log-odds that an object is at box.
func (s *segmenter) score(o *object, box geom.Box, rivals []*object) float64 {
	return trust*s.fit(o, box, rivals, new(cellValues)) - o.surprise(box)
}

// place puts an object at box, and has it claim the pixels there.
func (s *segmenter) place(o *object, box geom.Box) {
	o.box, o.placed = box, true
	s.fit(o, box, nil, &o.explained)
	for j, shape := range &o.template.shape {
		o.claim[j] = o.explained[j] / max(shape, margin)
	}
}

// contests reports whether o is in the way of another object at box.
func (o *object) contests(other *object, box geom.Box) bool {
	return o != other && o.placed && o.confirmed() && !o.box.Intersect(box).Empty()
}

// crowded reports whether another object overlaps o.
func (t *Tracker) crowded(o *object) bool {
	return slices.ContainsFunc(t.objects, func(other *object) bool { return other.contests(o, o.box) })
}

// project raises taken, at the cells of box, to what o claims there.
func (o *object) project(taken *cellValues, box geom.Box) {
	var columns [gridCols]int
	for c := range columns {
		columns[c] = int(math.Floor(((box.X-o.box.X)*gridCols + (float64(c)+0.5)*box.W) / o.box.W))
	}
	for r := range gridRows {
		row := int(math.Floor(((box.Y-o.box.Y)*gridRows + (float64(r)+0.5)*box.H) / o.box.H))
		if uint(row) >= gridRows {
			continue
		}
		for c, column := range &columns {
			if j := r*gridCols + c; uint(column) < gridCols && o.claim[row*gridCols+column] > taken[j] {
				taken[j] = o.claim[row*gridCols+column]
			}
		}
	}
}

// showing returns the share of the object's shape that is foreground, and not
// that of an object seen in front.
func (o *object) showing(front []*object) float64 {
	var taken cellValues
	for _, other := range front {
		if other.seen && !other.box.Intersect(o.box).Empty() {
			other.project(&taken, o.box)
		}
	}
	sum := float32(0)
	for j, explained := range &o.explained {
		if explained > outshine*taken[j] {
			sum += kernel[j] * o.template.shape[j]
		}
	}
	return float64(sum / max(o.template.mass, 1))
}

// climb returns the best box near a given one, and its score. It takes steps
// of the given shares of the box's width, and half those of its height.
func (s *segmenter) climb(o *object, box geom.Box, rivals []*object, steps ...float64) (geom.Box, float64) {
	const mostSteps = 3
	best := s.score(o, box, rivals)
	walk := func(move geom.Point) (moved bool) {
		for range mostSteps {
			score := s.score(o, box.Move(move), rivals)
			if score <= best {
				break
			}
			box, best, moved = box.Move(move), score, true
		}
		return moved
	}
	for _, step := range steps {
		for _, move := range [...]geom.Point{{X: step * box.W}, {Y: step * box.H / 2}} {
			if !walk(move) {
				walk(move.Mul(-1))
			}
		}
	}
	return box, best
}
