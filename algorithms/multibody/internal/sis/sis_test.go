package sis

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/multibody/internal/stage"
)

const (
	focal    = 500
	baseline = 8
)

func span(from, to int) (points []int) {
	for i := from; i < to; i++ {
		points = append(points, i)
	}
	return points
}

// holders counts the samples that hold most of the points valid, and few others.
func (s *Sampler) holders(points []int) (n int) {
	for i := range s.samples {
		own, all := s.samples[i].count(points), s.samples[i].count(span(0, len(s.Pairs)))
		if 2*own > len(points) && 2*own > all {
			n++
		}
	}
	return n
}

func TestASmallBodyDiesOutWithoutBalancingAndSurvivesWithIt(t *testing.T) {
	const frames = 40
	bodies := []stage.Body{
		{Points: 150, Center: r3.Vec{Z: 12}, Reach: r3.Vec{X: 6, Y: 4, Z: 4}, Translation: r3.Vec{X: 0.03}},
		stage.Body{Points: 20, Center: r3.Vec{X: 1, Z: 6}, Reach: r3.Vec{X: 0.5, Y: 0.5, Z: 0.5}}.Spinning(r3.Vec{Z: 0.01}, r3.Vec{Y: 0.02}),
	}
	large, small := span(0, 150), span(150, 170)
	for seed := range uint64(5) {
		film, _ := stage.Film(bodies, frames, focal, 0.2, seed)
		for _, balanced := range []bool{true, false} {
			s := New(32, rand.New(rand.NewPCG(seed, 1)))
			s.Observation, s.unbalanced = Observation{Frames: baseline, Noise: 0.4, Focal: focal}, !balanced
			for now := baseline; now < frames; now++ {
				s.Pairs = s.Pairs[:0]
				for i := range film[now] {
					s.Pairs = append(s.Pairs, Pair{From: film[now-baseline][i], To: film[now][i], Seen: true})
				}
				s.Step()
				if now > baseline {
					continue
				}
				for range 16 { // the two start level, and get no more help
					s.Estimate(large, Motion{})
					s.Estimate(small, Motion{})
				}
				if s.holders(small) < 4 {
					t.Fatalf("seed %d: the small body starts with %d samples", seed, s.holders(small))
				}
			}
			if kept := s.holders(small); s.holders(large) < 8 || balanced && kept < 8 || !balanced && kept > 0 {
				t.Errorf("seed %d, balanced %v: the large body has %d samples and the small one %d", seed, balanced, s.holders(large), kept)
			}
		}
	}
}

func TestDistancesOfEachShape(t *testing.T) {
	// Sliding right, a point's epipolar line runs right from where it was.
	for _, c := range []struct {
		shape Shape
		to    geom.Point
		want  float64
	}{
		{Deep, geom.Point{X: 70, Y: 23}, 3}, {Deep, geom.Point{X: 6, Y: 23}, 5},
		{Flat, geom.Point{X: 60, Y: 20}, 0}, {Flat, geom.Point{X: 64, Y: 17}, 5},
		{Distant, geom.Point{X: 13, Y: 24}, 5},
	} {
		v := newView(&Motion{Shape: c.shape, Direction: r3.Vec{X: 1}, Plane: r3.Vec{Z: 0.1}, Focal: focal}, 1)
		if got := math.Sqrt(v.miss(&Pair{From: geom.Point{X: 10, Y: 20}, To: c.to})); math.Abs(got-c.want) > 1e-6 {
			t.Errorf("shape %d misses %v by %v, want %v", c.shape, c.to, got, c.want)
		}
	}
}

func TestValiditiesRiseFallAndFade(t *testing.T) {
	s := New(1, rand.New(rand.NewPCG(1, 1)))
	s.Observation = Observation{Pairs: slices.Repeat([]Pair{{Seen: true}}, MinPoints), Frames: 1, Noise: 0.5}
	one := sample{Motion{Shape: Distant, Focal: focal}, make([]float32, MinPoints)}
	for range 30 {
		s.update(&one)
	}
	if got := s.update(&one); math.Abs(got-math.Log(MinPoints/(1-forgetting))) > 0.1 {
		t.Errorf("exact points have the log-likelihood %v, with validities %v", got, one.validity)
	}
	s.Pairs[0].To.X = 50
	if s.update(&one); one.validity[0] <= 0 {
		t.Errorf("one miss undid a long record: %v", one.validity[0])
	}
	if got := s.update(&one); one.validity[0] >= 0 || !math.IsInf(got, -1) {
		t.Errorf("after two misses the validity is %v, and seven points give the log-likelihood %v", one.validity[0], got)
	}
}

func TestClusteringAndBalancing(t *testing.T) {
	holding := func(from, to int) sample {
		s := sample{validity: make([]float32, 100)}
		for _, i := range span(from, to) {
			s.validity[i] = 1
		}
		return s
	}
	weights := []float64{math.Log(10), math.Log(30), 0, math.Inf(-1)}
	var c clusters
	c.find([]sample{holding(5, 62), holding(0, 60), holding(55, 75), holding(90, 93)}, weights)
	if !slices.Equal(c.of, []int{0, 0, 1, 2}) || !slices.EqualFunc(c.points, [][]int{span(0, 60), span(60, 75)}, slices.Equal) {
		t.Errorf("the samples are in clusters %v, which have the points %v", c.of, c.points)
	}
	if c.balance(weights); !floats.EqualApprox(weights, []float64{0.125, 0.375, 0.5, 0}, 1e-12) {
		t.Errorf("the balanced weights are %v", weights)
	}
}
