package multibody

import "math"

// merger is a way to do without a group.
type merger struct {
	from  int
	into  int     // none if each point goes to the group that suits it next best
	model model   // of the union
	loss  float64 // about how much the points' costs rise
}

func (m *merger) prefer(other merger) {
	if other.loss < m.loss {
		*m = other
	}
}

// dissolution returns the merger that leaves the other groups' models as they are.
func (j *judge) dissolution(p *partition, from int) merger {
	m := merger{from: from, into: none}
	for _, slot := range j.gather(p, from) {
		m.loss += p.rival(slot) - p.groups[from].cost[slot]
	}
	return m
}

// union returns the merger that fits one model to two groups.
func (j *judge) union(p *partition, from, into int) merger {
	j.members, j.pooled = j.members[:0], resize(j.pooled, len(j.paths))
	for _, label := range [...]int{from, into} {
		for _, slot := range j.live {
			if p.labels[slot] == label {
				j.members, j.pooled[slot] = append(j.members, slot), p.groups[label].misfit[slot]
			}
		}
	}
	m := merger{from: from, into: into, model: j.fit(j.members, j.pooled)}
	j.refit(&m.model, j.members)
	j.packed.explain(j.history, &m.model)
	for i, slot := range j.live {
		if label := p.labels[slot]; label == from || label == into {
			_, misfit := j.packed.fit(i, &j.paths[slot])
			m.loss += m.model.cost(&j.paths[slot], misfit) - p.groups[label].cost[slot]
		}
	}
	return m
}

// apply carries a merger out.
func (j *judge) apply(p *partition, m *merger) {
	if m.into != none {
		p.groups[m.into].model = m.model
		j.score(&p.groups[m.into])
		p.rename(m.from, m.into)
	}
	p.remove(m.from)
	j.settle(p)
	j.polish(p)
}

// closest returns the two other groups whose models explain a group's points
// best, or none where there are fewer.
func (j *judge) closest(p *partition, label int) [2]int {
	best, costs := [2]int{none, none}, [2]float64{math.Inf(1), math.Inf(1)}
	members := j.gather(p, label)
	for other := range p.groups {
		cost := 0.0
		for _, slot := range members {
			cost += p.groups[other].cost[slot]
		}
		switch {
		case other == label:
		case cost < costs[0]:
			best, costs = [2]int{other, best[0]}, [2]float64{cost, costs[0]}
		case cost < costs[1]:
			best[1], costs[1] = other, cost
		}
	}
	return best
}
