package ovfm

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

const (
	// outlier is the squared Mahalanobis distance from which a vector clearly
	// belongs to another motion.
	outlier = 16.0
	// ridge is the precision, in 1/pixel², of the belief that a coefficient is
	// zero. It decides those that the picture does not show, as along stripes.
	ridge = 0.02
)

// sample is a measured site, as the fits see it.
type sample struct {
	place, vector geom.Point
	precision     geom.Symmetric // of the vector as a measure of the camera's
	vote, trust   float64
	site          *site
}

// loosen sets the samples' precisions for a background that differs from any
// flow by sigma pixels, as parallax, a rolling shutter or a lens make it.
func loosen(samples []sample, sigma float64) {
	v := sigma * sigma
	for i := range samples {
		// This is (P⁻¹ + v·I)⁻¹, in a form that allows a singular P.
		p := samples[i].site.precision
		det := max(p.Det(), 0)
		samples[i].precision = p.Lift(v * det).Mul(1 / (1 + v*p.Trace() + v*v*det))
	}
}

// support returns the share of the samples' votes that a flow gets, from 0 to
// 1. Its heavy tail tells a near miss from a far one.
func support(samples []sample, f flow) float64 {
	won, total := 0.0, 0.0
	for i := range samples {
		s := &samples[i]
		won += s.vote / (1 + s.precision.Form(s.vector.Sub(f.at(s.place)))*(2/outlier))
		total += s.vote
	}
	return won / total
}

// normal is the normal equations of a weighted least-squares fit of a flow.
type normal struct {
	// moments holds, for the xx, xy and yy of the precisions, their sums times
	// u², u·v, v², u, v and 1, where u, v is the place.
	moments [3][6]float64
	right   [6]float64
}

func (n *normal) add(place, vector geom.Point, p geom.Symmetric) {
	u, v := place.X, place.Y
	for k, w := range [3]float64{p.XX, p.XY, p.YY} {
		m, wu, wv := &n.moments[k], w*u, w*v
		m[0], m[1], m[2], m[3], m[4], m[5] = m[0]+wu*u, m[1]+wu*v, m[2]+wv*v, m[3]+wu, m[4]+wv, m[5]+w
	}
	r, pull := &n.right, p.Apply(vector)
	r[0], r[1], r[2] = r[0]+pull.X*u, r[1]+pull.X*v, r[2]+pull.X
	r[3], r[4], r[5] = r[3]+pull.Y*u, r[4]+pull.Y*v, r[5]+pull.Y
}

// at returns the matrix's entry for two coefficients of a flow.
func (n *normal) at(i, j int) float64 {
	return n.moments[i/3+j/3][[3][3]int{{0, 1, 3}, {1, 2, 4}, {3, 4, 5}}[i%3][j%3]]
}

// term says that a coefficient of a flow is a parameter of a model times sign.
type term struct {
	parameter int
	sign      float64
}

// terms returns the number of parameters of a model, and how each coefficient
// follows from them.
func (m Model) terms() (int, [6]term) {
	if m == Affine {
		return 6, [6]term{{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 1}, {5, 1}}
	}
	return 4, [6]term{{0, 1}, {1, -1}, {2, 1}, {1, 1}, {0, 1}, {3, 1}}
}

// fitter fits flows of one model. It holds the memory that LAPACK works in.
type fitter struct {
	model  Model
	matrix [36]float64
	vector [6]float64
	factor blas64.Triangular // of the last solution
}

// solve returns the flow that satisfies the equations best.
func (ft *fitter) solve(n *normal) flow {
	size, terms := ft.model.terms()
	ft.matrix, ft.vector = [36]float64{}, [6]float64{}
	for i, a := range terms {
		ft.vector[a.parameter] += a.sign * n.right[i]
		ft.matrix[a.parameter*(size+1)] += ridge
		for j, b := range terms {
			ft.matrix[a.parameter*size+b.parameter] += a.sign * b.sign * n.at(i, j)
		}
	}
	var ok bool
	if ft.factor, ok = lapack64.Potrf(blas64.Symmetric{N: size, Stride: size, Data: ft.matrix[:], Uplo: blas.Upper}); !ok {
		return flow{}
	}
	lapack64.Potrs(ft.factor, blas64.General{Rows: size, Cols: 1, Stride: 1, Data: ft.vector[:]})
	var coefficients [6]float64
	for i, t := range terms {
		coefficients[i] = t.sign * ft.vector[t.parameter]
	}
	return flowOf(coefficients)
}

// uncertainty returns the standard deviation, in pixels at a corner, of the
// last solution. It can be asked once.
func (ft *fitter) uncertainty() float64 {
	covariance, ok := lapack64.Potri(ft.factor)
	sum := 0.0
	for i := range covariance.N {
		sum += covariance.Data[i*(covariance.Stride+1)]
	}
	if !ok || !(sum > 0) {
		return math.Inf(1)
	}
	return math.Sqrt(sum)
}

// improve is one step of reweighted least squares from f, with Tukey's weights
// reaching to a squared Mahalanobis distance.
func (ft *fitter) improve(samples []sample, f flow, reach float64) flow {
	var n normal
	for i := range samples {
		s := &samples[i]
		if near := 1 - s.precision.Form(s.vector.Sub(f.at(s.place)))/reach; near > 0 {
			n.add(s.place, s.vector, s.precision.Mul(near*near*s.trust))
		}
	}
	return ft.solve(&n)
}
