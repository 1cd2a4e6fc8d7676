package ovfm

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// flow is a camera motion as the vectors that it causes: an affine map from a
// place in the picture to the vector there.
//
// A place is measured from the picture's centre, in half-diagonals, and both it
// and the vector are in square pixels. So every coefficient is a number of
// pixels at a corner, and one noise level suits them all.
type flow geom.Affine

// at is [geom.Affine.Apply], which would copy the map for every sample.
func (f *flow) at(place geom.Point) geom.Point {
	return geom.Point{X: f.A*place.X + f.B*place.Y + f.TX, Y: f.C*place.X + f.D*place.Y + f.TY}
}

func (f flow) coefficients() [6]float64 { return geom.Affine(f).Coefficients() }

func flowOf(c [6]float64) flow { return flow(geom.AffineOf(c)) }

// distance returns about how many pixels two flows differ by, at most.
func (f flow) distance(g flow) float64 {
	a, b, sum := f.coefficients(), g.coefficients(), 0.0
	for i := range a {
		sum += (a[i] - b[i]) * (a[i] - b[i])
	}
	return math.Sqrt(sum)
}

// geometry converts between a frame's pixels and the units of a flow.
type geometry struct {
	size    geom.Size
	radius  float64     // the half-diagonal, in square pixels
	square  geom.Affine // from a displacement in pixels to one in square pixels
	toPlace geom.Affine // from a pixel to its place
}

func newGeometry(size geom.Size, aspect float64) geometry {
	radius := math.Hypot(float64(size.Width)*aspect, float64(size.Height)) / 2
	return geometry{
		size: size, radius: radius, square: geom.Affine{A: aspect, D: 1},
		toPlace: geom.Affine{A: aspect / radius, D: 1 / radius}.Pin(size.Center(), geom.Point{}),
	}
}

// matrix returns the map from the previous frame to the current one.
func (g *geometry) matrix(f flow) geom.Affine {
	v := g.toPlace.Then(geom.Affine(f)).Then(g.square.Inverse())
	return geom.Affine{A: 1 - v.A, B: -v.B, TX: -v.TX, C: -v.C, D: 1 - v.D, TY: -v.TY}.Inverse()
}
