package picture

import (
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/rows"
)

// Padded is a plane with a margin of repeated edge samples on every side, so
// that kernels can read past its edges.
type Padded struct {
	Plane          // the picture itself
	Margin int     // width of the margin, in samples
	All    []uint8 // the picture and its margins
}

// Offset returns the index in All of sample x, y, which may lie in the margin.
func (p *Padded) Offset(x, y int) int { return (y+p.Margin)*p.Stride + x + p.Margin }

// Reset gives p a size and a margin, reusing its memory. The samples are then
// undefined.
func (p *Padded) Reset(size geom.Size, margin int) {
	// An odd number of cache lines keeps the rows of a block in different
	// cache sets.
	stride := (size.Width+2*margin+63)&^63 | 64
	n := stride * (size.Height + 2*margin + 1) // kernels load whole vectors at the end too
	p.All, p.Margin = slices.Grow(p.All[:0], n)[:n], margin
	p.Plane = Plane{Pix: p.All[margin*stride+margin:], Stride: stride, Size: size}
}

// Pad fills the margins from the picture's edges.
func (p *Padded) Pad() {
	line := func(y int) []uint8 { return p.All[p.Offset(-p.Margin, y):][:p.Width+2*p.Margin] }
	for y := range p.Height {
		row := line(y)
		Fill(row[:p.Margin], row[p.Margin])
		Fill(row[p.Margin+p.Width:], row[p.Margin+p.Width-1])
	}
	for i := 1; i <= p.Margin; i++ {
		copy(line(-i), line(0))
		copy(line(p.Height-1+i), line(p.Height-1))
	}
}

// Pyramid is a frame's luma at its full size, at half of it, and so on. Halves
// are rounded up, and sample x of a level lies at 2x + 0.5 in the one below.
// A pyramid owns its samples, so it outlives the frame.
type Pyramid struct {
	Levels []Padded
	lines  [2][]uint8
}

// Build fills the pyramid from f with so many levels, each with a margin of at
// least 1.
func (p *Pyramid) Build(f *Frame, levels, margin int) {
	p.Levels = slices.Grow(p.Levels[:0], levels)[:levels]
	base := &p.Levels[0]
	base.Reset(f.Size, margin)
	for y := range f.Height {
		f.ReadRow(base.Row(y), Y, 0, y)
	}
	base.Pad()
	p.shrink(1)
}

// BuildHalved is [Pyramid.Build] without level 0, which is left empty. It saves
// the copy of a large frame.
func (p *Pyramid) BuildHalved(f *Frame, levels, margin int) {
	p.Levels = slices.Grow(p.Levels[:0], levels)[:levels]
	p.Levels[0] = Padded{}
	half := &p.Levels[1]
	half.Reset(halved(f.Size), margin)
	plane, direct := f.Direct(Y)
	for y := range half.Height {
		var pair [2][]uint8
		for k := range pair {
			from := min(2*y+k, f.Height-1)
			if direct && f.Width%2 == 0 {
				pair[k] = plane.Row(from)
				continue
			}
			line := slices.Grow(p.lines[k][:0], f.Width+1)[:f.Width+1]
			f.ReadRow(line[:f.Width], Y, 0, from)
			line[f.Width] = line[f.Width-1] // completes the last pair of an odd row
			p.lines[k], pair[k] = line, line
		}
		rows.Halve(half.Row(y), pair[0], pair[1])
	}
	half.Pad()
	p.shrink(2)
}

// shrink fills the levels from first on, each from the one below.
func (p *Pyramid) shrink(first int) {
	for i := first; i < len(p.Levels); i++ {
		p.Levels[i].Halve(&p.Levels[i-1])
	}
}

func halved(size geom.Size) geom.Size {
	return geom.Size{Width: (size.Width + 1) / 2, Height: (size.Height + 1) / 2}
}

// Halve sets p to src at half its size, with the same margin.
func (p *Padded) Halve(src *Padded) {
	p.Reset(halved(src.Size), src.Margin)
	for y := range p.Height {
		rows.Halve(p.Row(y), src.Pix[2*y*src.Stride:], src.Pix[(2*y+1)*src.Stride:])
	}
	p.Pad()
}
