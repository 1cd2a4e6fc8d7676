package conformance

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// timeThrough plays a pipeline, and returns how long each buffer that left the
// element last had taken since one last entered the element first.
func timeThrough(b *testing.B, p *harness.Pipeline, first, last string) (times []time.Duration) {
	var entered time.Time
	p.Forget = true
	p.Tap(first, "sink", func(int, *gst.Buffer) bool { entered = time.Now(); return true })
	p.Tap(last, "src", func(int, *gst.Buffer) bool { times = append(times, time.Since(entered)); return true })
	if err := p.Play().Wait().Err; err != nil {
		b.Fatal(err)
	}
	return times
}

// loopI420 returns the start of a pipeline that plays a scene so many times
// over. Its frames are converted beforehand, and read from a file each.
func loopI420(b *testing.B, s *scene.Scene, loops int) string {
	p, pattern := harness.New(b, harness.Source(b, s)+" ! videoconvert ! video/x-raw,format=I420"), filepath.Join(b.TempDir(), "%d.yuv")
	p.KeepData = true
	for i, frame := range p.Play().Wait().Frames {
		if err := os.WriteFile(fmt.Sprintf(pattern, i), frame.Data, 0o600); err != nil {
			b.Fatal(err)
		}
	}
	return fmt.Sprintf("multifilesrc location=%q loop=true num-buffers=%d ! rawvideoparse width=%d height=%d framerate=%d/1",
		pattern, loops*s.Frames, s.Size.Width, s.Size.Height, s.FrameRate())
}

// BenchmarkLatency gives percentiles of the time that a 1080p frame spends in a
// typical live chain, over 100 seconds' worth at 60 frames a second. The chain
// seldom needs a collection, so one is forced from another thread every 60 frames.
func BenchmarkLatency(b *testing.B) {
	const period, loops, rate = 30, 200, 60
	circle := func(radius float64) scene.Path {
		return func(t int) scene.Pose {
			sin, cos := math.Sincos(2 * math.Pi * float64(t) / period)
			return scene.Pose{X: radius * cos, Y: radius * sin}
		}
	}
	s := &scene.Scene{
		Size: geom.Size{Width: 1920, Height: 1080}, Frames: period, Rate: rate, Noise: 1.5, Camera: circle(40),
		Sprites: []scene.Sprite{{
			Texture: scene.Leaves(5).Tint(scene.Color{170, 60, 200}, 0.5), Size: geom.Size{Width: 160, Height: 240}, Path: circle(-20),
		}},
	}
	source, box := loopI420(b, s, loops), s.Box(0, 0)
	var times []time.Duration
	for b.Loop() {
		p := harness.New(b, join(source, "mvextract name=first ! ovfmcammotion",
			fmt.Sprintf("siftmeanshift box=%g,%g,%g,%g ! motionoverlay name=last", box.X, box.Y, box.W, box.H)))
		p.OnFrame = func(f *harness.Frame) {
			if f.Tracks.List[0].State != motion.Tracked {
				b.Errorf("at %v the target is %v", f.PTS, f.Tracks.List[0].State)
			}
		}
		p.Tap("first", "sink", func(n int, _ *gst.Buffer) bool {
			if n%rate == rate-1 {
				go runtime.GC()
			}
			return true
		})
		times = append(times, timeThrough(b, p, "first", "last")...)
	}
	b.ReportMetric(1000*times[0].Seconds(), "ms-first")
	slices.Sort(times)
	for name, share := range map[string]float64{"ms-p50": 0.5, "ms-p99": 0.99, "ms-p99.9": 0.999, "ms-max": 1} {
		b.ReportMetric(1000*times[int(math.Ceil(share*float64(len(times))))-1].Seconds(), name)
	}
	b.ReportMetric(0, "ns/op")
}

// BenchmarkSize gives each element's median time a pixel on one thread, at the
// largest size and at a sixteenth of it.
func BenchmarkSize(b *testing.B) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, r := range table {
		for _, size := range []geom.Size{smaller, largest} {
			b.Run(fmt.Sprintf("%s/%dx%d", r.name(), size.Width, size.Height), func(b *testing.B) {
				r.describe(b)
				var times []time.Duration
				for b.Loop() {
					all := timeThrough(b, harness.New(b, join(moving(size, 10+r.delay), r.chain())), "it", "it")
					times = append(times, all[:10]...) // the rest were held until the end
				}
				slices.Sort(times)
				b.ReportMetric(float64(times[len(times)/2])/float64(size.Width*size.Height), "ns/pixel")
				b.ReportMetric(0, "ns/op")
			})
		}
	}
}
