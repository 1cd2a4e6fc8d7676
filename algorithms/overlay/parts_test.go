package overlay_test

import (
	"image"
	"image/color"
	"slices"
	"testing"
	"time"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/overlay"
)

var small = geom.Size{Width: 640, Height: 360}

func tracked(size geom.Size, tracks ...motion.Track) *overlay.Frame {
	return &overlay.Frame{Size: size, Elapsed: 100 * time.Millisecond, Tracks: &motion.Tracks{Size: size, List: tracks}}
}

func panning(size geom.Size, pan float64) *overlay.Frame {
	camera := motion.NewCamera(size, 1, geom.Translation(geom.Point{X: -pan}))
	camera.Confidence, camera.Patterns = 1, motion.PanRight
	return &overlay.Frame{Size: size, Elapsed: 100 * time.Millisecond, Camera: &camera}
}

// flowing returns a frame whose vectors are all the same.
func flowing(vector geom.Point, confidence float64) *overlay.Frame {
	f := &overlay.Frame{Size: small, Vectors: new(motion.Field)}
	f.Vectors.Reset(small, 16)
	for i := range f.Vectors.DX {
		f.Vectors.Set(i, vector, confidence)
	}
	return f
}

// count returns how many opaque pixels of img pass a test.
func count(img *image.RGBA, test func(color.RGBA) bool) (n int) {
	for p := range slices.Chunk(img.Pix, 4) {
		if p[3] == 255 && test(color.RGBA{p[0], p[1], p[2], p[3]}) {
			n++
		}
	}
	return n
}

func noLabels(o *overlay.Options) { o.Labels, o.Camera = false, false }

func TestBoxLiesOnItsTrack(t *testing.T) {
	for _, box := range []geom.Box{{X: 101, Y: 50, W: 83, H: 120}, {X: 20, Y: 100, W: 600, H: 9}, small.Box(), {X: -30, Y: 300, W: 90, H: 90}} {
		for _, state := range []motion.State{motion.Tracked, motion.Occluded} {
			img := render(noLabels, tracked(small, motion.Track{ID: 1, Box: box, State: state}))
			if got, want := inked(img), box.Intersect(small.Box()).Round(); got != want && (state == motion.Tracked || box.X >= 0) {
				t.Errorf("%v box %v is drawn at %v", state, want, got)
			}
			if closed := img.RGBAAt(int(box.Center().X), int(box.Y)).A == 255; closed != (state == motion.Tracked) {
				t.Errorf("%v box %v: its top is closed: %v", state, box, closed)
			}
		}
	}
	if img := render(nil, tracked(small, motion.Track{ID: 1, Box: small.Box(), State: motion.Lost})); slices.Max(img.Pix) > 0 {
		t.Error("a lost track is drawn")
	}
}

func TestAnIDKeepsItsColorAndLendsItToItsBody(t *testing.T) {
	box, seen := geom.Box{X: 100, Y: 100, W: 80, H: 80}, map[color.RGBA]bool{}
	for id := 1; id <= 12; id++ {
		track := motion.Track{ID: id, Box: box}
		want := render(nil, tracked(small, track)).RGBAAt(100, 140)
		later := tracked(small, motion.Track{ID: 77, Box: box.Move(geom.Point{X: 200})}, track)
		later.Bodies = &motion.Bodies{Size: small, List: []motion.Body{{ID: id, Points: []geom.Point{{X: 500, Y: 300}}}}}
		img := render(nil, tracked(small), later)
		if edge, dot := img.RGBAAt(100, 140), img.RGBAAt(500, 300); edge != want || dot != want || seen[want] {
			t.Errorf("id %d is %v alone, %v in company and %v as a body; taken: %v", id, want, edge, dot, seen[want])
		}
		seen[want] = true
	}
}

