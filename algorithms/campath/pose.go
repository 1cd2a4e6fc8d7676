package campath

import (
	"math"
	"math/cmplx"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// The axes of a pose. Lengths are in half diagonals of the frame, so that the
// same amount on any of the first four moves a corner equally far.
const (
	across = iota
	down
	scale
	roll
	stretch // wider and lower
	skew    // the same, along the diagonal
	axes
)

// strainUnit is the unit of stretch and skew. It is small, which makes them
// dear: the plan undoes those that it measures, and adds none to gain room.
const strainUnit = 1.0 / 32

// pose is either a motion, with a logarithmic scale and an angle, or the
// offset of a window from the centred one; see [window].
type pose [axes]float64

// plus returns p + k·q.
func (p pose) plus(k float64, q pose) pose {
	for axis := range p {
		p[axis] += k * q[axis]
	}
	return p
}

func (p pose) times(k float64) pose { return pose{}.plus(k, p) }

func (p pose) dot(q pose) (sum float64) {
	for axis := range p {
		sum += p[axis] * q[axis]
	}
	return sum
}

// motionOf returns the pose of m, which maps a complex z to turn·z + strain·conj(z) + shift.
func motionOf(m geom.Affine) pose {
	turn, strain := complex(m.A+m.D, m.C-m.B)/2, complex(m.A-m.D, m.B+m.C)/2
	strain /= turn * strainUnit
	return pose{m.TX, m.TY, math.Log(cmplx.Abs(turn)), cmplx.Phase(turn), real(strain), imag(strain)}
}

// plausible reports whether two frames could be matched across the motion p.
func (p pose) plausible() bool {
	const maxStrain = 0.25
	strain := strainUnit * math.Hypot(p[stretch], p[skew])
	p[stretch], p[skew] = 0, 0
	return p.dot(p) < 1 && strain < maxStrain
}

// matrix is the inverse of [motionOf].
func (p pose) matrix() geom.Affine {
	turn := cmplx.Exp(complex(p[scale], p[roll]))
	return affine(turn, turn*strainUnit*complex(p[stretch], p[skew]), p)
}

func affine(turn, strain complex128, shift pose) geom.Affine {
	return geom.Affine{
		A: real(turn + strain), B: imag(strain - turn), TX: shift[across],
		C: imag(turn + strain), D: real(turn - strain), TY: shift[down],
	}
}

// window returns the map from the steady picture to the frame. It is linear in
// the offset, which makes the limits of the offset linear too.
func window(offset pose, zoom float64) geom.Affine {
	k := complex(1/zoom, 0)
	return affine(k*complex(1+offset[scale], offset[roll]), k*strainUnit*complex(offset[stretch], offset[skew]), offset)
}

// seen returns what is left of a motion when it is watched through a window
// that moves from one offset to another.
func seen(motion, before, now pose) pose {
	return motionOf(window(before, 1).Then(motion.matrix()).Then(window(now, 1).Inverse()))
}

// room is the set of offsets whose windows lie inside the frame. For the edges
// at the sides, and those at the top and bottom, it has three terms: the scalar
// product of each with an offset is a share of the room, whatever its sign.
//
// A window that shrinks is thus charged as one that grows, or the plan would
// gain room by zooming in further than it was allowed to.
type room [2][3]pose

// newRoom returns the room in a frame with the given half width and height.
// Zoom must be above 1.
func newRoom(half geom.Point, zoom float64) room {
	// However much room there is, more than this would show as breathing.
	const maxScale = 0.1
	spare, perScale := half.Mul(1-1/zoom), 1/min(zoom-1, maxScale)
	return room{{
		{across: 1 / spare.X},
		pose{scale: 1, stretch: strainUnit}.times(perScale),
		pose{roll: -1, skew: strainUnit}.times(half.Y / zoom / spare.X),
	}, {
		{down: 1 / spare.Y},
		pose{scale: 1, stretch: -strainUnit}.times(perScale),
		pose{roll: 1, skew: strainUnit}.times(half.X / zoom / spare.Y),
	}}
}

// used returns the share of the room that an offset takes up.
func (r *room) used(offset pose) (share float64) {
	for i := range r {
		share = max(share, math.Abs(r[i][0].dot(offset))+math.Abs(r[i][1].dot(offset))+math.Abs(r[i][2].dot(offset)))
	}
	return share
}

// confine returns offset, drawn towards the centre as far as it must be to fit.
func (r *room) confine(offset pose) pose { return offset.times(1 / max(1, r.used(offset))) }

// walls returns the flat sides of the room: an offset fits if its scalar
// product with each is at most 1.
func (r *room) walls() (walls [16]pose) {
	for i := range walls {
		for bit, term := range &r[i/8] {
			walls[i] = walls[i].plus(float64(1-i>>bit&1*2), term)
		}
	}
	return walls
}
