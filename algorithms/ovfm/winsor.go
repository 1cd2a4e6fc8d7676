package ovfm

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

const (
	// winsorLimit is the paper's T: 95% of a χ² distribution with two degrees.
	winsorLimit = 5.99
	// madToSigma turns a median absolute deviation into a standard deviation.
	madToSigma = 1 / 0.6745
	// leastSigma, in pixels, is for vectors that are all alike.
	leastSigma = 0.01
)

// winsorize pulls the points that lie outside the ellipse that holds most of
// them onto its border, (23) and (24). Scratch must be as long as points.
//
// The paper repeats this until no outlier is left. One pass does that here,
// since it does not change the medians that give the ellipse.
func winsorize(points []geom.Point, scratch []float64) {
	if len(points) == 0 {
		return
	}
	median := func(value func(geom.Point) float64) float64 {
		for i, p := range points {
			scratch[i] = value(p)
		}
		return quantile(scratch[:len(points)], 0.5)
	}
	center := geom.Point{X: median(func(p geom.Point) float64 { return p.X }), Y: median(func(p geom.Point) float64 { return p.Y })}
	sigmaX := max(madToSigma*median(func(p geom.Point) float64 { return math.Abs(p.X - center.X) }), leastSigma)
	sigmaY := max(madToSigma*median(func(p geom.Point) float64 { return math.Abs(p.Y - center.Y) }), leastSigma)
	precision := geom.Symmetric{XX: 1 / (sigmaX * sigmaX), YY: 1 / (sigmaY * sigmaY)}
	for i, p := range points {
		if distance := precision.Form(p.Sub(center)); distance > winsorLimit {
			points[i] = center.Add(p.Sub(center).Mul(math.Sqrt(winsorLimit / distance)))
		}
	}
}

// quantile returns the value that a share of values lie below, and reorders
// them. It selects in linear time; gonum's needs them sorted.
func quantile(values []float64, share float64) float64 {
	k := int(share * float64(len(values)))
	for low, high := 0, len(values)-1; low < high; {
		pivot, i, j := median3(values[low], values[k], values[high]), low, high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
	return values[k]
}