func TestLabelStaysWholeAtEveryEdge(t *testing.T) {
	letters := func(x, y float64) int {
		img := render(nil, tracked(small, motion.Track{ID: 1, Label: "cyclist", Box: geom.Box{X: x, Y: y, W: 40, H: 60}}))
		return count(img, func(c color.RGBA) bool { return c.B < 128 })
	}
	want := letters(300, 150)
	for _, at := range []geom.Point{{X: -20, Y: 150}, {X: 630, Y: 150}, {X: 300, Y: -20}, {X: 300, Y: 350}} {
		if got := letters(at.X, at.Y); want < 30 || !near(got, want, want/10) {
			t.Errorf("at %v the text has %d pixels, and %d in the middle", at, got, want)
		}
	}
}

func TestLabelsKeepApartWithoutFlicker(t *testing.T) {
	// The labels are a little under 52 pixels wide.
	box := geom.Box{X: 300, Y: 150, W: 20, H: 60}
	var frames []*overlay.Frame
	for _, step := range []struct {
		gap   float64
		below bool
	}{{52, false}, {25, true}, {52, true}, {80, false}} {
		frames = append(frames, tracked(small,
			motion.Track{ID: 1, Label: "walker", Box: box}, motion.Track{ID: 2, Label: "walker", Box: box.Move(geom.Point{X: step.gap})}))
		if r := inked(render(nil, frames...)); (r.Max.Y > 220) != step.below {
			t.Errorf("%+v: the drawing spans %v", step, r)
		}
	}
}

func TestTrail(t *testing.T) {
	// Three seconds at 100 pixels a second, to stand at x = 500.
	walk := func(step float64, change func(i int, f *overlay.Frame)) (frames []*overlay.Frame) {
		for i := range 31 {
			f := tracked(small, motion.Track{ID: 1, Box: geom.Box{X: 480 - step*float64(30-i), Y: 100, W: 40, H: 80}})
			change(i, f)
			frames = append(frames, f)
		}
		return frames
	}
	for name, c := range map[string]struct {
		frames []*overlay.Frame
		start  int
	}{
		"reaches two seconds back": {walk(10, func(int, *overlay.Frame) {}), 300},
		"stays on the ground":      {walk(0, func(_ int, f *overlay.Frame) { f.Camera = panning(small, 10).Camera }), 300},
		"ignores repeated motion":  {walk(0, func(i int, f *overlay.Frame) { f.Camera, f.Repeated = panning(small, 10).Camera, i%2 == 0 }), 400},
		"ends at a cut": {walk(10, func(i int, f *overlay.Frame) {
			f.Camera = panning(small, 0).Camera
			f.Camera.Cut = i == 20
		}), 400},
		"ends with its track": {walk(10, func(i int, f *overlay.Frame) {
			if i == 19 {
				f.Tracks.List[0].State = motion.Lost
			}
		}), 400},
	} {
		img, start := render(noLabels, c.frames...), 0
		for start < small.Width && img.RGBAAt(start, 179).B < 30 {
			start++
		}
		if !near(start, c.start, 2) {
			t.Errorf("%s: it starts at x = %d, want %d", name, start, c.start)
		}
	}
}

func TestArrowsPointAlongTheMotion(t *testing.T) {
	// The picture holds 21 by 12 arrows, and the first is around this point.
	middle := geom.Point{X: 14.5, Y: 14.5}
	for _, vector := range []geom.Point{{X: 4}, {X: -4}, {Y: 4}, {X: -3, Y: -3}} {
		img := render(nil, flowing(vector, 1))
		var moment geom.Point // the head outweighs the tail
		for i := range 30 * 30 {
			moment = moment.Add(geom.Point{X: float64(i % 30), Y: float64(i / 30)}.Sub(middle).Mul(float64(img.RGBAAt(i%30, i/30).R)))
		}
		if cos := moment.Dot(vector) / moment.Norm() / vector.Norm(); !(cos > 0.98) {
			t.Errorf("the arrow of %v points along %v", vector, moment)
		}
	}
}

func TestArrowsThatAreNotTheCamerasStandOut(t *testing.T) {
	for pan, own := range map[float64]bool{-4: false, 4: true} {
		f := flowing(geom.Point{X: 4}, 1)
		f.Camera = panning(small, pan).Camera
		if n := count(render(noLabels, f), func(c color.RGBA) bool { return c.R > 200 && c.B < 100 }); (n > 0) != own {
			t.Errorf("with a pan of %v, %d pixels are amber", pan, n)
		}
	}
}

