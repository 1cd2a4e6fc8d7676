package geom

import "math"

// Affine is the map x' = A·x + B·y + TX, y' = C·x + D·y + TY.
type Affine struct{ A, B, TX, C, D, TY float64 }

// Identity returns the map that moves nothing.
func Identity() Affine { return Affine{A: 1, D: 1} }

// AffineOf returns the map with the coefficients A, B, TX, C, D and TY.
func AffineOf(c [6]float64) Affine { return Affine{c[0], c[1], c[2], c[3], c[4], c[5]} }

// Coefficients is the inverse of [AffineOf].
func (m Affine) Coefficients() [6]float64 { return [6]float64{m.A, m.B, m.TX, m.C, m.D, m.TY} }

// Translation returns the map that displaces every point by d.
func Translation(d Point) Affine { return Affine{1, 0, d.X, 0, 1, d.Y} }

// Similarity returns the map that scales and turns about center, and then
// displaces by shift. A positive angle, in radians, is clockwise on screen.
func Similarity(center Point, scale, angle float64, shift Point) Affine {
	sin, cos := math.Sincos(angle)
	return Affine{A: scale * cos, B: -scale * sin, C: scale * sin, D: scale * cos}.Pin(center, center.Add(shift))
}

// Resize returns the map from a picture of one size to the same picture
// scaled to another.
func Resize(from, to Size) Affine {
	scale := Affine{A: float64(to.Width) / float64(from.Width), D: float64(to.Height) / float64(from.Height)}
	return scale.Pin(from.Center(), to.Center())
}

// Pin returns m with its translation chosen so that from maps to to.
func (m Affine) Pin(from, to Point) Affine {
	shift := to.Sub(m.Linear(from))
	m.TX, m.TY = shift.X, shift.Y
	return m
}

// Apply returns where m sends p.
func (m Affine) Apply(p Point) Point {
	return Point{m.A*p.X + m.B*p.Y + m.TX, m.C*p.X + m.D*p.Y + m.TY}
}

// Linear returns what m makes of the displacement d.
func (m Affine) Linear(d Point) Point { return Point{m.A*d.X + m.B*d.Y, m.C*d.X + m.D*d.Y} }

// ApplyBox moves the centre of b by m and stretches its sides as m stretches
// them. The box stays upright, and does not grow when m turns it.
func (m Affine) ApplyBox(b Box) Box {
	return BoxAround(m.Apply(b.Center()), b.W*math.Hypot(m.A, m.C), b.H*math.Hypot(m.B, m.D))
}

// Then returns the map that applies m first and n second.
func (m Affine) Then(n Affine) Affine {
	shift := n.Apply(Point{m.TX, m.TY})
	return Affine{
		n.A*m.A + n.B*m.C, n.A*m.B + n.B*m.D, shift.X,
		n.C*m.A + n.D*m.C, n.C*m.B + n.D*m.D, shift.Y,
	}
}

// Det returns the factor by which m changes areas.
func (m Affine) Det() float64 { return m.A*m.D - m.B*m.C }

// Inverse returns the map that undoes m. It is not finite if m is singular.
func (m Affine) Inverse() Affine {
	k := 1 / m.Det()
	return Affine{A: m.D * k, B: -m.B * k, C: -m.C * k, D: m.A * k}.Pin(Point{m.TX, m.TY}, Point{})
}

// In returns m as it acts in other coordinates, which change leads to.
func (m Affine) In(change Affine) Affine { return change.Inverse().Then(m).Then(change) }

// Scale returns the mean factor by which m changes lengths.
func (m Affine) Scale() float64 { return math.Sqrt(math.Abs(m.Det())) }

// Angle returns the rotation nearest to m, in radians clockwise on screen.
func (m Affine) Angle() float64 { return math.Atan2(m.C-m.B, m.A+m.D) }

// Finite reports whether every coefficient of m is a finite number.
func (m Affine) Finite() bool {
	sum := m.A + m.B + m.TX + m.C + m.D + m.TY
	return !math.IsNaN(sum) && !math.IsInf(sum, 0)
}

// CornerDistance returns the mean distance between where m and n send the
// corners of a picture.
func (m Affine) CornerDistance(n Affine, size Size) float64 {
	w, h := float64(size.Width), float64(size.Height)
	sum := 0.0
	for _, corner := range [...]Point{{0, 0}, {w, 0}, {0, h}, {w, h}} {
		sum += m.Apply(corner).Sub(n.Apply(corner)).Norm()
	}
	return sum / 4
}
