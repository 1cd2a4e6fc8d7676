package dcf

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

// Pose is a rectangle that may be turned about its centre.
type Pose struct {
	Center geom.Point
	W, H   float64
	Angle  float64 // radians clockwise
}

// Box returns the upright box around the ellipse that fits in p. Unlike the box
// around its corners, it does not grow when a round target turns.
func (p Pose) Box() geom.Box {
	sin, cos := math.Sincos(p.Angle)
	return geom.BoxAround(p.Center, math.Hypot(p.W*cos, p.H*sin), math.Hypot(p.W*sin, p.H*cos))
}

// Size returns the side of a square with the area of p.
func (p Pose) Size() float64 { return math.Sqrt(p.W * p.H) }

// Stretch returns p with its sides multiplied by kx and ky.
func (p Pose) Stretch(kx, ky float64) Pose {
	p.W, p.H = p.W*kx, p.H*ky
	return p
}

// Move returns p as a similarity near to m moves it.
func (p Pose) Move(m geom.Affine) Pose {
	p.Center, p.Angle = m.Apply(p.Center), math.Remainder(p.Angle+m.Angle(), 2*math.Pi)
	return p.Stretch(m.Scale(), m.Scale())
}

// from returns the map from the pixels of a patch that shows p to the frame.
func (p Pose) from(patch geom.Size) geom.Affine {
	sin, cos := math.Sincos(p.Angle)
	kx, ky := p.W/float64(patch.Width), p.H/float64(patch.Height)
	return geom.Affine{A: kx * cos, B: -ky * sin, C: kx * sin, D: ky * cos}.Pin(patch.Center(), p.Center)
}

// cutter cuts patches out of frames. The zero value is ready.
type cutter struct {
	resampler picture.Resampler
	upright   picture.Plane
}

// cut fills dst with component c of what a pose covers.
func (k *cutter) cut(dst picture.Plane, f *picture.Frame, c picture.Component, p Pose) {
	if p.Angle == 0 {
		k.resampler.Resample(dst, f, c, p.Box())
		return
	}
	// A turned patch is read from an upright one of about its resolution.
	sin, cos := math.Sincos(p.Angle)
	sin, cos = math.Abs(sin), math.Abs(cos)
	w, h := float64(dst.Width), float64(dst.Height)
	size := geom.Size{Width: int(w*cos+h*sin) + 2, Height: int(w*sin+h*cos) + 2}
	around := Pose{Center: p.Center, W: p.W*cos + p.H*sin, H: p.W*sin + p.H*cos}.
		Stretch(float64(size.Width)/float64(size.Width-2), float64(size.Height)/float64(size.Height-2))
	k.upright.Resize(size)
	k.resampler.Resample(k.upright, f, c, around.Box())
	warp(dst, k.upright, p.from(dst.Size).Then(around.from(size).Inverse()))
}

// warp sets each pixel of dst to src, interpolated at where m sends that pixel.
func warp(dst, src picture.Plane, m geom.Affine) {
	const one = 1 << 16
	right, bottom := (src.Width-1)*one-1, (src.Height-1)*one-1
	du, dv := int(m.A*one), int(m.C*one)
	for y := range dst.Height {
		start := m.Apply(geom.Point{Y: float64(y)})
		u, v, row := int(start.X*one), int(start.Y*one), dst.Row(y)
		for x := range row {
			cu, cv := min(max(u, 0), right), min(max(v, 0), bottom)
			at, fu, fv := cv>>16*src.Stride+cu>>16, cu>>8&255, cv>>8&255
			above, below := src.Pix[at:at+2], src.Pix[at+src.Stride:at+src.Stride+2]
			a := int(above[0])<<8 + (int(above[1])-int(above[0]))*fu
			b := int(below[0])<<8 + (int(below[1])-int(below[0]))*fu
			row[x] = uint8((a<<8 + (b-a)*fv + one/2) >> 16)
			u, v = u+du, v+dv
		}
	}
}
