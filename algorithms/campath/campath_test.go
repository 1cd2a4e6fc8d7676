package campath_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/gstmotion/gstmotion/algorithms/campath"
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/tests/scene"
)

const interval = time.Second / 30

var (
	size   = geom.Size{Width: 640, Height: 360}
	smooth = campath.Options{Zoom: 1.1, Smoothing: time.Second / 2}
	tripod = campath.Options{Zoom: 1.1, Smoothing: time.Second / 2, Tripod: true}
	shake  = scene.Sway(scene.Pose{X: 8, Y: 5, Zoom: 0.002, Angle: 0.006}, 8)
)

func cameras(frames int, path scene.Path) []motion.Camera {
	s, list := scene.Scene{Size: size, Camera: path}, []motion.Camera{motion.UnknownCamera(size)}
	for t := 1; t < frames; t++ {
		list = append(list, motion.Camera{Matrix: s.Motion(t), Confidence: 1})
	}
	return list
}

func plan(p *campath.Planner, list []motion.Camera, lookahead int, o campath.Options) (windows []campath.Window) {
	for t := range len(list) + lookahead {
		if t < len(list) {
			p.Add(&list[t], interval)
		}
		if t >= lookahead {
			windows = append(windows, p.Next(o))
		}
	}
	return windows
}

// steadied returns the motion from each steady picture to the next.
func steadied(list []motion.Camera, lookahead int, o campath.Options) (motions []geom.Affine) {
	windows := plan(campath.New(size, 1), list, lookahead, o)
	for t := 1; t < len(list); t++ {
		motions = append(motions, windows[t-1].Now.Then(list[t].Matrix).Then(windows[t].Now.Inverse()))
	}
	return motions
}

// jitter returns the mean and the largest change of motion, in pixels at the corners.
func jitter(motions []geom.Affine) (mean, worst float64) {
	for t := 1; t < len(motions); t++ {
		change := motions[t].CornerDistance(motions[t-1], size)
		mean, worst = mean+change/float64(len(motions)-1), max(worst, change)
	}
	return mean, worst
}

func Example() {
	planner := campath.New(geom.Size{Width: 640, Height: 360}, 1)
	for _, shift := range []float64{0, 6, -6} {
		planner.Add(&motion.Camera{Matrix: geom.Translation(geom.Point{X: shift}), Confidence: 1}, time.Second/30)
	}
	options := campath.Options{Zoom: 1.1, Smoothing: time.Second, Tripod: true}
	first, second := planner.Next(options), planner.Next(options)
	fmt.Printf("the window follows the picture by %.1f pixels\n", second.Now.TX-first.Now.TX)
	// Output: the window follows the picture by 6.0 pixels
}

func TestShakeGoesAndAPanStays(t *testing.T) {
	list := cameras(150, shake.Plus(scene.Steady(scene.Pose{}, scene.Pose{X: 7})))
	before, _ := jitter(steadied(list, 0, campath.Options{Zoom: 1}))
	for lookahead, share := range map[int]float64{0: 0.15, 5: 0.05, 15: 0.01} {
		motions := steadied(list, lookahead, smooth)[30:]
		if after, _ := jitter(motions); after > share*before {
			t.Errorf("lookahead %d: jitter from %.3f to %.3f px", lookahead, before, after)
		}
		pan := 0.0
		for _, m := range motions {
			pan += motion.NewCamera(size, 1, m).Pan / float64(len(motions))
		}
		if math.Abs(pan-7*smooth.Zoom) > 0.15 {
			t.Errorf("lookahead %d: a pan of 7.7 px became %.2f", lookahead, pan)
		}
	}
}

func TestAnEvenMoveIsNotCorrected(t *testing.T) {
	for _, step := range []scene.Pose{{X: 20}, {Y: -9}, {Zoom: -0.01}, {Angle: 0.02}} {
		centred := geom.Similarity(size.Center(), 1/smooth.Zoom, 0, geom.Point{})
		for n, w := range plan(campath.New(size, 1), cameras(60, scene.Steady(scene.Pose{}, step)), 15, smooth) {
			if d := w.Now.CornerDistance(centred, size); d > 0.01 {
				t.Fatalf("%+v: window %d is %.2f px off centre", step, n, d)
			}
		}
	}
}

