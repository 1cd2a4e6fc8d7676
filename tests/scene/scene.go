// Package scene generates video with exact truth. A virtual camera moves over a
// painted plane, and sprites move before it. The same scene always gives the
// same pixels.
package scene

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// Pose places the centre of a picture or a sprite on the plane.
type Pose struct {
	X, Y  float64
	Zoom  float64 // log of the size on the plane: below 0, a camera zooms in
	Angle float64 // radians clockwise
}

// Add returns the sum of two poses, number by number.
func (p Pose) Add(q Pose) Pose { return Pose{p.X + q.X, p.Y + q.Y, p.Zoom + q.Zoom, p.Angle + q.Angle} }

// Mul returns p with every number scaled by k.
func (p Pose) Mul(k float64) Pose { return Pose{p.X * k, p.Y * k, p.Zoom * k, p.Angle * k} }

// onPlane returns the map to the plane from a picture whose middle is center.
func (p Pose) onPlane(center geom.Point) geom.Affine {
	return geom.Similarity(center, math.Exp(p.Zoom), p.Angle, geom.Point{X: p.X, Y: p.Y}.Sub(center))
}

// Path gives a pose for every frame. A nil path stays at the origin, which a
// camera at rest sees in the middle of its picture.
type Path func(t int) Pose

func (p Path) at(t int) Pose {
	if p == nil {
		return Pose{}
	}
	return p(t)
}

// Steady returns the path that starts at start and moves by step each frame.
func Steady(start, step Pose) Path {
	return func(t int) Pose { return start.Add(step.Mul(float64(t))) }
}

// Sway returns a smooth path that swings about the origin by up to reach, in
// swings of roughly period frames.
func Sway(reach Pose, period float64) Path {
	return func(t int) Pose {
		wave := func(k float64) float64 {
			phase := 2 * math.Pi * float64(t) / period
			return 0.6*math.Sin(phase*(0.8+k/7)+2*k) + 0.4*math.Sin(phase*(1.7-k/9)+5*k)
		}
		return Pose{reach.X * wave(1), reach.Y * wave(2), reach.Zoom * wave(3), reach.Angle * wave(4)}
	}
}

// Plus returns the path that makes the moves of both p and q.
func (p Path) Plus(q Path) Path { return func(t int) Pose { return p.at(t).Add(q.at(t)) } }

// Sprite is a flat object. Later sprites cover earlier ones.
type Sprite struct {
	Texture Texture
	Size    geom.Size
	Path    Path
	Square  bool             // a rectangle; else an ellipse
	Fixed   bool             // its path is on the screen, as a logo's is, not on the plane
	Visible func(t int) bool // nil for always
}

// Scene is a camera, a background and sprites. Only Size and Frames are needed.
type Scene struct {
	Size    geom.Size
	Frames  int
	Rate    int // frames a second; 0 for 30
	Camera  Path
	Sprites []Sprite

	Background func(t int) Texture // a change is a cut; nil for Leaves(1)
	Gain       func(t int) float64 // of the exposure; nil for 1
	Noise      float64             // standard deviation of the luma's noise
}

// FrameRate returns the frames a second.
func (s *Scene) FrameRate() int {
	if s.Rate == 0 {
		return 30
	}
	return s.Rate
}

func (s *Scene) view(t int) geom.Affine { return s.Camera.at(t).onPlane(s.Size.Center()) }

// Motion returns the true map of the background from frame t-1 to frame t.
func (s *Scene) Motion(t int) geom.Affine { return s.view(t - 1).Then(s.view(t).Inverse()) }

// Placement returns the map from a sprite's own pixels to those of frame t.
func (s *Scene) Placement(sprite, t int) geom.Affine {
	sp, view := &s.Sprites[sprite], s.view(t)
	if sp.Fixed {
		view = Pose{}.onPlane(s.Size.Center())
	}
	return sp.Path.at(t).onPlane(sp.Size.Center()).Then(view.Inverse())
}

// Box returns the smallest box around a sprite in frame t.
func (s *Scene) Box(sprite, t int) geom.Box {
	sp, m := &s.Sprites[sprite], s.Placement(sprite, t)
	w, h := float64(sp.Size.Width), float64(sp.Size.Height)
	extent := math.Hypot
	if sp.Square {
		extent = func(a, b float64) float64 { return math.Abs(a) + math.Abs(b) }
	}
	return geom.BoxAround(m.Apply(sp.Size.Center()), extent(m.A*w, m.B*h), extent(m.C*w, m.D*h))
}

// Owner returns the sprite that shows at p in frame t, or -1 for the background.
func (s *Scene) Owner(p geom.Point, t int) int {
	for i := len(s.Sprites) - 1; i >= 0; i-- {
		if sp := &s.Sprites[i]; sp.visible(t) && sp.cover(s.Placement(i, t).Inverse().Apply(p)) > 0.5 {
			return i
		}
	}
	return -1
}

// Flow returns the position of what shows at p in frame t minus its position
// in frame t-1.
func (s *Scene) Flow(p geom.Point, t int) geom.Point {
	back := s.Motion(t).Inverse()
	if i := s.Owner(p, t); i >= 0 {
		back = s.Placement(i, t).Inverse().Then(s.Placement(i, t-1))
	}
	return p.Sub(back.Apply(p))
}

func (sp *Sprite) visible(t int) bool { return sp.Visible == nil || sp.Visible(t) }

// cover returns how much of the pixel at p, in the sprite's own coordinates,
// the sprite covers.
func (sp *Sprite) cover(p geom.Point) float64 {
	d, rx, ry := p.Sub(sp.Size.Center()), float64(sp.Size.Width)/2, float64(sp.Size.Height)/2
	inside := min(rx-math.Abs(d.X), ry-math.Abs(d.Y))
	if !sp.Square {
		inside = (1 - geom.Point{X: d.X / rx, Y: d.Y / ry}.Norm()) * min(rx, ry)
	}
	return min(max(inside+0.5, 0), 1)
}
