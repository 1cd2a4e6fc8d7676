package multibody

import (
	"math"
	"slices"
)

const (
	// none is the group of a point that has none.
	none = -1
	// bondWeight is the energy of a full bond between groups.
	bondWeight = 0.4
	// maxSweeps is how often the points may change groups in one relabelling.
	maxSweeps = 3
)

// group is a model, and how well it explains every point.
type group struct {
	model
	cost, misfit []float64 // by slot
}

// partition divides the points into groups.
type partition struct {
	groups []group
	labels []int // by slot
	energy float64
	cut    float64 // the sum of the bonds between groups
}

// copyFrom makes p a copy of q, reusing its memory.
func (p *partition) copyFrom(q *partition) {
	p.energy, p.cut = q.energy, q.cut
	p.labels, p.groups = append(p.labels[:0], q.labels...), resize(p.groups, len(q.groups))
	for i := range q.groups {
		to, from := &p.groups[i], &q.groups[i]
		to.model, to.cost, to.misfit = from.model, append(to.cost[:0], from.cost...), append(to.misfit[:0], from.misfit...)
	}
}

// add appends a group without points, and returns its label.
func (p *partition) add() int {
	p.groups = resize(p.groups[:cap(p.groups)], len(p.groups)+1)
	return len(p.groups) - 1
}

// remove deletes a group, whose points then have none. The last group takes
// its label.
func (p *partition) remove(label int) {
	last := len(p.groups) - 1
	p.groups[label], p.groups[last] = p.groups[last], p.groups[label]
	p.groups = p.groups[:last]
	p.rename(label, none)
	p.rename(last, label)
}

func (p *partition) rename(from, to int) {
	for slot, label := range p.labels {
		if label == from {
			p.labels[slot] = to
		}
	}
}

// rival returns the least cost of a point in a group other than its own.
func (p *partition) rival(slot int) float64 {
	least := math.Inf(1)
	for label := range p.groups {
		if label != p.labels[slot] {
			least = min(least, p.groups[label].cost[slot])
		}
	}
	return least
}

// judge fits, labels and scores partitions. A partition's energy is the cost of
// every point in its group, plus a price for each link between groups.
type judge struct {
	fitter
	graph
	members []int
	pooled  []float64 // by slot: the misfits of a union
}

// gather returns the points of a group, until the next call.
func (j *judge) gather(p *partition, label int) []int {
	j.members = j.members[:0]
	for _, slot := range j.live {
		if p.labels[slot] == label {
			j.members = append(j.members, slot)
		}
	}
	return j.members
}

// score sets the costs of g from its model.
func (j *judge) score(g *group) {
	g.cost, g.misfit = resize(g.cost, len(j.paths)), resize(g.misfit, len(j.paths))
	j.packed.explain(j.history, &g.model)
	for i, slot := range j.live {
		_, g.misfit[slot] = j.packed.fit(i, &j.paths[slot])
		g.cost[slot] = g.model.cost(&j.paths[slot], g.misfit[slot])
	}
}

// renew fits a group afresh to its points, if it has any.
func (j *judge) renew(p *partition, label int, misfits []float64) {
	if members := j.gather(p, label); len(members) > 0 {
		p.groups[label].model = j.fit(members, misfits)
		j.score(&p.groups[label])
	}
}

// relabel moves each point to the group that suits it best, given the groups of
// its neighbours, and sets the energy.
func (j *judge) relabel(p *partition) {
	var pull [maxGroups]float64
	for sweep, moved := 0, true; moved && sweep < maxSweeps; sweep++ {
		moved = false
		for _, slot := range j.live {
			clear(pull[:len(p.groups)])
			for _, l := range j.links[slot] {
				if label := p.labels[l.to]; label != none {
					pull[label] += l.bond
				}
			}
			best, least := none, math.Inf(1)
			for label := range p.groups {
				if cost := p.groups[label].cost[slot] - bondWeight*pull[label]; cost < least || best == none {
					best, least = label, cost
				}
			}
			moved = moved || best != p.labels[slot]
			p.labels[slot] = best
		}
	}
	p.energy, p.cut = 0, 0
	for _, slot := range j.live {
		p.energy += p.groups[p.labels[slot]].cost[slot]
		for _, l := range j.links[slot] {
			if p.labels[l.to] != p.labels[slot] {
				p.cut += l.bond / 2
			}
		}
	}
	p.energy += bondWeight * p.cut
}

// prune removes the groups that have too few points, and reports whether there
// were any. The largest always stays.
func (j *judge) prune(p *partition) (pruned bool) {
	sizes := j.sizes(p)
	largest := slices.Index(sizes[:], slices.Max(sizes[:]))
	for label := len(p.groups) - 1; label >= 0; label-- {
		if sizes[label] < MinPoints && label != largest {
			p.remove(label)
			pruned = true
		}
	}
	return pruned
}

// settle relabels until every group has enough points.
func (j *judge) settle(p *partition) {
	for j.relabel(p); j.prune(p); {
		j.relabel(p)
	}
}

// polish improves every model for its points, and then the labels.
func (j *judge) polish(p *partition) {
	for label := range p.groups {
		j.refit(&p.groups[label].model, j.gather(p, label))
		j.score(&p.groups[label])
	}
	j.settle(p)
}

// smallest returns the group with the fewest points.
func (j *judge) smallest(p *partition) int {
	sizes := j.sizes(p)
	return slices.Index(sizes[:], slices.Min(sizes[:len(p.groups)]))
}

// apart returns how many points p sets apart from the bulk of their groups in q.
func (j *judge) apart(p, q *partition) int {
	var shared [maxGroups][maxGroups]int
	for _, slot := range j.live {
		shared[q.labels[slot]][p.labels[slot]]++
	}
	n := len(j.live)
	for label := range q.groups {
		n -= slices.Max(shared[label][:])
	}
	return n
}

func (j *judge) sizes(p *partition) (sizes [maxGroups]int) {
	for _, slot := range j.live {
		if label := p.labels[slot]; label != none {
			sizes[label]++
		}
	}
	return sizes
}

// crowds reports whether an earlier point of the same body lies within a
// distance of a point.
func (j *judge) crowds(slot int, distance float64) bool {
	t := &j.trails[slot]
	return slices.ContainsFunc(j.nearest[slot][:], func(near neighbour) bool {
		return near.distance < distance*distance && j.trails[near.slot].body == t.body && j.trails[near.slot].id < t.id
	})
}
