package dcf

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/internal/cells"
)

const (
	// peakWidth is the standard deviation of the wanted response, in cells.
	peakWidth = 0.7
	// support is the size of the filter over that of the target.
	support = 1.0
	// The penalties that tie the filter to its confined copy, in the two
	// steps of the alternating direction method of multipliers.
	firstPenalty  = 1.0
	secondPenalty = 10.0
)

// wanted is the spectrum of the wanted response, a Gaussian at no shift.
var wanted = func() (gains [area]float32) {
	var line [Side]float64
	for k := range line {
		for x := -Side / 2; x < Side/2; x++ {
			line[k] += math.Exp(-float64(x*x)/(2*peakWidth*peakWidth)) * math.Cos(2*math.Pi*float64(k*x)/Side)
		}
	}
	for i := range gains {
		gains[i] = float32(line[i%Side] * line[i/Side])
	}
	return gains
}()

// Filter finds a target in a window.
type Filter struct {
	weights spectrum
	mask    [area]float32 // the target's cells, over the gain of a transform and its inverse

	trial, confined spectrum
	energy, dots    [area]complex64
	fourier         cells.Fourier
}

// NewFilter returns a filter that has learnt one sample, taken with window w.
func NewFilter(s *Sample, w Window) *Filter {
	f := new(Filter)
	for i := range f.mask {
		f.mask[i] = w.Cover(i%Side, i/Side, support) / area
	}
	f.Learn(s, 0)
	return f
}

// Learn fits the filter to a sample with the target at its centre. Inertia
// weighs against any change: 0 forgets the past, and 15 suits most video.
func (f *Filter) Learn(s *Sample, inertia float64) {
	x, mu := &s.features, float32(inertia)
	correlate(&f.energy, x, x)

	f.trial.mix(&f.weights, &f.weights, mu/(mu+firstPenalty), 0)
	f.fit(&f.trial, x, mu+firstPenalty)
	f.confined = f.trial
	for p := range f.confined {
		grid := f.confined[p][:]
		f.fourier.Inverse(grid)
		cells.Weigh(grid, f.mask[:])
		f.fourier.Forward(grid)
	}

	// The multiplier is firstPenalty × (trial - confined).
	total := mu + secondPenalty
	f.confined.mix(&f.confined, &f.trial, (secondPenalty+firstPenalty)/total, -firstPenalty/total)
	f.weights.mix(&f.weights, &f.confined, mu/total, 1)
	f.fit(&f.weights, x, total)
}

// fit moves weights towards giving the wanted response to x, against a penalty
// on the move. Each frequency is a problem of rank one, solved in closed form.
func (f *Filter) fit(weights, x *spectrum, penalty float32) {
	correlate(&f.dots, weights, x)
	for i, response := range f.dots {
		k := 1 / (real(f.energy[i]) + area*penalty)
		f.dots[i] = complex((wanted[i]-real(response))*k, imag(response)*k)
	}
	for p := range weights {
		cells.AddProduct(weights[p][:], x[p][:], f.dots[:])
	}
}

// Respond sets dst to the filter's response to a sample: near 1 where the target
// looks as it was learnt, and near 0 elsewhere. It does not change the filter.
func (f *Filter) Respond(dst *Response, s *Sample) {
	correlate(&f.dots, &f.weights, &s.features)
	grid := &f.trial[0]
	for i, v := range f.dots {
		grid[i] = cells.Cell{0: real(v), cells.Lanes: imag(v)}
	}
	f.fourier.Inverse(grid[:])
	for y := range Side {
		for x := range Side {
			dst[(y+Side/2)%Side][(x+Side/2)%Side] = grid[y*Side+x][0] / area
		}
	}
}

func (s *spectrum) mix(a, b *spectrum, ka, kb float32) {
	for p := range s {
		cells.Mix(s[p][:], a[p][:], b[p][:], ka, kb)
	}
}

// correlate sets dst to the spectrum of the correlation of a and b, summed over
// their real channels. That is the real part of the correlation of the complex
// lanes, whose spectrum is the Hermitian part of theirs.
func correlate(dst *[area]complex64, a, b *spectrum) {
	clear(dst[:])
	for p := range a {
		cells.AddDots(dst[:], a[p][:], b[p][:])
	}
	for y := range Side/2 + 1 {
		row, opposite := dst[y*Side:][:Side], dst[(Side-y)%Side*Side:][:Side]
		for x := range row {
			u, v := &row[x], &opposite[(Side-x)%Side]
			re, im := (real(*u)+real(*v))/2, (imag(*u)-imag(*v))/2
			*u, *v = complex(re, im), complex(re, -im)
		}
	}
}
