package multibody

import "math"

// model is the motion of one body over every step. A flat model has no
// parallax, and serves a flat or distant body, a camera that only turns, and
// one that stands still.
type model struct {
	warps [maxSteps]warp
	deep  bool
	// noise is the typical misfit of the body's points. Reliefs are scaled to
	// a variance of 1, so it is also the weight of their prior.
	noise float64
	// toll is what a point of so many steps pays for its free relief.
	toll [maxSteps + 1]float64
}

const (
	// minRecession bounds a warp's divisor, far outside the body it was fitted to.
	minRecession = 0.3
	// misfitFloor is the misfit of a good tracker, below which a closer fit
	// tells little.
	misfitFloor = 0.01
	// Each point of a deep model pays reliefToll, about what a free relief gains
	// on noise, and parallaxToll times the logarithm of the parallax over the
	// noise, so that two flat bodies are not taken for a near and a far part of one.
	reliefToll, parallaxToll = 0.1, 0.065
	// youthSteps is added to a path's steps to give its say: a short path
	// counts for less, but not in proportion.
	youthSteps = 2
)

// explain returns the relief that suits a path best, and the misfit that is
// left: the variance of the error in a coordinate, for one frame.
func (m *model) explain(h *history, p *path) (relief, misfit float64) {
	var rr, re float64
	ee, scale := m.noise, 1.0
	for k := range p.steps {
		w := &m.warps[k]
		x, y := p.at[k].X-w.from.X, p.at[k].Y-w.from.Y
		u, v := p.at[k+1].X-w.to.X, p.at[k+1].Y-w.to.Y
		divisor := 1 + w.away[0]*x + w.away[1]*y
		rx := u*divisor - x - (w.across[0] + w.across[1]*x + w.across[2]*y)
		ry := v*divisor - y - (w.down[0] + w.down[1]*x + w.down[2]*y)
		inverse := 1 / max(divisor+w.away[2]*relief*scale, minRecession)
		weight := h.weight[k] * inverse * inverse
		rr += weight * (rx*rx + ry*ry)
		if m.deep {
			ex, ey := scale*(w.across[3]-u*w.away[2]), scale*(w.down[3]-v*w.away[2])
			re += weight * (rx*ex + ry*ey)
			ee += weight * (ex*ex + ey*ey)
			relief = re / ee
			scale /= max(divisor+w.away[2]*relief*scale, minRecession)
		}
	}
	return relief, max(rr-relief*re, 0) / float64(2*p.steps)
}

// cost returns what it takes to describe a path by the model. It grows with
// the logarithm of the misfit, because no one noise level suits all points.
func (m *model) cost(p *path, misfit float64) float64 {
	return (math.Log(1+misfit/misfitFloor) + m.toll[p.steps]) * float64(p.steps+youthSteps) / (maxSteps + youthSteps)
}
