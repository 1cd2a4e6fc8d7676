package fused

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/dcf"
	"github.com/gstmotion/gstmotion/algorithms/geom"
)

const (
	// courseRate is how fast the velocity and its error follow the target.
	courseRate = 0.15
	// drag is what an unseen target keeps of its velocity from frame to frame.
	drag = 0.97
	// The search favours places within a spread of the prediction, in sizes of
	// the target: leastSpread, plus errorSpread times the usual error, plus
	// unseenSpread for each frame in which the target was not seen.
	leastSpread  = 0.5
	errorSpread  = 4.0
	unseenSpread = 0.03
	// firstError is the error of a prediction before there was any.
	firstError = 0.15
)

// course is how a target moves against the background.
type course struct {
	velocity geom.Point // in pixels a frame
	variance float64    // of the prediction, in sizes of the target
}

// stop forgets the motion.
func (c *course) stop() { *c = course{variance: firstError * firstError} }

// learn takes a move from one frame to the next.
func (c *course) learn(from geom.Point, to dcf.Pose) {
	surprise := to.Center.Sub(from).Sub(c.velocity)
	c.velocity = c.velocity.Add(surprise.Mul(courseRate))
	c.variance += courseRate * (surprise.Dot(surprise)/(to.W*to.H) - c.variance)
}

// step returns the next move of a target that was unseen for so many frames.
func (c *course) step(unseen int) geom.Point { return c.velocity.Mul(math.Pow(drag, float64(unseen))) }

// spread returns how far from its prediction the target may be, in its sizes.
func (c *course) spread(unseen int) float64 {
	return leastSpread + errorSpread*math.Sqrt(c.variance) + unseenSpread*float64(unseen)
}
