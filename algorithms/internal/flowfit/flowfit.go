// Package flowfit fits an affine map from places to vectors by weighted least
// squares, where each vector has a precision of its own.
//
// Places should be centred and of the order of 1. The coefficients of a map are
// counted in the order A, B, TX, C, D, TY.
package flowfit

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// ridge is the precision of the belief that a coefficient is zero. It decides
// those that the vectors do not show, as along stripes.
const ridge = 0.005

// Equations is the normal equations of a fit. The zero value has no vectors.
type Equations struct {
	moments [3]moments // of the xx, xy and yy of the precisions
	right   [6]float64
}

// moments is the sums of weights times u², u·v, v², u, v and 1, where u, v is a place.
type moments [6]float64

func (m *moments) add(u, v, weight float64) {
	wu, wv := weight*u, weight*v
	m[0] += wu * u
	m[1] += wu * v
	m[2] += wv * v
	m[3] += wu
	m[4] += wv
	m[5] += weight
}

// Add adds the vector at a place.
func (e *Equations) Add(place, vector geom.Point, precision geom.Symmetric) {
	u, v := place.X, place.Y
	e.moments[0].add(u, v, precision.XX)
	e.moments[1].add(u, v, precision.XY)
	e.moments[2].add(u, v, precision.YY)
	r, pull := &e.right, precision.Apply(vector)
	r[0], r[1], r[2] = r[0]+pull.X*u, r[1]+pull.X*v, r[2]+pull.X
	r[3], r[4], r[5] = r[3]+pull.Y*u, r[4]+pull.Y*v, r[5]+pull.Y
}

// moment says where the product of two of u, v and 1 is in [moments].
var moment = [3][3]int{{0, 1, 3}, {1, 2, 4}, {3, 4, 5}}

// Term says that a coefficient is a parameter of a model times Sign.
type Term struct {
	Parameter int
	Sign      float64
}

// Model is a family of maps.
type Model struct {
	Parameters int
	Terms      [6]Term // one for each coefficient
}

// The models.
var (
	Affine     = &Model{6, [6]Term{{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 1}, {5, 1}}}
	Similarity = &Model{4, [6]Term{{0, 1}, {1, -1}, {2, 1}, {1, 1}, {0, 1}, {3, 1}}}
)

// Coefficients returns the coefficients that the model's parameters stand for.
func (m *Model) Coefficients(parameters *[6]float64) (c [6]float64) {
	for i, t := range m.Terms {
		c[i] = t.Sign * parameters[t.Parameter]
	}
	return c
}

// Solver solves equations for one model. It holds the memory that LAPACK works
// in, so that it does not allocate.
type Solver struct {
	Model *Model

	matrix [36]float64
	vector [6]float64
	factor blas64.Triangular // of the last solution
}

// Solve returns the map that satisfies the equations best, or the zero map if
// they are not finite.
func (s *Solver) Solve(e *Equations) geom.Affine {
	size := s.Model.Parameters
	s.matrix, s.vector = [36]float64{}, [6]float64{}
	for i, a := range s.Model.Terms {
		s.vector[a.Parameter] += a.Sign * e.right[i]
		s.matrix[a.Parameter*(size+1)] += ridge
		for j, b := range s.Model.Terms {
			s.matrix[a.Parameter*size+b.Parameter] += a.Sign * b.Sign * e.moments[i/3+j/3][moment[i%3][j%3]]
		}
	}
	var ok bool
	if s.factor, ok = lapack64.Potrf(blas64.Symmetric{N: size, Stride: size, Data: s.matrix[:], Uplo: blas.Upper}); !ok {
		return geom.Affine{}
	}
	lapack64.Potrs(s.factor, blas64.General{Rows: size, Cols: 1, Stride: 1, Data: s.vector[:]})
	return geom.AffineOf(s.Model.Coefficients(&s.vector))
}

// Variances returns the variance of each coefficient of the last solution. It
// can be asked once.
func (s *Solver) Variances() (variances [6]float64) {
	covariance, _ := lapack64.Potri(s.factor)
	for i, t := range s.Model.Terms {
		variances[i] = covariance.Data[t.Parameter*(covariance.Stride+1)]
	}
	return variances
}
