package ovfm

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

func TestMediansAgreeWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var field motion.Field
	field.Reset(geom.Size{Width: 48, Height: 48}, 16)
	for round := range 200 {
		for i := range field.DX {
			field.DX[i] = float32(random.IntN(12))
		}
		if got, want := median3x3(&field, 1, 1).X, slices.Sorted(slices.Values(field.DX))[4]; got != float64(want) {
			t.Fatalf("median of %v: got %g", field.DX, got)
		}
		values, share := make([]float64, 1+round), random.Float64()
		for i := range values {
			values[i] = float64(random.IntN(30))
		}
		want := slices.Sorted(slices.Values(values))[int(share*float64(len(values)))]
		if got := quantile(values, share); got != want {
			t.Fatalf("quantile %g of %v: got %g", share, values, got)
		}
	}
}

func TestWinsorizeMovesOutliersOntoTheEllipse(t *testing.T) {
	// The medians are 0, and the median absolute deviations 1 and 2.
	points := []geom.Point{{}, {X: 1, Y: 2}, {X: -1, Y: -2}, {X: -1, Y: 2}, {X: 1, Y: -2}, {X: 50}, {X: -1}}
	want := slices.Clone(points)
	want[5].X = math.Sqrt(5.99) / 0.6745
	for range 2 { // the second pass finds nothing left
		winsorize(points, make([]float64, len(points)))
		if !slices.EqualFunc(points, want, func(a, b geom.Point) bool { return a.Sub(b).Norm() < 1e-9 }) {
			t.Fatalf("got %v, want %v", points, want)
		}
	}
}

func TestOneStepOfEM(t *testing.T) {
	v := geom.Point{X: 10, Y: -10}
	m := newMixture(v)
	m.update(v)
	// Stable and wander own half each, less the floor that lost keeps.
	want := forgetting*0.49 + (1-forgetting)/3
	if math.Abs(m.xy[stable]-want) > 1e-5 || math.Abs(m.x[wander]-want) > 1e-5 || m.mean[stable].Sub(v).Norm() > 1e-6 {
		t.Errorf("weights %v, want %g for stable; mean %v", m.xy, want, m.mean[stable])
	}
	if variance := 0.25 * (1 - forgetting) / 3 / want; math.Abs(m.covariance.XX-variance) > 1e-4 {
		t.Errorf("variance %g, want %g", m.covariance.XX, variance)
	}
}

func TestEachComponentOwnsItsKindOfMotion(t *testing.T) {
	var random *rand.Rand
	noise := func() geom.Point { return geom.Point{X: random.NormFloat64(), Y: random.NormFloat64()}.Mul(0.3) }
	for component, vector := range map[int]func(t int) geom.Point{
		stable: func(int) geom.Point { return geom.Point{X: 5} },
		wander: func(t int) geom.Point { return geom.Point{X: 5 + 3*float64(t/8)} },
		lost:   func(t int) geom.Point { return geom.Point{X: 9 * float64(t%2*t%3)} },
	} {
		random = rand.New(rand.NewPCG(3, 4))
		m := newMixture(geom.Point{X: 5})
		for frame := range 60 {
			m.update(vector(frame).Add(noise()))
		}
		if slices.Max(m.xy[:]) != m.xy[component] {
			t.Errorf("component %d does not lead: %v", component, m.xy)
		}
	}
}

func TestMoreErrorGivesMoreParticlesAndNoise(t *testing.T) {
	few, little := effort(0)
	many, much := effort(1)
	if few != 150 || many != 300 || little >= much {
		t.Errorf("from %d particles with noise %g to %d with %g", few, little, many, much)
	}
}

func TestTrendCalmsNoiseAndFollowsAJumpAtOnce(t *testing.T) {
	random, filter := rand.New(rand.NewPCG(5, 6)), trend{}
	raw, calmed := 0.0, 0.0
	for frame := range 500 {
		truth, noise := 0.01*float64(frame), random.NormFloat64()
		raw, calmed = raw+noise*noise, calmed+math.Pow(filter.filter(truth+noise, 1)-truth, 2)
	}
	if jumped := filter.filter(100, 1); calmed > 0.6*raw || math.Abs(jumped-100) > 0.1 {
		t.Errorf("squared error %.0f from %.0f; a jump to 100 gives %.2f", calmed, raw, jumped)
	}
}
