package ransac_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/ransac"
)

var size = geom.Size{Width: 200, Height: 200}

// pairs returns 100 pairs, of which the first follow m with some noise.
func pairs(seed uint64, m geom.Affine, inliers int) []ransac.Pair {
	random := rand.New(rand.NewPCG(seed, 0))
	point := func() geom.Point { return geom.Point{X: 200 * random.Float64(), Y: 200 * random.Float64()} }
	list := make([]ransac.Pair, 100)
	for i := range list {
		list[i] = ransac.Pair{From: point(), To: point()}
		if i < inliers {
			list[i].To = m.Apply(list[i].From).Add(geom.Point{X: random.NormFloat64(), Y: random.NormFloat64()}.Mul(0.2))
		}
	}
	return list
}

func TestFindsTheMapAmongOutliers(t *testing.T) {
	for model, want := range map[ransac.Model]geom.Affine{
		ransac.Affine:     {A: 1.1, B: 0.3, TX: -12, C: -0.1, D: 0.8, TY: 30},
		ransac.Similarity: geom.Similarity(size.Center(), 1.3, 2, geom.Point{X: 5, Y: -9}),
	} {
		for seed := range uint64(20) {
			e := ransac.Estimator{Model: model, Tolerance: 1, Seed: seed}
			fit, ok := e.Fit(pairs(seed, want, 35))
			if off := fit.Map.CornerDistance(want, size); !ok || off > 0.3 || len(fit.Inliers) < 35 || len(fit.Inliers) > 36 {
				t.Errorf("model %d, seed %d: %d inliers, %.2f px off", model, seed, len(fit.Inliers), off)
			}
		}
	}
}

func TestTrialsAdaptToTheShareOfInliers(t *testing.T) {
	for _, inliers := range []int{100, 80, 50, 30} {
		e := ransac.Estimator{Tolerance: 5}
		fit, _ := e.Fit(pairs(1, geom.Identity(), inliers))
		want := max(1, math.Log(0.005)/math.Log(1-math.Pow(float64(inliers)/100, 3)))
		if got := float64(fit.Trials); got < 0.85*want || got > want+2 {
			t.Errorf("%d%% inliers: %v trials, want %.0f", inliers, got, want)
		}
	}
}

func TestRefusesPointsThatDetermineNoMap(t *testing.T) {
	var line []ransac.Pair
	for i := range 10 {
		p := geom.Point{X: float64(i), Y: 2 * float64(i)}
		line = append(line, ransac.Pair{From: p, To: p})
	}
	for name, c := range map[string]struct {
		model ransac.Model
		pairs []ransac.Pair
	}{
		"none": {ransac.Similarity, nil}, "two": {ransac.Affine, line[:2]},
		"a line": {ransac.Affine, line}, "one place": {ransac.Similarity, make([]ransac.Pair, 5)},
	} {
		if fit, ok := (&ransac.Estimator{Model: c.model, Tolerance: 1}).Fit(c.pairs); ok {
			t.Errorf("%s: got %v", name, fit.Map)
		}
	}
}

func ExampleEstimator_Fit() {
	e := ransac.Estimator{Model: ransac.Affine, Tolerance: 1}
	fit, _ := e.Fit(pairs(1, geom.Translation(geom.Point{X: 7, Y: -3}), 60))
	fmt.Printf("%.0f by %d pairs\n", fit.Map.Apply(geom.Point{X: 100, Y: 100}), len(fit.Inliers))
	// Output: {107 97} by 60 pairs
}
