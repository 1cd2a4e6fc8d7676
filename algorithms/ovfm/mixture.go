package ovfm

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// The components of a mixture.
const (
	stable = iota // the motion of the last second or so
	wander        // the motion of the last frame
	lost          // no motion
	components
)

const (
	// halfLife is the number of frames after which an observation counts half.
	halfLife = 10

	// These keep EM from collapsing onto a constant motion, from which it could
	// not follow a change.
	leastVariance  = 0.05
	leastWeight    = 0.02
	maxCorrelation = 0.9
)

// forgetting is the paper's α.
var forgetting = 1 - math.Exp(-math.Ln2/halfLife)

// weights is the shares of the components.
type weights [components]float64

// mixture is the online vector field model of one site. Its components share
// one covariance.
type mixture struct {
	mean       [components]geom.Point
	covariance geom.Symmetric

	x, y, xy      weights    // mixing weights of each marginal, and of both
	first, second geom.Point // moments of the stable component
	product       float64    // its mixed moment
}

// newMixture returns the model after its first vector (section III-D).
func newMixture(v geom.Point) mixture {
	const third = 1.0 / components
	even, c := weights{third, third, third}, geom.Symmetric{XX: 0.25, XY: 0.15, YY: 0.25}
	return mixture{
		mean: [components]geom.Point{stable: v, wander: v}, covariance: c, x: even, y: even, xy: even,
		first: v.Mul(third), second: geom.Point{X: c.XX + v.X*v.X, Y: c.YY + v.Y*v.Y}.Mul(third), product: (c.XY + v.X*v.Y) * third,
	}
}

// bell returns a Gaussian of height 1 at a squared Mahalanobis distance. Its
// floor bounds the logarithm, and shares a vector that nothing explains among
// the components as their weights are.
func bell(distance float64) float64 {
	const reach = 24
	if distance > reach {
		return 6.144e-6 // exp(-reach/2)
	}
	return math.Exp(-distance / 2)
}

// likelihood returns the density (10) at v, relative to the highest possible.
func (m *mixture) likelihood(v geom.Point) float64 {
	precision, sum := m.covariance.Inverse(), 0.0
	for c, mean := range m.mean {
		sum += m.xy[c] * bell(precision.Form(v.Sub(mean)))
	}
	return sum
}

// learn takes the ownerships (13) of a vector at the given distances from the
// components, and moves the weights towards them (14). It returns the share of
// the stable component's weight that is new.
func (w *weights) learn(distances weights) float64 {
	var own weights
	total := 0.0
	for c := range w {
		own[c] = w[c] * bell(distances[c])
		total += own[c]
	}
	for c := range w {
		own[c] = leastWeight + (1-components*leastWeight)*own[c]/total
		w[c] = forgetting*own[c] + (1-forgetting)*w[c]
	}
	return forgetting * own[stable]
}

// update is one step of online EM, (13) to (19).
func (m *mixture) update(v geom.Point) {
	// A still picture would let the moments decay to denormal numbers, which are slow.
	v = v.Add(geom.Point{X: 1e-9, Y: 1e-9})
	var x, y, xy weights
	precision := m.covariance.Inverse()
	for c, mean := range m.mean {
		d := v.Sub(mean)
		x[c], y[c], xy[c] = d.X*d.X/m.covariance.XX, d.Y*d.Y/m.covariance.YY, precision.Form(d)
	}
	newX, newY, newXY, keep := m.x.learn(x), m.y.learn(y), m.xy.learn(xy), 1-forgetting
	m.first = geom.Point{X: newX * v.X, Y: newY * v.Y}.Add(m.first.Mul(keep))
	m.second = geom.Point{X: newX * v.X * v.X, Y: newY * v.Y * v.Y}.Add(m.second.Mul(keep))
	m.product = newXY*v.X*v.Y + keep*m.product

	s := geom.Point{X: m.first.X / m.x[stable], Y: m.first.Y / m.y[stable]}
	xx, yy := max(m.second.X/m.x[stable]-s.X*s.X, leastVariance), max(m.second.Y/m.y[stable]-s.Y*s.Y, leastVariance)
	bound := maxCorrelation * math.Sqrt(xx*yy)
	m.covariance = geom.Symmetric{XX: xx, XY: min(max(m.product/m.xy[stable]-s.X*s.Y, -bound), bound), YY: yy}
	m.mean[stable], m.mean[wander] = s, v
}
