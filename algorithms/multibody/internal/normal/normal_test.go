package normal

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func randomSystem(n int) (System, *mat.SymDense, *mat.VecDense) {
	random, s := rand.New(rand.NewPCG(1, uint64(n))), System{N: n}
	a, b := mat.NewSymDense(n, nil), mat.NewVecDense(n, nil)
	for range 2 * n {
		row, value, weight := mat.NewVecDense(n, nil), random.NormFloat64(), random.Float64()
		for i := range n {
			row.SetVec(i, random.NormFloat64())
		}
		s.Add(row.RawVector().Data, value, weight)
		a.SymRankOne(a, weight, row)
		b.AddScaledVec(b, weight*value, row)
	}
	return s, a, b
}

func TestSolutionAndVariancesMatchGonum(t *testing.T) {
	for n := 1; n <= MaxUnknowns; n++ {
		s, a, b := randomSystem(n)
		var inverse mat.Dense
		if err := inverse.Inverse(a); err != nil || !s.Solve() {
			t.Fatalf("%d unknowns: not solved (%v)", n, err)
		}
		variances := s.Variances()
		for i := range n {
			if want := mat.Dot(inverse.RowView(i), b); math.Abs(s.B[i]-want)+math.Abs(variances[i]-inverse.At(i, i)) > 1e-9 {
				t.Errorf("unknown %d of %d is %v with variance %v, want %v and %v", i, n, s.B[i], variances[i], want, inverse.At(i, i))
			}
		}
	}
}

func TestAPriorSettlesWhatTheEquationsLeaveOpen(t *testing.T) {
	open := System{N: 2}
	open.Add([]float64{1, 1}, 5, 1)
	settled := open
	settled.Prior(0, 2, 10)
	if open.Solve() {
		t.Error("a singular system was solved")
	}
	if !settled.Solve() || math.Abs(settled.B[0]-2)+math.Abs(settled.B[1]-3) > 1e-9 {
		t.Errorf("got %v, want 2, 3", settled.B[:2])
	}
}

func BenchmarkSolve(b *testing.B) {
	s, matrix, vector := randomSystem(MaxUnknowns)
	b.Run("own", func(b *testing.B) {
		for b.Loop() {
			fresh := s
			fresh.Solve()
		}
	})
	b.Run("gonum", func(b *testing.B) {
		var factor mat.Cholesky
		var x mat.VecDense
		for b.Loop() {
			if !factor.Factorize(matrix) || factor.SolveVecTo(&x, vector) != nil {
				b.Fatal("not solved")
			}
		}
	})
}
