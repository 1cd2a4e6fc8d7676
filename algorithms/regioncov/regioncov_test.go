package regioncov

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/tests/scene"
)

func painting() *picture.Frame {
	return (&scene.Scene{Size: geom.Size{Width: 96, Height: 96}, Background: scene.Leaves(2).Magnify(0.5).Always()}).Render(0)
}

func TestIntegralsGiveTheSampleCovariance(t *testing.T) {
	f := painting()
	var w Window
	w.Build(f, geom.Box{X: 40, Y: 40, W: side, H: side}, MaxReach)
	at := func(c picture.Component, x, y int) float64 { return float64(f.Plane(c, nil).At(x, y)) }
	for _, corner := range [][2]int{{40, 40}, {22, 58}, {51, 29}} {
		var data []float64
		for y := corner[1]; y < corner[1]+side; y++ {
			for x := corner[0]; x < corner[0]+side; x++ {
				data = append(data, float64(x), float64(y), at(picture.Y, x, y),
					math.Abs(at(picture.Y, x+1, y)-at(picture.Y, x-1, y)), math.Abs(at(picture.Y, x, y+1)-at(picture.Y, x, y-1)),
					at(picture.U, x, y), at(picture.V, x, y))
			}
		}
		var want mat.SymDense
		stat.CovarianceMatrix(&want, mat.NewDense(side*side, features, data), nil)
		var got Covariance
		box := geom.Box{X: float64(corner[0]), Y: float64(corner[1]), W: side, H: side}
		if described := w.Describe(&got, box.Move(geom.Point{X: 0.3})); described != box {
			t.Errorf("described %v, want %v", described, box)
		}
		for i := range features {
			got[i*features+i] -= floor
		}
		if !mat.EqualApprox(mat.NewDense(features, features, got[:]), &want, 1e-9) {
			t.Errorf("at %v: got %.2f, want %.2f", corner, got, mat.Formatted(&want))
		}
	}
}

func randomMatrix(random *rand.Rand) *mat.Dense {
	m := mat.NewDense(features, features, nil)
	m.Apply(func(int, int, float64) float64 { return random.NormFloat64() }, m)
	return m
}

// outer returns a·aᵀ for the product a of the factors.
func outer(factors ...mat.Matrix) *Covariance {
	var a mat.Dense
	a.Product(factors...)
	var c Covariance
	mat.NewDense(features, features, c[:]).Mul(&a, a.T())
	return &c
}

func distance(a, b *Covariance) float64 {
	var m Model
	m.Set(a)
	return m.Distance(b)
}

func TestDistanceIsTheAffineInvariantMetric(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		a, b, change := randomMatrix(random), randomMatrix(random), randomMatrix(random)
		stretch := mat.NewDiagDense(features, []float64{math.Exp(1.5), math.Exp(-2), 1, 1, 1, 1, 1})
		d := distance(outer(a), outer(b))
		for name, pair := range map[string][2]float64{
			"to itself":         {distance(outer(a), outer(a)), 0},
			"known eigenvalues": {distance(outer(a), outer(a, stretch)), 5},
			"the other way":     {distance(outer(b), outer(a)), d},
			"other features":    {distance(outer(change, a), outer(change, b)), d},
		} {
			if !(math.Abs(pair[0]-pair[1]) < 1e-4) {
				t.Errorf("%s: %g, want %g", name, pair[0], pair[1])
			}
		}
	}
}

func TestLearningFollowsTheGeodesic(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	from, to := outer(randomMatrix(random)), outer(randomMatrix(random))
	var m Model
	m.Set(from)
	whole := m.Distance(to)
	m.Learn(to, 0.3)
	if gone, left := m.Distance(from)/whole, m.Distance(to)/whole; !(math.Abs(gone-0.3) < 1e-6 && math.Abs(left-0.7) < 1e-6) {
		t.Errorf("%g of the way gone, %g left", gone, left)
	}
}

func TestFlatGreyBoxesCompare(t *testing.T) {
	f := picture.NewPlane(geom.Size{Width: 16, Height: 16}).Frame()
	var w Window
	var a, b Covariance
	for c, box := range map[*Covariance]geom.Box{&a: {X: -50, Y: 3, W: 600, H: 9}, &b: {X: 15, Y: 15, W: 0.5, H: 0.5}} {
		w.Build(&f, box, 1)
		w.Describe(c, box)
	}
	if d := distance(&a, &b); !(d < 1e-9) {
		t.Errorf("distance %g", d)
	}
}

func Example() {
	frame, target := painting(), geom.Box{X: 36, Y: 36, W: 24, H: 24}
	var (
		window Window
		look   Covariance
		model  Model
	)
	window.Build(frame, target, 1)
	window.Describe(&look, target)
	model.Set(&look)

	best, least := geom.Box{}, math.Inf(1)
	for x := -20.0; x <= 20; x += 2 {
		box := window.Describe(&look, target.Move(geom.Point{X: x}))
		if d := model.Distance(&look); d < least {
			best, least = box, d
		}
	}
	fmt.Println(best)
	// Output: {36 36 24 24}
}

func BenchmarkParticle(b *testing.B) {
	var w Window
	var c Covariance
	var m Model
	box := geom.Box{X: 36, Y: 36, W: 24, H: 24}
	w.Build(painting(), box, MaxReach)
	w.Describe(&c, box)
	m.Set(&c)
	for b.Loop() {
		w.Describe(&c, box.Move(geom.Point{X: 9}))
		m.Distance(&c)
	}
}