func TestHueIsTheDirection(t *testing.T) {
	hue := func(x, y float64) color.RGBA {
		return render(func(o *overlay.Options) { o.Vectors = overlay.Hue }, flowing(geom.Point{X: x, Y: y}, 1)).RGBAAt(639, 359)
	}
	right, left, down, up, slow := hue(4, 0), hue(-4, 0), hue(0, 4), hue(0, -4), hue(0.5, 0)
	if right.R < 2*right.G || 2*left.R > left.G || down.G < 2*down.B || up.B < 2*up.G || slow.A == 0 || slow.A >= right.A {
		t.Errorf("right %v, left %v, down %v, up %v, slowly right %v", right, left, down, up, slow)
	}
}

func TestBlocksThatAreStillUnmeasuredOrAtACutStayClear(t *testing.T) {
	cut := flowing(geom.Point{X: 9}, 1)
	cut.Camera = &motion.Camera{Size: small, Cut: true}
	for _, style := range []overlay.VectorStyle{overlay.Arrows, overlay.Hue} {
		for _, f := range []*overlay.Frame{flowing(geom.Point{X: 0.05}, 1), flowing(geom.Point{X: 9}, 0), cut} {
			if new(overlay.Overlay).Draw(f, &overlay.Options{Vectors: style, Scale: 1}) {
				t.Errorf("style %d draws the vector %v of confidence %v", style, f.Vectors.Vector(0), f.Vectors.Confidence[0])
			}
		}
	}
}

func TestPanelKeepsItsShapeInsideTheSafeArea(t *testing.T) {
	for _, c := range []struct {
		size          geom.Size
		aspect, scale float64
		corner        overlay.Corner
		want          image.Rectangle
	}{
		{hd, 1, 1, overlay.TopLeft, image.Rect(96, 54, 576, 304)},
		{hd, 1, 1.5, overlay.BottomRight, image.Rect(1104, 651, 1824, 1026)},
		{geom.Size{Width: 1440, Height: 1080}, 4.0 / 3, 1, overlay.TopRight, image.Rect(1008, 54, 1368, 304)},
		{geom.Size{Width: 540, Height: 960}, 1, 1, overlay.BottomLeft, image.Rect(27, 787, 267, 912)},
		{geom.Size{Width: 320, Height: 180}, 1, 1, overlay.TopLeft, image.Rect(16, 9, 256, 44)},
		{geom.Size{Width: 16, Height: 16}, 1, 1, overlay.TopLeft, image.Rectangle{}},
	} {
		f := panning(c.size, 1)
		f.Aspect = c.aspect
		if got := inked(render(func(o *overlay.Options) { o.Scale, o.Corner = c.scale, c.corner }, f)); got != c.want {
			t.Errorf("%+v: the panel is at %v", c, got)
		}
	}
}

func TestPlotShowsTheLastFiveSeconds(t *testing.T) {
	// The camera goes right for all but the last second.
	var frames []*overlay.Frame
	for i := range 100 {
		frames = append(frames, panning(hd, float64(5-10*(i/90))))
	}
	img := render(nil, frames...)
	const left, width, axis, reach = 184, 268, 138, 17
	for share, y := range map[float64]int{0.02: axis - reach, 0.75: axis - reach, 0.85: axis + reach, 0.99: axis + reach} {
		if c := img.RGBAAt(left+int(share*width), y); c.B < 240 {
			t.Errorf("at %v of the plot, line %d has %v", share, y, c)
		}
	}
}

func TestCutIsAnnouncedAndMarked(t *testing.T) {
	reds := func(framesAfter int) int {
		frames := slices.Repeat([]*overlay.Frame{panning(small, 1)}, 2+framesAfter)
		frames[1] = panning(small, 0)
		frames[1].Camera.Cut = true
		return count(render(nil, frames...), func(c color.RGBA) bool { return c.R > 200 && c.G < 90 })
	}
	if announced, marked, gone := reds(3), reds(20), reds(60); announced <= marked || marked == 0 || gone > 0 {
		t.Errorf("red pixels: %d just after a cut, %d after two seconds, %d after six", announced, marked, gone)
	}
}
