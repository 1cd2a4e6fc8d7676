package picture

import (
	"math"
	"slices"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// ramp returns a plane whose sample x, y is 2x + y.
func ramp(width, height int) Plane {
	p := NewPlane(geom.Size{Width: width, Height: height})
	for y := range height {
		for x := range width {
			p.Row(y)[x] = uint8(2*x + y)
		}
	}
	return p
}

func TestResampleKeepsPositions(t *testing.T) {
	frame := ramp(90, 70).Frame()
	var resampler Resampler
	for _, region := range []geom.Box{{X: 10, Y: 5, W: 4, H: 4}, {X: 10.5, Y: 5.25, W: 12, H: 20}, {X: 4, Y: 3, W: 80, H: 64}, {X: 0, Y: 9, W: 90, H: 57}} {
		dst := NewPlane(geom.Size{Width: 8, Height: 8})
		resampler.Resample(dst, &frame, Y, region)
		for y := range 8 {
			for x := range 8 {
				want := 2*(region.X+(float64(x)+0.5)*region.W/8-0.5) + region.Y + (float64(y)+0.5)*region.H/8 - 0.5
				if got := float64(dst.At(x, y)); math.Abs(got-want) > 2 {
					t.Fatalf("region %v, sample %d,%d: got %g, want %g", region, x, y, got, want)
				}
			}
		}
	}
}

func TestResampleRepeatsEdges(t *testing.T) {
	frame, dst := ramp(20, 20).Frame(), NewPlane(geom.Size{Width: 3, Height: 1})
	new(Resampler).Resample(dst, &frame, Y, geom.Box{X: -500, Y: 100, W: 1000, H: 5})
	if dst.Pix[0] != 19 || dst.Pix[2] != 57 {
		t.Errorf("got %v, want the bottom corners 19 and 57", dst.Pix)
	}
}

func TestFieldIgnoresTheOtherLines(t *testing.T) {
	for lines, other := range map[Lines]int{TopField: 1, BottomField: 0} {
		want, combed := ramp(20, 11), ramp(20, 11)
		for y := other; y < combed.Height; y += 2 {
			Fill(combed.Row(y), 255)
		}
		frame := combed.Frame()
		frame.Lines = lines
		got := frame.Plane(Y, new(Plane))
		if !slices.Equal(got.Pix[20:200], want.Pix[20:200]) || slices.Contains(got.Pix, 255) {
			t.Errorf("lines %d: got %v", lines, got.Pix)
		}
	}
}

func TestPyramid(t *testing.T) {
	frame := ramp(81, 41).Frame()
	var pyramid Pyramid
	pyramid.Build(&frame, 3, 4)
	top := &pyramid.Levels[2]
	if top.Size != (geom.Size{Width: 21, Height: 11}) {
		t.Fatalf("size %v", top.Size)
	}
	// Sample 5, 3 lies at 21.5, 13.5 of the ramp, where it is 56.5.
	if got := top.At(5, 3); got != 57 {
		t.Errorf("got %d, want 57", got)
	}
	if top.All[top.Offset(-4, -4)] != top.At(0, 0) || top.All[top.Offset(24, 14)] != top.At(20, 10) {
		t.Error("the margins do not repeat the corners")
	}
	var halved Pyramid
	if halved.BuildHalved(&frame, 3, 4); !slices.Equal(halved.Levels[2].All, top.All) {
		t.Error("leaving level 0 out changes the others")
	}
	frame.Lines = TopField // it is then read row by row
	pyramid.Build(&frame, 3, 4)
	if halved.BuildHalved(&frame, 3, 4); !slices.Equal(halved.Levels[1].All, pyramid.Levels[1].All) {
		t.Error("leaving level 0 of a field out changes the next")
	}
}
