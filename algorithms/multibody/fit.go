package multibody

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/internal/parallax"
)

const (
	// maxWitnesses is how many points a model is fitted to.
	maxWitnesses = 64
	// deepRounds is how often a new deep model's warps and reliefs take turns.
	deepRounds = 3
)

// witness is a point that a model is fitted to.
type witness struct {
	*path
	weight, relief, misfit float64
	carried                float64 // the relief at the start of the step being fitted
}

// fitter fits models to sets of points, by reweighted least squares that take
// the warps and the reliefs in turn.
type fitter struct {
	*history
	witnesses []witness
	called    []int // their slots
	batch     batch // their paths
	terms     [maxWitnesses]parallax.Term
	sorted    []float64
}

// call chooses the witnesses, evenly from members. Their misfits, if known,
// say which to trust.
func (f *fitter) call(members []int, misfits []float64) {
	n := min(len(members), maxWitnesses)
	f.witnesses, f.called = resize(f.witnesses, n), resize(f.called, n)
	for i := range n {
		slot := members[i*len(members)/n]
		f.witnesses[i], f.called[i] = witness{path: &f.paths[slot]}, slot
		if misfits != nil {
			f.witnesses[i].misfit = misfits[slot]
		}
	}
	f.batch.pack(f.history, f.called)
	f.reweigh()
}

// fit returns the flat or the deep model of members, whichever costs less.
func (f *fitter) fit(members []int, misfits []float64) model {
	var flat, deep model
	f.call(members, misfits)
	f.solve(&flat)
	deep = flat
	f.deepen(&deep)
	for range deepRounds {
		f.solve(&deep)
		f.measure(&deep)
	}
	deepCost := f.total(&deep)
	f.measure(&flat)
	f.solve(&flat)
	f.measure(&flat)
	if deepCost < f.total(&flat) {
		return deep
	}
	return flat
}

// refit improves m for members, which may have changed a little.
func (f *fitter) refit(m *model, members []int) {
	f.call(members, nil)
	f.measure(m)
	f.solve(m)
}

// measure sets the witnesses' reliefs, misfits and weights by m.
func (f *fitter) measure(m *model) {
	f.batch.explain(f.history, m)
	for i := range f.witnesses {
		w := &f.witnesses[i]
		w.relief, w.misfit = f.batch.fit(i, w.path)
	}
	f.reweigh()
}

// typical returns about the median of the witnesses' misfits, plus the floor.
func (f *fitter) typical() float64 {
	f.sorted = f.sorted[:0]
	for i := 0; i < len(f.witnesses); i += 1 + len(f.witnesses)/16 {
		f.sorted = append(f.sorted, f.witnesses[i].misfit)
	}
	slices.Sort(f.sorted)
	return misfitFloor + f.sorted[len(f.sorted)/2]
}

func (f *fitter) reweigh() {
	soft := misfitFloor + f.typical()
	for i := range f.witnesses {
		f.witnesses[i].weight = 1 / (soft + f.witnesses[i].misfit)
	}
}

func (f *fitter) total(m *model) (cost float64) {
	for i := range f.witnesses {
		cost += m.cost(f.witnesses[i].path, f.witnesses[i].misfit)
	}
	return cost
}

// deepen gives the witnesses first reliefs: what a flat model leaves of each
// path, measured along what it leaves of the most telling one.
func (f *fitter) deepen(m *model) {
	var lead *witness
	most := -1.0
	f.batch.explain(f.history, m)
	for i := range f.witnesses {
		w := &f.witnesses[i]
		_, misfit := f.batch.fit(i, w.path)
		if telling := misfit * w.weight * w.weight * float64(w.steps*w.steps); telling > most || lead == nil {
			lead, most = w, telling
		}
	}
	for k := range lead.steps {
		w := &m.warps[k]
		left := leftOver(w, lead.at[k], lead.at[k+1])
		w.Across[3], w.Down[3] = float32(left.X), float32(left.Y)
	}
	m.deep = true
	f.batch.explain(f.history, m)
	for i := range f.witnesses {
		w := &f.witnesses[i]
		w.relief, _ = f.batch.fit(i, w.path)
	}
}

// solve sets the warps of m from the witnesses' reliefs and weights.
func (f *fitter) solve(m *model) {
	var sum, squares, total float64
	for i := range f.witnesses {
		w := &f.witnesses[i]
		sum, squares, total = sum+w.weight*w.relief, squares+w.weight*w.relief*w.relief, total+w.weight
	}
	mean := sum / total
	scale := 1 / math.Sqrt(max(squares/total-mean*mean, 0)+1e-12)
	for i := range f.witnesses {
		f.witnesses[i].carried = (f.witnesses[i].relief - mean) * scale
	}
	m.noise = f.typical()
	power := 0.0 // of the parallax
	for k := range f.steps {
		w := &m.warps[k]
		*w = f.solveStep(k)
		power += f.weight[k] * float64(w.Across[3]*w.Across[3]+w.Down[3]*w.Down[3])
		m.toll[k+1] = parallaxToll * math.Log(1+power/m.noise) * maxSteps / float64(k+1)
		if m.deep {
			m.toll[k+1] += reliefToll
			f.carry(w, k)
		}
	}
}

// carry takes the witnesses' reliefs across step k.
func (f *fitter) carry(over *parallax.Warp, k int) {
	for i := range f.witnesses {
		if w := &f.witnesses[i]; w.steps > k {
			w.carried /= divisor(over, offset(w.at[k], over.From), w.carried)
		}
	}
}
