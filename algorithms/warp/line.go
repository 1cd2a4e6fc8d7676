package warp

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/cubic"
	"github.com/gstmotion/gstmotion/algorithms/internal/rows"
	"github.com/gstmotion/gstmotion/algorithms/internal/v210"
)

// border is the number of pixels by which a line is continued at each end. A
// position may lie one pixel outside, and its taps reach two further.
const border = 4

// lumaPitch is the samples from one luma to the next in packed 4:2:2.
const lumaPitch = 2

// task is the warp of one plane, or of one field of it.
type task struct {
	dst, src plane
	back     geom.Affine // from the pixels of dst to those of src
	v210     bool        // dst is stored so

	step    int64   // from pixel to pixel along a line
	slant   float64 // rows by which a line falls from pixel to pixel of src
	stretch cubic.Stretch
	luma    cubic.Stretch // of packed 4:2:2
}

func newTask(dst, src plane, back geom.Affine, v210 bool) task {
	const leastStep = 1.0 / 64
	back.A = bounded(back.A, leastStep, 1)
	t := task{dst: dst, src: src, back: back, v210: v210, step: fixed(back.A), slant: back.C / back.A}
	t.stretch = cubic.NewStretch(src.depth, src.components, t.step)
	if src.packed {
		t.luma = cubic.NewStretch(src.depth, lumaPitch, t.step)
	}
	return t
}

func fixed(pixels float64) int64 { return int64(math.Round(pixels * cubic.One)) }

// bounded returns the number from low to high that is nearest to value, or low for NaN.
func bounded(value, low, high float64) float64 {
	if value > low {
		return min(value, high)
	}
	return low
}

// line is one thread's memory for a row on its way from source to result.
type line struct {
	samples []uint16 // the border, one pixel for each column of the source, the border
	luma    []uint8  // a row of packed 4:2:2, of which only the luma is right
	words   []uint8  // a row of v210 before it is packed
}

func (l *line) prepare(t *task) {
	n := t.src.samples() + 2*border*t.src.components + cubic.Margin
	l.samples = slices.Grow(l.samples[:0], n)[:n]
	if t.src.packed {
		n = v210.UnpackedSize(t.src.samples())
		l.luma, l.words = slices.Grow(l.luma[:0], n)[:n], slices.Grow(l.words[:0], n)[:n]
		clear(l.words)
	}
}

// warp makes row y of the result.
func (l *line) warp(t *task, y int) {
	origin, width := t.back.Apply(geom.Point{Y: float64(y)}), t.src.Width
	length := t.back.A * float64(width-1)
	x := bounded(origin.X, -1, float64(width)-length)
	l.read(t, max(int(x)-2, 0), min(int(x+length)+4, width), origin.Y-t.slant*origin.X)

	row := l.words
	if t.v210 {
		row = row[:2*t.dst.samples()]
	} else {
		row = t.dst.row(y)
	}
	l.extend(t.src.samples(), t.src.components, t.src.components)
	t.stretch.Along(row, l.samples, fixed(x+border))
	if t.src.packed {
		// Luma has two columns for each of chroma's, a quarter before and after it.
		l.extend(t.src.samples(), t.src.components, lumaPitch)
		t.luma.Along(l.luma[:len(row)], l.samples, fixed(2*(x+border)+(1-t.back.A)/2))
		mergeLuma(row, l.luma, &t.src)
	}
	if t.v210 {
		v210.Pack(t.dst.pix[y*t.dst.stride:], l.words)
	}
}

// read fills the pixels from first up to end with the line that crosses column
// 0 of the source at the given height. It goes in runs that lie between the
// same two rows.
func (l *line) read(t *task, first, end int, height float64) {
	const steepest = 0.49 // rows a sample that the kernel's slope can hold
	src, n := &t.src, t.src.components
	perSample := t.slant / float64(n)
	reach := 2 * float64(src.Height)
	y := fixed(bounded(height+perSample*(float64(first*n)-float64(n-1)/2), -reach, reach))
	slope := fixed(bounded(perSample, -steepest, steepest))
	for i := first * n; i < end*n; {
		run, fraction := int64(end*n-i), y&(cubic.One-1)
		if slope > 0 {
			run = min(run, (cubic.One-1-fraction)/slope+1)
		} else if slope < 0 {
			run = min(run, fraction/-slope+1)
		}
		var taps [4][]uint8
		for k := range taps {
			taps[k] = src.row(min(max(int(y>>32)+k-1, 0), src.Height-1))[i*src.depth.Size:]
		}
		cubic.Down(l.samples[border*n+i:], int(run), &taps, uint32(fraction), int32(slope), src.depth)
		i, y = i+int(run), y+run*slope
	}
}

// extend fills the borders of a line of so many samples, in pixels of so many
// components, by repeating the period samples at each end.
func (l *line) extend(samples, components, period int) {
	start := border * components
	for i := range start {
		l.samples[start-1-i] = l.samples[start-1-i+period]
		l.samples[start+samples+i] = l.samples[start+samples+i-period]
	}
}

// mergeLuma copies every second sample, which is luma, into a row of packed 4:2:2.
func mergeLuma(row, luma []uint8, p *plane) {
	mask := uint32(0x00ff00ff)
	if p.depth.Size == 2 {
		mask = 0x0000ffff
	}
	rows.Merge(row, luma, mask<<(8*p.depth.Size*p.luma))
}
