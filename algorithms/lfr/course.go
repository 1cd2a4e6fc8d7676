package lfr

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// Lengths are counted in the object's own size, so that one set of numbers
// serves near and far objects at any resolution.
const (
	// jitter is the standard error of the place of an object in full view.
	jitter = 0.08
	// slack is how far from its prediction an object may be at no time's notice.
	slack = 0.12
	// firstSpeed is the standard deviation of a new object's speed, a second.
	firstSpeed = 1.3
	// In a second, velocity changes by about agility, and by swerve times itself.
	agility, swerve = 0.5, 0.25
	// freedom is the degrees of freedom of Student's t, whose tails allow for a
	// sudden turn.
	freedom = 6
)

// course is a Kalman filter for a constant velocity, the same along both axes.
type course struct {
	velocity geom.Point // pixels a second
	// The variance of position, its covariance with velocity, and the variance
	// of velocity.
	pp, pv, vv float64
}

func newCourse(size float64) course {
	return course{pp: square(jitter * size), vv: square(firstSpeed * size)}
}

// predict returns the move in the time dt.
func (c *course) predict(dt, size float64) geom.Point {
	q := square(agility*size) + square(swerve)*c.velocity.Dot(c.velocity)
	c.pp += dt * (2*c.pv + dt*(c.vv+dt*q/3))
	c.pv += dt * (c.vv + dt*q/2)
	c.vv += dt * q
	return c.velocity.Mul(dt)
}

// correct takes the distance from the prediction to where the object was seen,
// and the standard error of that sighting.
func (c *course) correct(miss geom.Point, sigma float64) {
	total := c.pp + sigma*sigma
	c.velocity = c.velocity.Add(miss.Mul(c.pv / total))
	c.vv -= c.pv * c.pv / total
	c.pv *= 1 - c.pp/total
	c.pp *= 1 - c.pp/total
}

// surprise returns the cost of a miss, which is 0 for a sure prediction that
// comes true. A vague prediction costs more, and so yields to a sure one.
func (c *course) surprise(miss geom.Point, size float64) float64 {
	least := square(slack * size)
	variance := c.pp + least
	return (freedom+2)/2*math.Log1p(miss.Dot(miss)/variance/freedom) + math.Log(variance/least)/2
}

func square(v float64) float64 { return v * v }
