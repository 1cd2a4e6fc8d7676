package lk_test

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/lk"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

var size = geom.Size{Width: 192, Height: 144}

func paint(size geom.Size, shade func(x, y float64) float64) *picture.Pyramid {
	plane := picture.NewPlane(size)
	for i := range plane.Pix {
		plane.Pix[i] = uint8(min(max(shade(float64(i%size.Width), float64(i/size.Width))+0.5, 0), 255))
	}
	frame, pyramid := plane.Frame(), new(picture.Pyramid)
	pyramid.Build(&frame, lk.Levels(size), lk.Margin)
	return pyramid
}

// waves paints a texture with detail at every scale, moved by shift.
func waves(size geom.Size, seed uint64, shift geom.Point, mean float64) *picture.Pyramid {
	random := rand.New(rand.NewPCG(seed, 0))
	var terms [20][3]float64
	for i := range terms {
		sin, cos := math.Sincos(2.4 * float64(i))
		frequency := math.Pow(0.85, float64(i))
		terms[i] = [3]float64{frequency * cos, frequency * sin, 7 * random.Float64()}
	}
	return paint(size, func(x, y float64) float64 {
		sum := mean
		for _, w := range terms {
			sum += 9 * math.Sin(w[0]*(x-shift.X)+w[1]*(y-shift.Y)+w[2])
		}
		return sum
	})
}

func square(left, top float64) *picture.Pyramid {
	return paint(size, func(x, y float64) float64 {
		if x >= left && x < left+60 && y >= top && y < top+40 {
			return 200
		}
		return 50
	})
}

func cornersOf(pyramid *picture.Pyramid, inset int) []lk.Corner {
	detector, plane := lk.Detector{Spacing: 8, MinStrength: 2}, &pyramid.Levels[0]
	return detector.Find(plane, image.Rect(0, 0, plane.Width, plane.Height).Inset(inset), nil)
}

func Example() {
	before, after := square(40, 40), square(47, 37)
	corner := cornersOf(before, 0)[0]

	var tracker lk.Tracker
	match, ok := tracker.Track(before, after, corner.Point, corner.Point)
	fmt.Printf("%.1f %v\n", match.To.Sub(corner.Point), ok)
	// Output: {7.0 -3.0} true
}

func TestTrackFindsAKnownShift(t *testing.T) {
	before := waves(size, 1, geom.Point{}, 120)
	corners := cornersOf(before, 32)
	for _, shift := range []geom.Point{{}, {X: 0.3, Y: -0.45}, {X: -4.7, Y: 2.2}, {X: 17.25, Y: -11.6}} {
		after := waves(size, 1, shift, 135)
		var tracker lk.Tracker
		found, total := 0, 0.0
		for _, corner := range corners {
			if match, ok := tracker.Track(before, after, corner.Point, corner.Point); ok {
				found++
				total += match.To.Sub(corner.Add(shift)).Norm()
			}
		}
		if mean := total / float64(found); found < 50 || found < len(corners)*95/100 || mean > 0.04 {
			t.Errorf("shift %v: found %d of %d points, %.3f pixels off", shift, found, len(corners), mean)
		}
	}
}

func TestAGuessExtendsTheReachOfASmallPatch(t *testing.T) {
	shift, p := geom.Point{X: 80.5, Y: 60}, geom.Point{X: 12, Y: 12}
	patch, whole := waves(geom.Size{Width: 25, Height: 25}, 1, geom.Point{}, 120), waves(size, 1, shift, 120)
	var tracker lk.Tracker
	match, ok := tracker.Track(patch, whole, p, geom.Point{X: 91, Y: 73})
	if !ok || match.To.Sub(p.Add(shift)).Norm() > 0.1 {
		t.Errorf("got %+v, %v, want %v", match, ok, p.Add(shift))
	}
}

func TestTheWayBackRejectsAnotherPicture(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	before, after := waves(size, 1, geom.Point{}, 120), paint(size, func(_, _ float64) float64 { return 255 * random.Float64() })
	var tracker lk.Tracker
	forward, both := 0, 0
	for _, corner := range cornersOf(before, 16) {
		if _, ok := tracker.Forward(before, after, corner.Point, corner.Point); ok {
			forward++
		}
		if _, ok := tracker.Track(before, after, corner.Point, corner.Point); ok {
			both++
		}
	}
	if forward < 50 || both > forward/10 {
		t.Errorf("%d points pass one way, and %d both ways", forward, both)
	}
}

