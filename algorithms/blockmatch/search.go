package blockmatch

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/correlate"
)

const (
	// maxReach bounds a full search, in samples each way.
	maxReach = 12

	// distanceCost is the correlation that a vector loses for each sample of
	// distance from the expected one. It decides among the repeats of a pattern.
	distanceCost = 0.004
)

// search returns the whole vector, within reach of around, at which the window
// correlates best with the previous frame.
func (p *probe) search(around, expected geom.Point, reach int) geom.Point {
	span := func(at int, vector float64, size int) (from, to int) {
		center := at - int(math.Round(vector))
		return max(center-reach, -correlate.Overhang), min(center+reach, size-p.side+correlate.Overhang)
	}
	left, right := span(p.x, around.X, p.before.Width)
	top, bottom := span(p.y, around.Y, p.before.Height)
	if left > right {
		return around
	}
	var row [2*maxReach + 1][4]int32
	sums, pix := row[:right-left+1], p.now.All[p.now.Offset(p.x, p.y):]
	best, bestScore, norm := around, 0.0, 1/math.Sqrt(p.Energy+1)
	for y := top; y <= bottom; y++ {
		correlate.Slide(sums, pix, p.before.All[p.before.Offset(left, y):], p.now.Stride)
		for i := range sums {
			sum := float64(sums[i][correlate.R])
			shared := (float64(sums[i][correlate.RC]) - p.Mean*sum) * norm
			energy := float64(sums[i][correlate.RR]) - sum*sum*(1.0/(correlate.SlideSide*correlate.SlideSide)) + 1
			if shared*math.Abs(shared) <= bestScore*bestScore*energy {
				continue
			}
			vector := geom.Point{X: float64(p.x - left - i), Y: float64(p.y - y)}
			if score := shared/math.Sqrt(energy) - distanceCost*vector.Sub(expected).Norm(); score > bestScore {
				best, bestScore = vector, score
			}
		}
	}
	return best
}
