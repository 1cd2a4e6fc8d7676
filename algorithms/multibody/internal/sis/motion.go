package sis

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// Shape says what a motion assumes of the depths of its points.
type Shape uint8

// The shapes, from the one that assumes most.
const (
	Distant Shape = iota // no translation shows: points only turn
	Flat                 // points lie on a plane
	Deep                 // any depth will do: points lie on epipolar lines
	shapes
)

// Pair is a point at both ends of the baseline, counted from the picture's
// centre. The zero value is a point that was not seen at both.
type Pair struct {
	From, To geom.Point
	Seen     bool
}

// Motion takes a body's point X, in the camera's axes, to R·X + T over the
// baseline. It has the paper's five parameters, as T has no known length.
type Motion struct {
	Shape     Shape
	Rotation  r3.Vec  // axis times angle, in radians a frame
	Direction r3.Vec  // of T; a unit vector
	Plane     r3.Vec  // if flat: |T| over the depth along a ray is Plane·ray, for one frame
	Focal     float64 // in the units of the points
}

// view is a motion made ready for many points.
type view struct {
	*Motion
	rows    [3]r3.Vec // of R
	frames  float64
	inverse float64 // of the focal length
}

func newView(m *Motion, frames float64) view {
	return view{Motion: m, rows: rotationRows(r3.Scale(frames, m.Rotation)), frames: frames, inverse: 1 / m.Focal}
}

// rotationRows is Rodrigues' formula.
func rotationRows(w r3.Vec) [3]r3.Vec {
	const tiny = 1e-12 // keeps the axis finite at rest
	angle := math.Sqrt(r3.Norm2(w)) + tiny
	sin, cos := math.Sincos(angle)
	u := r3.Scale(1/angle, w)
	s, c := r3.Scale(sin, u), r3.Scale(1-cos, u)
	return [3]r3.Vec{
		{X: cos + c.X*u.X, Y: c.X*u.Y - s.Z, Z: c.X*u.Z + s.Y},
		{X: c.Y*u.X + s.Z, Y: cos + c.Y*u.Y, Z: c.Y*u.Z - s.X},
		{X: c.Z*u.X - s.Y, Y: c.Z*u.Y + s.X, Z: cos + c.Z*u.Z},
	}
}

func (v *view) turn(p r3.Vec) r3.Vec {
	return r3.Vec{X: r3.Dot(v.rows[0], p), Y: r3.Dot(v.rows[1], p), Z: r3.Dot(v.rows[2], p)}
}

func (v *view) ray(p geom.Point) r3.Vec { return r3.Vec{X: p.X * v.inverse, Y: p.Y * v.inverse, Z: 1} }

// minDepth keeps a point that a wild motion sends behind the camera finite.
const minDepth = 0.05

// nearness returns |T| over the depth that suits a pair best, given its turned
// ray. It is negative for a point behind the camera.
func (v *view) nearness(p *Pair, turned r3.Vec) float64 {
	switch v.Shape {
	case Flat:
		return v.frames * r3.Dot(v.Plane, v.ray(p.From))
	case Deep:
		const tiny = 1e-9 // for a point at the epipole
		to, t := p.To.Mul(v.inverse), v.Direction
		along := geom.Point{X: t.X - to.X*t.Z, Y: t.Y - to.Y*t.Z}
		return along.Dot(geom.Point{X: to.X*turned.Z - turned.X, Y: to.Y*turned.Z - turned.Y}) / (along.Dot(along) + tiny)
	default:
		return 0
	}
}

// project returns where a turned ray lands, and the scale from the camera's
// axes to the picture there.
func (v *view) project(turned r3.Vec, nearness float64) (geom.Point, float64) {
	moved := r3.Add(turned, r3.Scale(nearness, v.Direction))
	scale := v.Focal / max(moved.Z, minDepth)
	return geom.Point{X: moved.X * scale, Y: moved.Y * scale}, scale
}

// miss returns the squared distance of a pair from where the motion can put it:
// for a deep motion, the half of its epipolar line that is before the camera.
func (v *view) miss(p *Pair) float64 {
	turned := v.turn(v.ray(p.From))
	at, _ := v.project(turned, max(v.nearness(p, turned), 0))
	d := p.To.Sub(at)
	return d.Dot(d)
}

// freedom returns the number of directions in which a point can miss.
func (s Shape) freedom() float64 {
	if s == Deep {
		return 1
	}
	return 2
}

// tangents returns two unit vectors square to the direction and to each other.
func (m *Motion) tangents() (a, b r3.Vec) {
	axis := r3.Vec{X: 1}
	if math.Abs(m.Direction.X) > math.Sqrt2/2 {
		axis = r3.Vec{Y: 1}
	}
	a = unit(r3.Cross(m.Direction, axis))
	return a, r3.Cross(m.Direction, a)
}

// unit is r3.Unit without its slow guard against overflow.
func unit(v r3.Vec) r3.Vec { return r3.Scale(1/math.Sqrt(r3.Norm2(v)), v) }