func TestTrackRefusesWhatCannotBeFollowed(t *testing.T) {
	pyramid := square(40, 40)
	var tracker lk.Tracker
	for name, p := range map[string]geom.Point{
		"flat": {X: 150, Y: 120}, "edge": {X: 70, Y: 40}, "outside": {X: -3, Y: 40},
		"not a number": {X: math.NaN()}, "infinite": {Y: math.Inf(1)},
	} {
		if match, ok := tracker.Track(pyramid, pyramid, p, p); ok {
			t.Errorf("%s: got %+v", name, match)
		}
	}
}

func TestEveryPlaceOfATinyPictureIsSafe(t *testing.T) {
	var tracker lk.Tracker
	for _, size := range []geom.Size{{Width: 1, Height: 1}, {Width: 9, Height: 17}, {Width: 44, Height: 33}} {
		pyramid := waves(size, 1, geom.Point{}, 120)
		for _, corner := range cornersOf(pyramid, 0) {
			if match, ok := tracker.Track(pyramid, pyramid, corner.Point, corner.Point); !ok || match.To.Sub(corner.Point).Norm() > 0.01 {
				t.Errorf("%v: %v moved to %v, %v", size, corner, match.To, ok)
			}
		}
		for _, p := range []geom.Point{{X: -0.5, Y: -0.5}, {X: float64(size.Width) - 0.5, Y: float64(size.Height) - 0.5}} {
			tracker.Track(pyramid, pyramid, p, p.Mul(1e9))
		}
	}
}

func TestFindGivesTheFreeCornersOfASquare(t *testing.T) {
	plane := &square(41, 42).Levels[0]
	want := []geom.Point{{X: 41, Y: 42}, {X: 100, Y: 42}, {X: 41, Y: 81}, {X: 100, Y: 81}}
	detector := lk.Detector{Spacing: 12}
	for taken := range len(want) + 1 {
		got := detector.Find(plane, image.Rect(-5, -5, 999, 999), want[:taken])
		near := 0
		for _, corner := range got {
			for _, p := range want[taken:] {
				if corner.Sub(p).Norm() < 5 {
					near++
				}
			}
		}
		if len(got) != len(want)-taken || near != len(got) {
			t.Errorf("got %v, want %v", got, want[taken:])
		}
	}
}

func TestCornersAreSortedAndSpaced(t *testing.T) {
	corners := cornersOf(waves(size, 2, geom.Point{}, 120), 0)
	if len(corners) < 150 {
		t.Fatalf("only %d corners", len(corners))
	}
	for i, a := range corners {
		for _, b := range corners[:i] {
			if a.Strength > b.Strength || a.Sub(b.Point).Norm() < 8 {
				t.Fatalf("%v follows %v", a, b)
			}
		}
	}
}

func TestNothingIsAllocated(t *testing.T) {
	pyramid := waves(size, 1, geom.Point{}, 120)
	var tracker lk.Tracker
	var detector lk.Detector
	if n := testing.AllocsPerRun(3, func() {
		p := detector.Find(&pyramid.Levels[0], image.Rect(0, 0, 99, 99), nil)[0].Point
		tracker.Track(pyramid, pyramid, p, p)
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkTrack(b *testing.B) {
	before, after := waves(size, 1, geom.Point{}, 120), waves(size, 1, geom.Point{X: 3.3, Y: 1.6}, 120)
	var tracker lk.Tracker
	for b.Loop() {
		tracker.Track(before, after, size.Center(), size.Center())
	}
}

func BenchmarkFind(b *testing.B) {
	plane := &waves(geom.Size{Width: 960, Height: 540}, 1, geom.Point{}, 120).Levels[0]
	detector := lk.Detector{Spacing: 16}
	for b.Loop() {
		detector.Find(plane, image.Rect(0, 0, 960, 540), nil)
	}
}
