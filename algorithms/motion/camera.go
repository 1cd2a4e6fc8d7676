package motion

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// Camera is the camera's motion from the previous frame to the current one.
type Camera struct {
	Size geom.Size

	// Matrix maps a background point of the previous frame to the current one.
	Matrix geom.Affine

	Pan  float64 // pixels at the centre; positive when the camera turns right
	Tilt float64 // pixels at the centre; positive when the camera turns up
	Zoom float64 // factor; above 1 when the camera zooms in
	Roll float64 // degrees; positive when the camera rolls clockwise

	Confidence float64 // from 0 to 1
	Patterns   Patterns
	Cut        bool    // the frame starts a new shot
	Mixture    Mixture // zero where the method has none
}

// Mixture holds the mean weights of the online vector field model.
type Mixture struct{ Stable, Wander, Lost float64 }

// NewCamera returns the motion that matrix describes, with confidence 0 and
// no pattern. Aspect is the width of a pixel over its height.
func NewCamera(size geom.Size, aspect float64, matrix geom.Affine) Camera {
	shift := matrix.Apply(size.Center()).Sub(size.Center())
	angle := matrix.In(geom.Affine{A: aspect, D: 1}).Angle()
	// Subtracting from 0 keeps a still camera from reading as -0.
	return Camera{
		Size: size, Matrix: matrix,
		Pan: 0 - shift.X, Tilt: shift.Y, Zoom: matrix.Scale(), Roll: 0 - angle*180/math.Pi,
	}
}

// UnknownCamera returns what stands on a first frame and at a cut: the
// identity, with confidence 0.
func UnknownCamera(size geom.Size) Camera {
	return Camera{Size: size, Matrix: geom.Identity(), Zoom: 1, Patterns: Still}
}

// Warp returns c as seen after a change of view. The patterns stay: they name
// what the real camera did.
func (c Camera) Warp(view View) Camera {
	if c.Confidence > 0 {
		c.Matrix = view.Before.Inverse().Then(c.Matrix).Then(view.Now)
		// The view's own motion, from the previous new picture to this one.
		own := view.Before.Inverse().Then(view.Now)
		c.Roll -= own.Angle() * 180 / math.Pi
	} else {
		c.Matrix = c.Matrix.In(geom.Resize(c.Size, view.Size))
	}
	moved := NewCamera(view.Size, 1, c.Matrix)
	c.Size, c.Pan, c.Tilt, c.Zoom = view.Size, moved.Pan, moved.Tilt, moved.Zoom
	return c
}

// Repeated returns what holds for a copy of the frame that c describes:
// nothing moves, and the camera is still doing the same.
func (c Camera) Repeated() Camera {
	c.Matrix, c.Pan, c.Tilt, c.Zoom, c.Roll, c.Cut = geom.Identity(), 0, 0, 1, 0, false
	return c
}
