package blob

import (
	"image"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// randomMasks calls test on masks whose widths lie on both sides of a word's.
func randomMasks(test func(m *Mask, random *rand.Rand)) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, width := range []int{1, 16, 63, 64, 65, 128, 150} {
		for _, density := range []float64{0, 0.2, 0.45, 0.9, 1} {
			m := NewMask(geom.Size{Width: width, Height: 1 + random.IntN(20)})
			each(m.Bounds(), func(p image.Point) {
				if random.Float64() < density {
					m.Set(p.Y*m.Stride + p.X)
				}
			})
			test(m, random)
		}
	}
}

func each(r image.Rectangle, visit func(image.Point)) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			visit(image.Pt(x, y))
		}
	}
}

func (m *Mask) at(p image.Point) bool { return p.In(m.Bounds()) && m.Has(p.Y*m.Stride+p.X) }

func near(p image.Point) image.Rectangle { return image.Rect(p.X-1, p.Y-1, p.X+2, p.Y+2) }

func TestMorphologyCountsNeighbours(t *testing.T) {
	randomMasks(func(m *Mask, _ *rand.Rand) {
		for least, operation := range map[int]func(dst, src *Mask){1: (*Mask).Dilate, 5: (*Mask).Smooth, 9: (*Mask).Erode} {
			got, want := NewMask(m.Size), NewMask(m.Size)
			operation(got, m)
			each(m.Bounds(), func(p image.Point) {
				n := 0
				each(near(p), func(q image.Point) {
					if m.at(image.Pt(q.X, min(max(q.Y, 0), m.Height-1))) {
						n++
					}
				})
				if n >= least {
					want.Set(p.Y*m.Stride + p.X)
				}
			})
			if !slices.Equal(got.Words, want.Words) {
				t.Fatalf("%v, at least %d: got %x, want %x", m.Size, least, got.Words, want.Words)
			}
		}
	})
}

func TestRectangles(t *testing.T) {
	randomMasks(func(m *Mask, random *rand.Rand) {
		r := image.Rect(random.IntN(170)-10, random.IntN(30)-5, random.IntN(170)-10, random.IntN(30)-5)
		want, all, shared := 0, len(slices.Collect(m.All())), r.Intersect(m.Bounds())
		each(r, func(p image.Point) {
			if m.at(p) {
				want++
			}
		})
		got := m.Count(r)
		m.Fill(r)
		filled := m.Count(m.Bounds())
		m.Erase(r)
		if erased := len(slices.Collect(m.All())); got != want || filled != all-want+shared.Dx()*shared.Dy() || erased != all-want {
			t.Fatalf("%v of %v has %d of %d: counted %d, %d when filled, %d when erased", r, m.Size, want, all, got, filled, erased)
		}
	})
}

func TestLabelAgreesWithFloodFill(t *testing.T) {
	var labeler Labeler
	randomMasks(func(m *Mask, _ *rand.Rand) {
		for _, b := range labeler.Label(m) {
			var want Blob
			var flood func(image.Point)
			flood = func(p image.Point) {
				if m.at(p) {
					m.Unset(p.Y*m.Stride + p.X)
					want.Add(Run{p.Y, p.X, p.X + 1})
					each(near(p), flood)
				}
			}
			if flood(image.Pt(b.Runs[0].From, b.Runs[0].Y)); b.Area != want.Area || b.Bounds != want.Bounds {
				t.Fatalf("%d pixels in %v, want %d in %v", b.Area, b.Bounds, want.Area, want.Bounds)
			}
		}
		if n := m.Count(m.Bounds()); n > 0 {
			t.Fatalf("%d pixels are in no blob", n)
		}
	})
}

func TestGroupJoinsByWayOfOthers(t *testing.T) {
	m := NewMask(geom.Size{Width: 40, Height: 40})
	for _, corner := range []image.Point{{0, 0}, {20, 3}, {0, 6}, {0, 12}, {0, 30}} {
		m.Fill(image.Rect(0, 0, 4, 4).Add(corner))
	}
	var labeler Labeler
	labeler.Label(m)
	var areas []int
	for _, b := range labeler.Group(2, func(a, b *Blob) bool { return a.Bounds.Min.X == b.Bounds.Min.X }) {
		areas = append(areas, b.Area)
	}
	if want := []int{48, 16, 16}; !slices.Equal(areas, want) {
		t.Errorf("areas %v, want %v", areas, want)
	}
}
