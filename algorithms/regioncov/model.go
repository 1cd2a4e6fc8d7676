package regioncov

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// Model is a covariance that others are compared with. It serves one goroutine
// at a time, and allocates nothing.
type Model struct {
	root Covariance // its Cholesky factor L, in the lower triangle

	scratch, product Covariance
	values           [features]float64
	work             [3 * features]float64
}

func (c *Covariance) general() blas64.General {
	return blas64.General{Rows: features, Cols: features, Stride: features, Data: c[:]}
}

func (c *Covariance) symmetric() blas64.Symmetric {
	return blas64.Symmetric{Uplo: blas.Lower, N: features, Stride: features, Data: c[:]}
}

func (m *Model) factor() blas64.Triangular {
	return blas64.Triangular{Uplo: blas.Lower, Diag: blas.NonUnit, N: features, Stride: features, Data: m.root[:]}
}

// Set makes the model equal to c.
func (m *Model) Set(c *Covariance) {
	m.root = *c
	lapack64.Potrf(m.root.symmetric())
}

// decompose sets m.values to the generalised eigenvalues of c and the model,
// which are the eigenvalues of L⁻¹·c·L⁻ᵀ. Its eigenvectors go to m.scratch.
func (m *Model) decompose(c *Covariance, job lapack.EVJob) {
	m.scratch = *c
	blas64.Trsm(blas.Left, blas.NoTrans, 1, m.factor(), m.scratch.general())
	blas64.Trsm(blas.Right, blas.Trans, 1, m.factor(), m.scratch.general())
	lapack64.Syev(job, m.scratch.symmetric(), m.values[:], m.work[:], len(m.work))
}

// Distance returns how far c is from the model.
func (m *Model) Distance(c *Covariance) float64 {
	m.decompose(c, lapack.EVNone)
	sum := 0.0
	for _, value := range m.values {
		log := math.Log(value)
		sum += log * log
	}
	return math.Sqrt(sum)
}

// Learn moves the model a share, from 0 to 1, of its distance towards c.
func (m *Model) Learn(c *Covariance, share float64) {
	// The new model is B·Bᵀ, where B is L times the eigenvectors, each scaled
	// by its eigenvalue to the power of half the share.
	m.decompose(c, lapack.EVCompute)
	for j, value := range m.values {
		scale := math.Pow(value, share/2)
		for i := range features {
			m.scratch[i*features+j] *= scale
		}
	}
	blas64.Trmm(blas.Left, blas.NoTrans, 1, m.factor(), m.scratch.general())
	blas64.Syrk(blas.NoTrans, 1, m.scratch.general(), 0, m.product.symmetric())
	m.Set(&m.product)
}
