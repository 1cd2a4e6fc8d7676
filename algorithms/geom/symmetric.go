package geom

import "math"

// Symmetric is a symmetric 2×2 matrix: a covariance, a precision, or the
// gradient tensor of a patch.
type Symmetric struct{ XX, XY, YY float64 }

// Det returns the determinant of s.
func (s Symmetric) Det() float64 { return s.XX*s.YY - s.XY*s.XY }

// Trace returns the sum of the diagonal of s.
func (s Symmetric) Trace() float64 { return s.XX + s.YY }

// Add returns s + t.
func (s Symmetric) Add(t Symmetric) Symmetric {
	return Symmetric{s.XX + t.XX, s.XY + t.XY, s.YY + t.YY}
}

// Mul returns s scaled by k.
func (s Symmetric) Mul(k float64) Symmetric { return Symmetric{s.XX * k, s.XY * k, s.YY * k} }

// Lift returns s with k added to its diagonal.
func (s Symmetric) Lift(k float64) Symmetric { return Symmetric{s.XX + k, s.XY, s.YY + k} }

// Inverse returns the inverse of s. It is not finite if s is singular.
func (s Symmetric) Inverse() Symmetric { return Symmetric{s.YY, -s.XY, s.XX}.Mul(1 / s.Det()) }

// Apply returns s·d.
func (s Symmetric) Apply(d Point) Point { return Point{s.XX*d.X + s.XY*d.Y, s.XY*d.X + s.YY*d.Y} }

// Form returns dᵀ·s·d, which for a precision is the squared Mahalanobis length
// of d.
func (s Symmetric) Form(d Point) float64 { return d.Dot(s.Apply(d)) }

// Through returns the matrix whose form at d is that of s at m.Linear(d).
func (s Symmetric) Through(m Affine) Symmetric {
	x, y := Point{m.A, m.C}, Point{m.B, m.D}
	return Symmetric{s.Form(x), x.Dot(s.Apply(y)), s.Form(y)}
}

// Loosen returns the precision s with a variance added in every direction. It
// is (s⁻¹ + variance·I)⁻¹, in a form that allows a singular s.
func (s Symmetric) Loosen(variance float64) Symmetric {
	det := max(s.Det(), 0)
	return s.Lift(variance * det).Mul(1 / (1 + variance*(s.Trace()+variance*det)))
}

// Positive returns s with its negative eigenvalues set to 0.
func (s Symmetric) Positive() Symmetric {
	if s.Det() >= 0 {
		if s.Trace() > 0 {
			return s
		}
		return Symmetric{}
	}
	mean := s.Trace() / 2
	radius := math.Sqrt(mean*mean - s.Det())
	return s.Lift(radius - mean).Mul((mean + radius) / (2 * radius))
}
