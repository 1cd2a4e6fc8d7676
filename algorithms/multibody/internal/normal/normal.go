// Package normal solves the normal equations of small least-squares problems,
// without allocating. A frame has hundreds, which gonum solves several times
// slower: see BenchmarkSolve.
package normal

import "math"

// MaxUnknowns is the size of the largest system.
const MaxUnknowns = 11

// Vector holds a number for each unknown.
type Vector [MaxUnknowns]float64

// System is A·x = B in N unknowns. Only the lower triangle of A is used.
type System struct {
	N int
	A [MaxUnknowns]Vector
	B Vector
}

// Add takes in the equation row·x = value.
func (s *System) Add(row []float64, value, weight float64) {
	for i, r := range row {
		r *= weight
		s.B[i] += r * value
		sums := s.A[i][:i+1]
		for j, other := range row[:i+1] {
			sums[j] += r * other
		}
	}
}

// Prior takes in the belief that unknown i is mean, give or take spread.
func (s *System) Prior(i int, mean, spread float64) {
	s.A[i][i] += 1 / (spread * spread)
	s.B[i] += mean / (spread * spread)
}

// Solve replaces B by x, and A by its Cholesky factor with the diagonal
// inverted. It reports false if A is not positive definite.
func (s *System) Solve() bool {
	for i := range s.N {
		row := &s.A[i]
		for j := range i {
			sum := row[j]
			for k, other := range s.A[j][:j] {
				sum -= row[k] * other
			}
			row[j] = sum * s.A[j][j]
		}
		pivot, value := row[i], s.B[i]
		for k, r := range row[:i] {
			pivot, value = pivot-r*r, value-r*s.B[k]
		}
		if !(pivot > 0) {
			return false
		}
		row[i] = 1 / math.Sqrt(pivot)
		s.B[i] = value * row[i]
	}
	s.Correlate(&s.B)
	return true
}

// Correlate turns standard normal noise into noise with the covariance of the
// solution. The system must be solved.
func (s *System) Correlate(v *Vector) {
	for i := s.N - 1; i >= 0; i-- {
		v[i] *= s.A[i][i]
		for k, r := range s.A[i][:i] {
			v[k] -= r * v[i]
		}
	}
}

// Variances returns the variance of each unknown of a solved system.
func (s *System) Variances() (variances Vector) {
	for j := range s.N {
		var column Vector
		column[j] = 1
		s.Correlate(&column)
		for i, v := range column[:j+1] {
			variances[i] += v * v
		}
	}
	return variances
}