func TestThePathBendsBeforeAnEdge(t *testing.T) {
	const speed = 15 // uses up the room in two frames
	list := cameras(100, func(t int) scene.Pose { return scene.Pose{X: speed * float64(min(max(t, 30), 60))} })
	if _, worst := jitter(steadied(list, 15, smooth)); worst > speed/8.0 {
		t.Errorf("a pan that starts and stops at once changes speed by %.2f px in a frame", worst)
	}
}

func TestATripodStandsStill(t *testing.T) {
	for _, lookahead := range []int{0, 15} {
		total := geom.Identity()
		for n, m := range steadied(cameras(150, shake), lookahead, tripod) {
			if total = total.Then(m); total.CornerDistance(geom.Identity(), size) > 0.1 {
				t.Fatalf("lookahead %d: by frame %d the picture has moved to %+v", lookahead, n, total)
			}
		}
	}
}

func TestACutStartsAfresh(t *testing.T) {
	first, second := cameras(40, shake.Plus(scene.Steady(scene.Pose{}, scene.Pose{X: 12}))), cameras(40, shake)
	second[0].Cut = true
	got := plan(campath.New(size, 1), append(first, second...), 15, smooth)[len(first):]
	for n, want := range plan(campath.New(size, 1), second, 15, smooth) {
		if d := got[n].Now.CornerDistance(want.Now, size); d > 0.01 || got[n].First != (n == 0) {
			t.Fatalf("frame %d of the shot is %.2f px from where it is without the shot before; first: %v", n, d, got[n].First)
		}
	}
}

func TestMotionThatIsNotTrustedIsNotCorrected(t *testing.T) {
	list := cameras(60, shake)
	for i := range list {
		list[i].Confidence = 0.05
	}
	for _, o := range []campath.Options{smooth, tripod} {
		windows := plan(campath.New(size, 1), list, 15, o)
		for n, w := range windows {
			if w.Now != windows[0].Now {
				t.Fatalf("%+v: window %d has moved", o, n)
			}
		}
	}
}

func TestNoBorderEverShows(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		size, aspect := geom.Size{Width: 16 + random.IntN(2000), Height: 16 + random.IntN(2000)}, 0.5+random.Float64()
		p, violence, lookahead := campath.New(size, aspect), math.Pow(10, -3*random.Float64()), random.IntN(10)
		o, frame := campath.Options{}, size.Box().Scale(1+1e-9)
		for n := range 50 {
			noise := func() float64 { return violence * random.NormFloat64() }
			m := geom.Similarity(size.Center(), 1+noise(), noise(), geom.Point{X: 900 * noise(), Y: 900 * noise()})
			if n%20 == 19 {
				m.A = math.NaN()
			}
			elapsed := time.Duration(math.Pow(10, 12*random.Float64()))
			p.Add(&motion.Camera{Matrix: m, Confidence: random.Float64(), Cut: random.IntN(25) == 0}, elapsed)
			if n%10 == 0 {
				o = campath.Options{Zoom: 1 + math.Pow(random.Float64(), 3), Smoothing: time.Second, Tripod: random.IntN(2) == 0}
			}
			if n < lookahead {
				continue
			}
			w, right, bottom := p.Next(o), float64(size.Width)-0.5, float64(size.Height)-0.5
			for _, corner := range []geom.Point{{X: -0.5, Y: -0.5}, {X: right, Y: -0.5}, {X: -0.5, Y: bottom}, {X: right, Y: bottom}} {
				if !frame.Contains(w.Now.Apply(corner)) || !frame.Contains(w.Midway.Apply(corner)) {
					t.Fatalf("%v, %+v: the window %+v leaves the frame", size, o, w)
				}
			}
		}
	}
}

// running returns a step of a planner that is well under way.
func running() (step func()) {
	list, p, n := cameras(300, shake.Plus(scene.Sway(scene.Pose{X: 60, Y: 40}, 40))), campath.New(size, 1), 0
	for range 15 {
		p.Add(&list[0], interval)
	}
	return func() {
		n++
		p.Add(&list[n%len(list)], interval)
		p.Next(smooth)
	}
}

func TestPlanningDoesNotAllocate(t *testing.T) {
	if n := testing.AllocsPerRun(50, running()); n > 0 {
		t.Errorf("%v allocations a frame", n)
	}
}

func BenchmarkPlanner(b *testing.B) {
	for step := running(); b.Loop(); {
		step()
	}
}
