package multibody

import (
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/multibody/internal/normal"
)

// warp is a rigid motion over one step, as any perspective camera sees it: the
// homography of a plane, and a parallax in proportion to each point's relief,
// which is its distance from that plane over its depth.
//
// With f = (1, x, y, relief) for a point x, y that counts from the centre
// from, the point lands, counting from the centre to, at
// (x + across·f, y + down·f) / (1 + away·f[1:]).
type warp struct {
	from, to     geom.Point
	across, down [4]float64
	away         [3]float64
}

// apply returns where w sends a point, and the divisor.
func (w *warp) apply(p geom.Point, relief float64) (geom.Point, float64) {
	x, y := p.X-w.from.X, p.Y-w.from.Y
	divisor := max(1+w.away[0]*x+w.away[1]*y+w.away[2]*relief, minRecession)
	return geom.Point{
		X: w.to.X + (x+w.across[0]+w.across[1]*x+w.across[2]*y+w.across[3]*relief)/divisor,
		Y: w.to.Y + (y+w.down[0]+w.down[1]*x+w.down[2]*y+w.down[3]*relief)/divisor,
	}, divisor
}

// The standard deviations of a warp's numbers, for one frame. They settle what
// the witnesses leave open.
const (
	usualShift    = 100
	usualStretch  = 0.03
	usualTilt     = 1e-4
	usualApproach = 0.006
)

var warpSpreads = normal.Vector{
	usualShift, usualStretch, usualStretch, usualShift,
	usualShift, usualStretch, usualStretch, usualShift,
	usualTilt, usualTilt, usualApproach,
}

// moments holds the lower triangle of f·fᵀ, row by row, summed over points
// that land at u, v with four weights.
type moments [10]struct{ plain, u, v, square float64 }

func (m *moments) add(p, q geom.Point, relief, weight float64) {
	u, v, square := weight*q.X, weight*q.Y, weight*q.Dot(q)
	products := [len(m)]float64{1, p.X, p.X * p.X, p.Y, p.X * p.Y, p.Y * p.Y, relief, relief * p.X, relief * p.Y, relief * relief}
	for i, product := range &products {
		sum := &m[i]
		sum.plain += weight * product
		sum.u += u * product
		sum.v += v * product
		sum.square += square * product
	}
}

// equations sets s to the normal equations of across, down and away.
func (m *moments) equations(s *normal.System) {
	const down, away = 4, 7 // away has no number for f[0]
	at := func(i, j int) int { return max(i, j)*(max(i, j)+1)/2 + min(i, j) }
	for i := range 4 {
		one, x, y := &m[at(0, i)], &m[at(1, i)], &m[at(2, i)]
		s.B[i], s.B[down+i] = one.u-x.plain, one.v-y.plain
		for j := range i + 1 {
			s.A[i][j], s.A[down+i][down+j] = m[at(i, j)].plain, m[at(i, j)].plain
		}
		if i == 0 {
			continue
		}
		s.B[away+i] = x.u + y.v - one.square
		for j := range 4 {
			s.A[away+i][j], s.A[away+i][down+j] = -m[at(i, j)].u, -m[at(i, j)].v
			if j > 0 {
				s.A[away+i][away+j] = m[at(i, j)].square
			}
		}
	}
}

// solveStep fits the warp of step k. Multiplied by its divisor, a warp is linear
// in its eleven numbers. A step that no witness has is taken for rest.
func (f *fitter) solveStep(k int) (out warp) {
	total := 0.0
	for i := range f.witnesses {
		if w := &f.witnesses[i]; w.steps > k {
			out.from, out.to, total = out.from.Add(w.at[k].Mul(w.weight)), out.to.Add(w.at[k+1].Mul(w.weight)), total+w.weight
		}
	}
	if total == 0 {
		return out
	}
	out.from, out.to = out.from.Mul(1/total), out.to.Mul(1/total)

	var sums moments
	for i := range f.witnesses {
		if w := &f.witnesses[i]; w.steps > k {
			sums.add(w.at[k].Sub(out.from), w.at[k+1].Sub(out.to), w.carried, w.weight*f.weight[k])
		}
	}
	s := normal.System{N: len(warpSpreads)}
	sums.equations(&s)
	for i, spread := range warpSpreads {
		s.Prior(i, 0, spread/f.weight[k])
	}
	if s.Solve() {
		out.across, out.down, out.away = [4]float64(s.B[:4]), [4]float64(s.B[4:8]), [3]float64(s.B[8:])
	}
	return out
}
