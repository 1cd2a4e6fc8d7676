package picture

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/rows"
)

const (
	// maxTaps bounds the samples averaged along each axis, and so the cost of
	// shrinking a large region.
	maxTaps = 8
	// unit is the sum of an output sample's weights along one axis.
	unit = 256
)

// tap is the weight of one input sample in an output sample.
type tap struct{ index, weight int32 }

func (t tap) of(line []uint16) int32 { return t.weight * int32(line[t.index]) }

// filter is the taps of every output sample along one axis.
type filter struct {
	taps  []tap
	count int // taps an output sample
}

// design spreads outputs samples over the span from start, in a line of inputs
// samples. Each is the mean of its share of the span, or of one sample's width
// if that is more, which is linear interpolation.
func (f *filter) design(start, span float64, outputs, inputs int) {
	step := span / float64(outputs)
	width := max(step, 1)
	skip := math.Ceil(width / (maxTaps - 1)) // input samples a tap
	f.count = int(math.Ceil(width/skip)) + 1
	f.taps = f.taps[:0]
	for i := range outputs {
		from := start + (float64(i)+0.5)*step - width/2
		edge, given := math.Floor(from), int32(0)
		for range f.count {
			index := min(max(edge+math.Floor(skip/2), 0), float64(inputs-1))
			edge += skip
			upTo := int32(min((edge-from)/width, 1)*unit + 0.5)
			f.taps = append(f.taps, tap{int32(index), upTo - given})
			given = upTo
		}
	}
}

// Resampler cuts scaled patches out of frames. The zero value is ready.
type Resampler struct {
	across, down filter
	line         []uint8
	sums         []uint16
}

// Resample fills dst with component c of a region of f, scaled to dst's size.
// It averages when it shrinks and interpolates when it enlarges. Outside the
// frame the edge samples repeat. The region must be finite and not empty.
func (r *Resampler) Resample(dst Plane, f *Frame, c Component, region geom.Box) {
	subX, subY := f.Subsampling(c)
	size, kx, ky := f.SizeOf(c), 1/float64(int(1)<<subX), 1/float64(int(1)<<subY)
	r.across.design(region.X*kx, region.W*kx, dst.Width, size.Width)
	r.down.design(region.Y*ky, region.H*ky, dst.Height, size.Height)

	left := int(r.across.taps[0].index)
	n := int(r.across.taps[len(r.across.taps)-1].index) + 1 - left
	r.line, r.sums = slices.Grow(r.line[:0], n)[:n], slices.Grow(r.sums[:0], size.Width)[:size.Width]
	sums := r.sums[left : left+n]
	plane, direct := f.Direct(c)
	for y := range dst.Height {
		clear(sums)
		for _, t := range r.down.taps[y*r.down.count:][:r.down.count] {
			if t.weight == 0 {
				continue
			}
			line := r.line
			if direct {
				line = plane.Row(int(t.index))[left:]
			} else {
				f.ReadRow(line, c, left, int(t.index))
			}
			rows.Accumulate(sums, line, uint16(t.weight))
		}
		r.across.apply(dst.Row(y), r.sums)
	}
}

// apply filters a line whose samples carry one factor of unit already.
func (f *filter) apply(dst []uint8, line []uint16) {
	const half = unit * unit / 2
	taps := f.taps
	switch f.count { // the usual counts, without an inner loop
	case 2:
		for x := range dst {
			t := (*[2]tap)(taps[2*x:])
			dst[x] = uint8((half + t[0].of(line) + t[1].of(line)) >> 16)
		}
		return
	case 3:
		for x := range dst {
			t := (*[3]tap)(taps[3*x:])
			dst[x] = uint8((half + t[0].of(line) + t[1].of(line) + t[2].of(line)) >> 16)
		}
		return
	}
	for x := range dst {
		sum := int32(half)
		for _, t := range taps[:f.count] {
			sum += t.of(line)
		}
		dst[x], taps = uint8(sum>>16), taps[f.count:]
	}
}
