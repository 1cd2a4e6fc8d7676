package geom

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestAffineAlgebra(t *testing.T) {
	random, size := rand.New(rand.NewPCG(1, 2)), Size{640, 360}
	for range 200 {
		scale, angle := 0.5+random.Float64(), random.Float64()*2-1
		p := Point{random.Float64() * 640, random.Float64() * 360}
		m := Similarity(size.Center(), scale, angle, p)
		n := Affine{1.1, random.Float64() / 4, 3, -0.2, 0.9, -7}
		if d := m.Then(m.Inverse()).CornerDistance(Identity(), size); d > 1e-9 {
			t.Fatalf("%v and its inverse leave %g px", m, d)
		}
		if d := m.Then(n).Apply(p).Sub(n.Apply(m.Apply(p))).Norm(); d > 1e-9 {
			t.Fatalf("Then is %g px from applying both", d)
		}
		if math.Abs(m.Scale()-scale) > 1e-12 || math.Abs(m.Angle()-angle) > 1e-12 {
			t.Fatalf("scale %g, angle %g; want %g, %g", m.Scale(), m.Angle(), scale, angle)
		}
	}
}

func TestResizeMapsWholePictures(t *testing.T) {
	from, to := Size{640, 360}, Size{320, 720}
	if got := Resize(from, to).ApplyBox(from.Box()); got != to.Box() {
		t.Errorf("got %v, want %v", got, to.Box())
	}
}

func TestBoxes(t *testing.T) {
	a, b := Box{0, 0, 4, 4}, Box{2, 0, 4, 4}
	if got := a.Overlap(b); got != 1.0/3 {
		t.Errorf("overlap %g, want a third", got)
	}
	if got := a.Union(b).Union(Box{}); got != (Box{0, 0, 6, 4}) {
		t.Errorf("union %v", got)
	}
	if a.Center() != (Point{1.5, 1.5}) || !a.Contains(Point{3, 0}) || a.Contains(Point{4, 0}) {
		t.Error("a 4×4 box must hold pixels 0 to 3")
	}
}

func TestParseBoxes(t *testing.T) {
	got, err := ParseBoxes(" 1, 2.5 ,3,4;\t-5 6 7 8;\r\n")
	if want := []Box{{1, 2.5, 3, 4}, {-5, 6, 7, 8}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
	for text, want := range map[string]string{
		"1,2,3": "4 numbers", "1,2,3,4,5": "4 numbers", "1,2,x,4": `"x"`,
		"1,2,0,4": "empty", "NaN,2,3,4": "not a number", "1,2,1e30,4": "not a number",
	} {
		if _, err := ParseBoxes(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %s", text, err, want)
		}
	}
}

func TestSymmetric(t *testing.T) {
	s, d := Symmetric{1, 3, 1}, Point{2, -5} // eigenvalues 4 and -2
	if got := s.Positive(); got != (Symmetric{2, 2, 2}) {
		t.Errorf("positive part %v", got)
	}
	if got := s.Inverse().Apply(s.Apply(d)); got != d {
		t.Errorf("the inverse gives back %v", got)
	}
	if m := (Affine{A: 2, B: 1, C: -1, D: 3}); s.Through(m).Form(d) != s.Form(m.Linear(d)) {
		t.Errorf("Through gives %v", s.Through(m))
	}
}
