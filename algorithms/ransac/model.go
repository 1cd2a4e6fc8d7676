package ransac

import "github.com/gstmotion/gstmotion/algorithms/geom"

// Model is a kind of map.
type Model int

// The models.
const (
	Affine     Model = iota // any linear map, and a shift
	Similarity              // scale, rotation and shift
)

// Pairs returns how many pairs determine a map.
func (m Model) Pairs() int {
	if m == Similarity {
		return 2
	}
	return 3
}

// LeastSquares returns the map with the least squared error over all pairs. It
// reports false if they coincide or, for an affine map, lie on a line.
func (m Model) LeastSquares(pairs []Pair) (geom.Affine, bool) {
	// thinnest is about the squared ratio of the axes of points on a line.
	const thinnest = 1e-6
	var from, to geom.Point
	for _, p := range pairs {
		from, to = from.Add(p.From), to.Add(p.To)
	}
	from, to = from.Mul(1/float64(len(pairs))), to.Mul(1/float64(len(pairs)))

	var xx, xy, yy float64
	var byX, byY geom.Point // the destinations, weighted by each coordinate of the sources
	for _, p := range pairs {
		u, v := p.From.Sub(from), p.To.Sub(to)
		xx, xy, yy = xx+u.X*u.X, xy+u.X*u.Y, yy+u.Y*u.Y
		byX, byY = byX.Add(v.Mul(u.X)), byY.Add(v.Mul(u.Y))
	}
	spread := xx + yy
	if m == Similarity {
		cos, sin := (byX.X+byY.Y)/spread, (byX.Y-byY.X)/spread
		return geom.Affine{A: cos, B: -sin, C: sin, D: cos}.Pin(from, to), spread > 0
	}
	det := xx*yy - xy*xy
	first, second := byX.Mul(yy/det).Sub(byY.Mul(xy/det)), byY.Mul(xx/det).Sub(byX.Mul(xy/det))
	return geom.Affine{A: first.X, B: second.X, C: first.Y, D: second.Y}.Pin(from, to), det > thinnest*spread*spread
}
