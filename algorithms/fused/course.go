package fused

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/dcf"
	"github.com/gstmotion/gstmotion/algorithms/geom"
)

const (
	// courseRate is how fast the velocity and its error follow the target.
	courseRate = 0.15
	// growthRate is how fast the growth follows what its prediction lacked.
	growthRate = 0.06
	// slightZoom is the log of the zoom in one frame of which a target is taken
	// to share half.
	slightZoom = 0.03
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
	growth   float64    // log of the factor on its sides, a frame
	variance float64    // of the prediction, in sizes of the target
}

// stop forgets the motion.
func (c *course) stop() { *c = course{variance: firstError * firstError} }

// carry returns p as the camera's motion moves it, but for a slight zoom. That is
// mostly perspective, which a target at another depth does not share, and would
// add up in its size. A true one is slow enough for the target to show it.
func carry(p dcf.Pose, camera geom.Affine) dcf.Pose {
	zoom := math.Log(camera.Scale())
	k := math.Exp(-zoom / (1 + zoom*zoom/(slightZoom*slightZoom)))
	return p.Move(camera).Stretch(k, k)
}

// advance returns p a frame later, for a target that was unseen for so many.
func (c *course) advance(p dcf.Pose, unseen int) dcf.Pose {
	p.Center = p.Center.Add(c.velocity.Mul(math.Pow(drag, float64(unseen))))
	if unseen > 0 {
		return p
	}
	return p.Stretch(math.Exp(c.growth), math.Exp(c.growth))
}

// learn takes where the target was expected, and where it was found.
func (c *course) learn(expected, found dcf.Pose) {
	surprise := found.Center.Sub(expected.Center)
	c.velocity = c.velocity.Add(surprise.Mul(courseRate))
	c.variance += courseRate * (surprise.Dot(surprise)/(found.W*found.H) - c.variance)
	c.growth += growthRate * (math.Log(found.Size()/expected.Size()) - c.growth)
}

// spread returns how far from its prediction the target may be, in its sizes.
func (c *course) spread(unseen int) float64 {
	return leastSpread + errorSpread*math.Sqrt(c.variance) + unseenSpread*float64(unseen)
}
