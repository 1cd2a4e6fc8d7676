package campath

import (
	"math"
	"math/cmplx"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// The axes of a pose. Lengths are in half diagonals of the frame, so that the
// same amount on any axis moves a corner equally far.
const (
	across = iota
	down
	scale
	roll
	axes
)

// pose is either a motion, with a logarithmic scale and an angle, or the
// offset of a window from the centred one; see [window].
type pose [axes]float64

// plus returns p + k·q.
func (p pose) plus(k float64, q pose) pose {
	return pose{p[0] + k*q[0], p[1] + k*q[1], p[2] + k*q[2], p[3] + k*q[3]}
}

func (p pose) times(k float64) pose { return pose{}.plus(k, p) }
func (p pose) dot(q pose) float64   { return p[0]*q[0] + p[1]*q[1] + p[2]*q[2] + p[3]*q[3] }
func (p pose) shift() complex128    { return complex(p[across], p[down]) }
func (p pose) turn() complex128     { return complex(p[scale], p[roll]) }

func newPose(shift, turn complex128) pose {
	return pose{real(shift), imag(shift), real(turn), imag(turn)}
}

// motionOf returns the similarity nearest to m.
func motionOf(m geom.Affine) pose { return pose{m.TX, m.TY, math.Log(m.Scale()), m.Angle()} }

// window returns the map from the steady picture to the frame. It is linear in
// the offset, which makes the limits of the offset linear too.
func window(offset pose, zoom float64) geom.Affine {
	a, c := (1+offset[scale])/zoom, offset[roll]/zoom
	return geom.Affine{A: a, B: -c, TX: offset[across], C: c, D: a, TY: offset[down]}
}

// seen returns what is left of a motion when it is watched through a window
// that moves from one offset to another.
func seen(motion, before, now pose) pose {
	shift := cmplx.Exp(motion.turn())*before.shift() + motion.shift() - now.shift()
	return newPose(shift/(1+now.turn()), motion.turn()+cmplx.Log((1+before.turn())/(1+now.turn())))
}

// room is the set of offsets whose windows lie inside the frame. Each element
// stands for a pair of edges, and gives the share of the room towards them
// that a unit on each axis uses, whatever its sign.
//
// A window that shrinks is charged as one that grows, or the plan would gain
// room by zooming in further than it was allowed to.
type room [2]pose

// newRoom returns the room in a frame with the given half width and height.
// Zoom must be above 1.
func newRoom(half geom.Point, zoom float64) room {
	// However much room there is, more than this would show as breathing.
	const maxScale = 0.1
	spare, perScale := half.Mul(1-1/zoom), 1/min(zoom-1, maxScale)
	return room{
		{across: 1 / spare.X, scale: perScale, roll: half.Y / zoom / spare.X},
		{down: 1 / spare.Y, scale: perScale, roll: half.X / zoom / spare.Y},
	}
}

// used returns the share of the room that an offset takes up.
func (r *room) used(offset pose) float64 {
	size := pose{math.Abs(offset[0]), math.Abs(offset[1]), math.Abs(offset[2]), math.Abs(offset[3])}
	return max(r[0].dot(size), r[1].dot(size))
}

// confine returns offset, drawn towards the centre as far as it must be to fit.
func (r *room) confine(offset pose) pose { return offset.times(1 / max(1, r.used(offset))) }

// walls returns the flat sides of the room: an offset fits if its scalar
// product with each is at most 1.
func (r *room) walls() (walls [16]pose) {
	for i := range walls {
		sign := func(bit int) float64 { return float64(1 - i>>bit&1*2) }
		edge := r[i&1]
		walls[i] = pose{sign(1) * edge[across], sign(1) * edge[down], sign(2) * edge[scale], sign(3) * edge[roll]}
	}
	return walls
}
