package campath

import "math"

// The costs of a plan, beside an acceleration of the virtual camera, which
// costs 1. Distances to the walls are shares of the room.
const (
	// Where the motion is known, the window may go almost to the edge.
	knownFree, knownStiffness = 0.98, 1.5

	// Where it is forecast, the window keeps room for surprises, and is given
	// about reserveTime seconds to win it back.
	forecastFree, reserveTime = 0.35, 0.125

	// scalePull is how much harder the size of the window is drawn back than
	// its position: a hand hardly shakes along the lens's axis.
	scalePull = 16

	// strainTime is the smoothing of stretch and skew, in seconds. The wobble of
	// a rolling shutter is quicker, and a change of perspective slower.
	strainTime = 0.15

	// leastPull keeps a plan well posed, and is all that centres a tripod.
	leastPull = 1e-7

	// tripodDrag is the cost of any movement on a tripod.
	tripodDrag = 1
)

// The forecast of the motion after the last frame that waits.
const (
	forecastTime             = 0.4   // seconds that it covers
	minForecast, maxForecast = 4, 48 // frames that it covers
	shakeTime                = 0.12  // seconds in which motion returns to its trend
)

// prepare makes the plan cover the frames that wait, up to the next cut or else
// with a forecast after them.
func (p *Planner) prepare(o Options) {
	plan, interval := &p.plan, p.interval.mean()[0]
	known, forecast := 1, 0
	for known < len(p.waiting) && !p.waiting[known].cut {
		known++
	}
	if known == len(p.waiting) {
		forecast = int(min(max(forecastTime/interval, minForecast), maxForecast))
	}
	plan.resize(plan.fixed + known + forecast)
	plan.room, plan.drag = newRoom(p.half, o.Zoom), 0
	if o.Tripod {
		plan.drag = tripodDrag
	}

	sure, unsure := p.costs(o, interval)
	for k := range known + forecast {
		n := &plan.nodes[plan.fixed+k]
		f, shake := &p.waiting[min(k, known-1)], 1.0
		if n.costs = sure; k >= known {
			n.costs, shake = unsure, math.Exp(-float64(k+1-known)*interval/shakeTime)
		}
		if plan.fixed+k > 0 {
			n.follow(&plan.nodes[plan.fixed+k-1], f.motion(shake, o))
		}
	}
	// Only differences of the path count, and they must not drown in its size.
	origin := plan.nodes[0].path
	for i := range plan.nodes {
		plan.nodes[i].path = plan.nodes[i].path.plus(-1, origin)
	}
}

// costs returns those of a frame whose motion is known, and of one in the forecast.
func (p *Planner) costs(o Options, interval float64) (sure, unsure costs) {
	// Against a cost of acceleration, a spring of this strength acts in so many seconds.
	spring := func(seconds float64) float64 { return math.Pow(min(interval/seconds, 1), 4) }
	spare := (1 - 1/o.Zoom) * min(p.half.X, p.half.Y)
	pull, strainPull := max(spring(o.Smoothing.Seconds()), leastPull), max(spring(strainTime), leastPull)
	if o.Tripod {
		pull, strainPull = leastPull, leastPull
	}
	sure = costs{
		pull: pose{across: pull, down: pull, scale: scalePull * pull, roll: pull, stretch: strainPull, skew: strainPull},
		free: knownFree, stiffness: knownStiffness * spare * spare,
	}
	if o.Tripod {
		return sure, costs{pull: sure.pull} // it gives way only to what has happened
	}
	return sure, costs{pull: sure.pull, free: forecastFree, stiffness: spring(reserveTime) * spare * spare}
}

// motion returns the motion to plan for: the trend, and as much of the rest as
// is trusted, times shake. Motion that is not trusted is thus not corrected.
func (f *frame) motion(shake float64, o Options) pose {
	trusted := f.measured.times(shake * f.trust)
	if o.Tripod {
		return trusted
	}
	return trusted.plus(1-shake*f.trust, f.trend)
}

// follow puts n on the path, one motion after the node before it. Poses do not
// add up exactly, so the path takes in what they lack at the present offsets.
func (n *node) follow(before *node, motion pose) {
	virtual := before.path.plus(-1, before.offset).plus(1, seen(motion, before.offset, n.offset))
	n.path = virtual.plus(1, n.offset)
}
