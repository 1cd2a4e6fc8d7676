package jointgrad

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// unknowns is the number of coefficients of an affine map.
const unknowns = 6

// normal is the normal equations of a small affine change, in coordinates that
// are 0 at the picture's centre and 1 at its corners.
type normal struct {
	// moments holds, for each of xx, xy and yy of the tensors, their sums times
	// x², xy, x, y², y and 1.
	moments [3][6]float64
	pull    [unknowns]float64

	matrix [unknowns * unknowns]float64
}

// add counts a patch at u that pulls on the map.
func (n *normal) add(u geom.Point, tensor geom.Symmetric, pull geom.Point) {
	xx, xy, yy := u.X*u.X, u.X*u.Y, u.Y*u.Y
	for i, t := range [...]float64{tensor.XX, tensor.XY, tensor.YY} {
		m := &n.moments[i]
		m[0], m[1], m[2], m[3], m[4], m[5] = m[0]+t*xx, m[1]+t*xy, m[2]+t*u.X, m[3]+t*yy, m[4]+t*u.Y, m[5]+t
	}
	b := &n.pull
	b[0], b[1], b[2] = b[0]+pull.X*u.X, b[1]+pull.X*u.Y, b[2]+pull.X
	b[3], b[4], b[5] = b[3]+pull.Y*u.X, b[4]+pull.Y*u.Y, b[5]+pull.Y
}

// solve returns the change that the patches ask for, and its standard error at
// a corner. Shear is the map's present stretch and skew at the corners, which
// is drawn towards 0 with the given stiffness.
func (n *normal) solve(shear geom.Point, stiffness float64) (change geom.Affine, doubt float64) {
	// damping holds still what the patches say nothing of.
	const damping = 0.5
	moment := [3][3]int{{0, 1, 2}, {1, 3, 4}, {2, 4, 5}}
	for i := range unknowns {
		for j := range unknowns {
			n.matrix[i*unknowns+j] = n.moments[i/3+j/3][moment[i%3][j%3]]
		}
		n.matrix[i*unknowns+i] += damping
	}
	n.restrain(0, 4, -1, shear.X, stiffness)
	n.restrain(1, 3, 1, shear.Y, stiffness)
	factor, ok := lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: unknowns, Stride: unknowns, Data: n.matrix[:]})
	if !ok {
		return geom.Affine{}, math.Inf(1)
	}
	lapack64.Potrs(factor, blas64.General{Rows: unknowns, Cols: 1, Stride: 1, Data: n.pull[:]})
	inverse, _ := lapack64.Potri(factor)
	for i, share := range [unknowns]float64{0.5, 0.5, 1, 0.5, 0.5, 1} {
		doubt += share * inverse.Data[i*unknowns+i]
	}
	b := &n.pull
	return geom.Affine{A: b[0], B: b[1], TX: b[2], C: b[3], D: b[4], TY: b[5]}, math.Sqrt(doubt)
}

// restrain asks that value, plus unknown i, plus sign times unknown j, be 0.
func (n *normal) restrain(i, j int, sign, value, stiffness float64) {
	n.matrix[i*unknowns+i] += stiffness
	n.matrix[j*unknowns+j] += stiffness
	n.matrix[i*unknowns+j] += sign * stiffness
	n.pull[i] -= stiffness * value
	n.pull[j] -= sign * stiffness * value
}
