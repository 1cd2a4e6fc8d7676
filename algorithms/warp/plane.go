package warp

import (
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/cubic"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

// plane is rows of pixels, each of one or more interleaved components.
type plane struct {
	pix    []uint8
	stride int
	geom.Size
	components int
	depth      cubic.Depth
	subX, subY uint

	// In packed 4:2:2, a pixel is the four samples of two columns. Its first
	// or second is luma, and so is the one two after that.
	packed bool
	luma   int
}

func (p *plane) samples() int { return p.Width * p.components }

func (p *plane) row(y int) []uint8 { return p.pix[y*p.stride:][:p.samples()*p.depth.Size] }

// field returns the even rows of p for parity 0, and the odd ones for 1.
func (p plane) field(parity int) plane {
	p.pix, p.stride, p.Height = p.pix[parity*p.stride:], 2*p.stride, (p.Height+1-parity)/2
	return p
}

// fromFrame returns the map from the frame's pixels to the plane's.
func (p *plane) fromFrame() geom.Affine {
	corner := geom.Point{X: -0.5, Y: -0.5}
	return geom.Affine{A: 1 / float64(int(1)<<p.subX), D: 1 / float64(int(1)<<p.subY)}.Pin(corner, corner)
}

// appendPlanes appends the planes that hold a frame's channels.
func appendPlanes(planes []plane, f *picture.Frame) []plane {
	luma, chroma := &f.Channels[picture.Y], &f.Channels[picture.U]
	switch first := newPlane(f, picture.Y); {
	case f.Model != picture.YUV:
		return append(planes, first)
	case luma.Step > first.depth.Size || luma.Packing == picture.V210:
		first = newPlane(f, picture.U)
		first.packed, first.luma = true, luma.Offset
		return append(planes, first)
	case chroma.Step > first.depth.Size:
		return append(planes, first, newPlane(f, picture.U))
	default:
		return append(planes, first, newPlane(f, picture.U), newPlane(f, picture.V))
	}
}

func newPlane(f *picture.Frame, c picture.Component) plane {
	channel := &f.Channels[c]
	p := plane{pix: channel.Pix, stride: channel.Stride, Size: f.SizeOf(c), subX: channel.SubX, subY: channel.SubY}
	switch {
	case channel.Packing == picture.Bytes:
		p.depth = cubic.Depth{Size: 1, Bits: 8}
	case channel.Packing == picture.V210:
		p.depth, p.components = cubic.Depth{Size: 2, Bits: 10}, channel.Step
		return p
	case channel.Packing == picture.Low10:
		p.depth = cubic.Depth{Size: 2, Bits: 10}
	case f.Model == picture.Grey:
		p.depth = cubic.Depth{Size: 2, Bits: 16}
	default:
		p.depth = cubic.Depth{Size: 2, Bits: 10, Shift: 6}
	}
	p.components = channel.Step / p.depth.Size
	return p
}
