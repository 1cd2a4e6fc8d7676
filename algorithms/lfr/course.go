package lfr

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// course is a Kalman filter for a constant velocity, the same along both axes.
// Its noise is counted in the object's own size, so that it serves near and far
// objects at any resolution.
type course struct {
	velocity geom.Point // pixels a second
	// The variance of position, its covariance with velocity, and the variance
	// of velocity.
	pp, pv, vv float64
}

func newCourse(size float64) course {
	return course{pp: square(0.08 * size), vv: square(1.6 * size)}
}

// predict returns the move in the time dt.
func (c *course) predict(dt, size float64) geom.Point {
	q := square(0.5*size) + square(0.25)*c.velocity.Dot(c.velocity)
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

// surprise returns the negative log-likelihood of a miss, but for a constant.
// It is that of Student's t, whose tails allow for a sudden turn.
func (c *course) surprise(miss geom.Point, size float64) float64 {
	freedom := 6.0
	variance := c.pp + square(0.12*size)
	return (freedom+2)/2*math.Log1p(miss.Dot(miss)/variance/freedom) + 0.5*math.Log(variance/square(0.12*size))
}

func square(v float64) float64 { return v * v }
