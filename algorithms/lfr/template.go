package lfr

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/background"
)

const (
	// A box is read at a grid of cells, whatever its size.
	gridCols, gridRows = 10, 16
	cells              = gridCols * gridRows

	// depth is the number of colours that a cell of a template remembers.
	depth = 8
	// bandwidth is that of the Parzen window, in luma levels.
	bandwidth = 16
)

// kernel is the Gaussian weight of each cell; its bandwidth is half the box.
var kernel = func() (weights [cells]float32) {
	for j := range weights {
		p := cellOffset(j).Mul(2)
		weights[j] = float32(math.Exp(-p.Dot(p) / 2 * 1.0))
	}
	return weights
}()

// cellOffset returns the place of a cell from the middle of a box, in sides.
func cellOffset(j int) geom.Point {
	return geom.Point{X: (float64(j%gridCols)+0.5)/gridCols - 0.5, Y: (float64(j/gridCols)+0.5)/gridRows - 0.5}
}

// window is the Parzen window, by squared distance in steps of windowStep.
var window = func() (weights [256]float32) {
	for i := range len(weights) - 1 {
		weights[i] = float32(math.Exp(-float64(i*windowStep) / (2 * bandwidth * bandwidth)))
	}
	return weights
}()

const windowStep = 16

// patch is what a box holds at its cells.
type patch struct {
	box     geom.Box
	pixel   [cells]int32 // -1 outside the picture
	changed [cells]bool
	color   [cells]background.Color
}

func (s *segmenter) read(p *patch, box geom.Box) {
	p.box = box
	var columns [gridCols]int
	for c := range columns {
		columns[c] = int(math.Floor(box.X + (float64(c)+0.5)*box.W/gridCols))
	}
	for r := range gridRows {
		y := int(math.Floor(box.Y + (float64(r)+0.5)*box.H/gridRows))
		for c, x := range columns {
			j, i := r*gridCols+c, y*s.image.Stride+x
			if uint(x) >= uint(s.image.Width) || uint(y) >= uint(s.image.Height) {
				p.pixel[j], p.changed[j] = -1, false
				continue
			}
			p.pixel[j], p.changed[j], p.color[j] = int32(i), s.foreground.Has(i), s.image.At(i)
		}
	}
}

// template is an object's look: the last colours of each cell, and how often
// the object covers the cell.
type template struct {
	colors [cells][depth]background.Color
	stored [cells]uint8 // colours so far; it stays at depth or above once there
	shape  [cells]float32
	mass   float32   // the sum of shape, weighted by the kernel
	roots  histogram // square roots of the histogram of colors
}

// learn replaces the oldest colour of each cell that is foreground, and moves
// the shape towards the patch's by the given share.
func (t *template) learn(p *patch, share float32) {
	t.mass, t.roots = 0, histogram{}
	total := float32(0)
	for j := range cells {
		t.shape[j] *= 1 - share
		if p.changed[j] {
			t.shape[j] += share
			t.colors[j][t.stored[j]%depth] = p.color[j]
			if t.stored[j]++; t.stored[j] == 2*depth {
				t.stored[j] = depth
			}
		}
		t.mass += kernel[j] * t.shape[j]
		for _, color := range t.history(j) {
			t.roots[bin(color)] += kernel[j]
			total += kernel[j]
		}
	}
	for b, weight := range &t.roots {
		if weight > 0 {
			t.roots[b] = sqrt(weight / total)
		}
	}
}

func (t *template) history(j int) []background.Color { return t.colors[j][:min(t.stored[j], depth)] }

// likelihood returns the Parzen estimate, from 0 to 1, that a colour belongs to
// cell j. Chroma counts three times, as clothes and paint span little of it.
func (t *template) likelihood(j int, color background.Color) float32 {
	sum, history := float32(0), t.history(j)
	for _, past := range history {
		y, u, v := int(color[0])-int(past[0]), int(color[1])-int(past[1]), int(color[2])-int(past[2])
		sum += window[min(uint(y*y+chromaW*(u*u+v*v))/windowStep, 255)]
	}
	return sum / float32(max(len(history), 1))
}

var chromaW = int(9.0)

func sqrt(v float32) float32 { return float32(math.Sqrt(float64(v))) }
