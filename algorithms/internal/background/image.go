package background

import (
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/blob"
	"github.com/gstmotion/gstmotion/algorithms/internal/rows"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

// Color is luma, Cb and Cr.
type Color [3]uint8

// Image is three planes of one size. Its pixels are numbered as the bits of a
// [blob.Mask] of that size are.
type Image struct {
	geom.Size
	Stride int
	Planes [3][]uint8
}

// NewImage returns an image of zeros.
func NewImage(size geom.Size) *Image {
	im := &Image{Size: size, Stride: blob.Stride(size.Width)}
	for c := range im.Planes {
		im.Planes[c] = make([]uint8, im.Stride*size.Height)
	}
	return im
}

func (im *Image) plane(c int) picture.Plane {
	return picture.Plane{Pix: im.Planes[c], Stride: im.Stride, Size: im.Size}
}

// At returns the colour of pixel i.
func (im *Image) At(i int) Color { return Color{im.Planes[0][i], im.Planes[1][i], im.Planes[2][i]} }

// Reducer reads frames at a reduced size. The zero value is ready.
type Reducer struct {
	frame     *picture.Frame
	component picture.Component
	plane     picture.Plane
	direct    bool
	lines     [16][2][]uint8 // two rows for each halving
}

// Reduce sets dst to the frame halved so many times, rounding sizes down.
func (r *Reducer) Reduce(dst *Image, frame *picture.Frame, halvings int) {
	r.frame = frame
	for c, pix := range dst.Planes {
		r.component = picture.Component(c)
		r.plane, r.direct = frame.Direct(r.component)
		subX, subY := frame.Subsampling(r.component)
		for y := range dst.Height {
			row := pix[y*dst.Stride:][:dst.Width]
			copy(row, r.row(row, y, halvings-int(subX), halvings-int(subY), 0))
		}
	}
	r.frame, r.plane = nil, picture.Plane{}
}

// row returns row y of the component halved so many times across and down; a
// negative number doubles it. The result is dst, or the frame's own memory.
func (r *Reducer) row(dst []uint8, y, across, down, depth int) []uint8 {
	source := func(k, n, y, across, down int) []uint8 {
		line := &r.lines[depth][k]
		*line = slices.Grow((*line)[:0], n)
		return r.row((*line)[:n], y, across, down, depth+1)
	}
	switch n := len(dst); {
	case down < 0:
		return r.row(dst, y/2, across, down+1, depth)
	case across < 0:
		half := source(0, (n+1)/2, y, across+1, down)
		for x := range dst {
			dst[x] = half[x/2]
		}
	case across > 0 && down > 0:
		rows.Halve(dst, source(0, 2*n, 2*y, across-1, down-1), source(1, 2*n, 2*y+1, across-1, down-1))
	case across > 0:
		line := source(0, 2*n, y, across-1, 0)
		rows.Halve(dst, line, line)
	case down > 0: // chroma that is already this coarse across loses little by skipping rows
		return r.row(dst, y<<down, 0, 0, depth)
	case r.direct:
		return r.plane.Row(y)[:n]
	default:
		r.frame.ReadRow(dst, r.component, 0, y)
	}
	return dst
}
