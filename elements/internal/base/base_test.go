package base_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-gst/go-glib/glib"
	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/caps"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
	"github.com/gstmotion/gstmotion/elements/internal/tracks"
	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// The probe element reports what the base class hands it, as results: frames
// since the reset as pan, elapsed seconds as tilt, and the colour near the last
// pixel as a body's rotation.
var probeElement = &base.Filter[settings, *probe]{
	Info: base.Info{Name: "baseprobe", Title: "Probe", Class: "Test", Description: "Shows the base class at work"},
	Caps: caps.Raw(caps.Formats()),
	Properties: func(s *settings) []prop.Property {
		return append(s.tracks.Properties(),
			prop.Bool{Name: "panic", Value: &s.panics, Blurb: "Panic"}, prop.Seed(&s.seed), prop.Mask(&s.mask))
	},
	Signals: []base.Signal[*probe]{{
		Name: "double", Params: []glib.Type{glib.TYPE_INT}, Result: glib.TYPE_INT,
		Run: func(_ *probe, args []any) any { return 2 * args[0].(int) },
	}},
	New: func(e *base.Element) *probe { return &probe{publisher: tracks.NewPublisher(e, "thing")} },
}

type settings struct {
	tracks tracks.Settings
	panics bool
	seed   uint
	mask   prop.BoxList
}

type probe struct {
	publisher *tracks.Publisher
	count     int
}

var trackBox = geom.Box{X: -2, Y: 4, W: 10, H: 8}

func (p *probe) Reset() { p.count = 0 }

func (p *probe) Process(frame *base.Frame, s *settings) error {
	if s.panics {
		panic("injected")
	}
	if _, err := s.mask.In(frame.Size); err != nil {
		return base.Settings.Wrap(err)
	}
	camera := motion.NewCamera(frame.Size, 1, geom.Translation(geom.Point{X: -float64(p.count), Y: frame.Elapsed.Seconds()}))
	frame.Buffer.WriteCamera(&camera)
	body := motion.Body{ID: 1, Points: []geom.Point{frame.Size.Center()}}
	for c := range picture.V + 1 {
		plane := frame.Picture.Plane(c, new(picture.Plane))
		body.Rotation[c] = float64(plane.At(plane.Width-2, plane.Height-1))
	}
	frame.Buffer.WriteBodies(&motion.Bodies{Size: frame.Size, List: []motion.Body{body}})
	p.publisher.Publish(frame, []motion.Track{{ID: 1 + p.count/2, Box: trackBox}}, &s.tracks)
	p.count++
	return nil
}

var register = sync.OnceValue(func() error { return probeElement.Register(nil) })

func setUp(t *testing.T) {
	t.Helper()
	harness.Init(t)
	if err := register(); err != nil {
		t.Fatal(err)
	}
}

// source returns the start of a pipeline, with the probe element registered.
func source(t *testing.T, frames int, fields string) string {
	t.Helper()
	setUp(t)
	return fmt.Sprintf("videotestsrc num-buffers=%d pattern=solid-color foreground-color=0xffc08040 ! video/x-raw,%s", frames, fields)
}

const small = "format=I420,width=64,height=48,framerate=25/1"

func pans(result *harness.Result) (pans []float64) {
	for _, frame := range result.Frames {
		pans = append(pans, frame.Camera.Pan)
	}
	return pans
}

func TestEveryFormatReadsAsTheSameColour(t *testing.T) {
	for _, format := range caps.Formats() {
		for _, size := range []string{"width=384,height=288", "width=385,height=289"} {
			want := [3]float64{136, 90, 160} // BT.601
			if strings.HasPrefix(format, "GRAY") {
				want[1], want[2] = 128, 128
			}
			got := harness.Run(t, source(t, 1, "format="+format+","+size)+" ! baseprobe").Frames[0].Bodies.List[0].Rotation
			for c := range want {
				if math.Abs(got[c]-want[c]) > 4 {
					t.Errorf("%s %s: read %v, want %v", format, size, got, want)
				}
			}
		}
	}
}

func TestSizesOutsideTheLimitsDoNotNegotiate(t *testing.T) {
	for _, size := range []string{"width=15,height=16", "width=16,height=4321"} {
		if _, err := gst.NewPipelineFromString(source(t, 1, size) + " ! baseprobe ! fakesink"); err == nil {
			t.Errorf("%s links", size)
		}
	}
}

func TestStateResets(t *testing.T) {
	setUp(t)
	t.Run("new stream", func(t *testing.T) {
		result := harness.Run(t, fmt.Sprintf("concat name=c %s ! c. %[1]s ! c. c. ! baseprobe", source(t, 2, small)))
		if got := pans(result); !slices.Equal(got, []float64{0, 1, 0, 1}) {
			t.Errorf("frames since the reset: %v", got)
		}
	})
	t.Run("caps", func(t *testing.T) {
		p := harness.New(t, source(t, 6, small)+" ! videoscale ! capsfilter name=size caps-change-mode=delayed ! baseprobe")
		p.OnFrame = func(f *harness.Frame) {
			if f.Frame == 2 {
				p.Set("size", "caps", "video/x-raw,width=32")
			}
		}
		if got := pans(p.Play().Wait()); !slices.Equal(got, []float64{0, 1, 2, 0, 1, 2}) {
			t.Errorf("frames since the reset: %v", got)
		}
	})
	t.Run("flush", func(t *testing.T) {
		clip := scene.Scene{Size: geom.Size{Width: 32, Height: 32}, Frames: 30, Rate: 25}
		p := harness.Start(t, harness.Source(t, &clip)+" ! baseprobe")
		p.Drain()
		p.Take()
		p.SeekTime(time.Second, gst.SeekFlagFlush)
		if first := p.Wait().Frames[0]; first.PTS != time.Second || first.Camera.Pan != 0 || first.Camera.Matrix.TY != 0.04 {
			t.Errorf("after the seek: %v, %+v", first.PTS, first.Camera)
		}
	})
}

func TestMetadataTravels(t *testing.T) {
	for _, after := range []string{"tee name=t ! queue ! fakesink t. ! queue", "videoconvert ! video/x-raw,format=RGB", "x264enc ! h264parse"} {
		frames := harness.Run(t, source(t, 3, small)+" ! baseprobe name=p ! "+after).Frames
		for _, f := range frames {
			if f.Camera == nil || f.Camera.Pan != float64(f.PTS-frames[0].PTS)/40e6 || f.Tracks.List[0].Source != "p" {
				t.Errorf("after %s: %+v", after, f.Record)
			}
		}
	}
}

func TestMetadataIsRescaled(t *testing.T) {
	f := harness.Run(t, source(t, 2, small)+" ! baseprobe ! videoscale ! video/x-raw,width=128,height=96").Frames[1]
	if f.Camera.Pan != 2 || f.Camera.Size != f.Size || f.Tracks.List[0].Box != (geom.Box{X: -4, Y: 8, W: 20, H: 16}) ||
		f.Bodies.List[0].Points[0] != f.Size.Center() {
		t.Errorf("camera %+v, tracks %+v, bodies %+v", f.Camera, f.Tracks, f.Bodies)
	}
}

func TestTracksArePublished(t *testing.T) {
	result := harness.Run(t, source(t, 3, small)+" ! baseprobe name=a roi-delta-qp=-5 ! baseprobe name=b")
	first := result.Frames[0]
	if len(first.Tracks.List) != 2 || len(first.Regions) != 2 {
		t.Fatalf("two trackers gave %+v and %+v", first.Tracks, first.Regions)
	}
	want := []string{"object_id, id=(int)1;", "roi/msdk, delta-qp=(int)-5;", "roi/vaapi, delta-qp=(int)-5;"}
	if r := first.Regions[0]; r.ID != 1 || r.Box != (geom.Box{Y: 4, W: 8, H: 8}) || !slices.Equal(r.Params, want) {
		t.Errorf("region %+v", r)
	}
	if starts, ends := result.Named("motion-track-start"), result.Named("motion-track-end"); len(starts) != 4 || len(ends) != 2 {
		t.Errorf("starts %v, ends %v", starts, ends)
	}
	if gone := result.Frames[2].Tracks.List[1]; gone.ID != 1 || gone.State != motion.Lost {
		t.Errorf("the track that vanished is %+v", gone)
	}
}

func TestFaultsBecomeElementErrors(t *testing.T) {
	harness.Fails(t, source(t, 1, small)+" ! baseprobe panic=true", "internal error: injected")
	harness.Fails(t, source(t, 1, small)+" ! baseprobe mask=1,2,3", "mask", "x,y,w,h", "64x48")
	harness.Fails(t, source(t, 1, small)+" ! baseprobe mask=100,2,3,4", "outside the frame")
	harness.Fails(t, "fakesrc num-buffers=1 sizetype=fixed sizemax=9 ! video/x-raw,"+small+" ! baseprobe", "9 bytes", "rawvideoparse")
}

func TestPropertiesAndSignals(t *testing.T) {
	p := harness.New(t, source(t, 2, small)+" ! baseprobe name=p seed=7")
	p.OnFrame = func(*harness.Frame) { p.Set("p", "seed", "8") }
	warnings := p.Play().Wait().Warnings
	if seed, _ := p.Element("p").GetProperty("seed"); seed != uint(7) || len(warnings) == 0 || !strings.Contains(warnings[0], "READY") {
		t.Errorf("seed %v, warnings %q", seed, warnings)
	}
	if got, err := p.Element("p").Emit("double", 21); got != 42 {
		t.Errorf("the signal gave %v, %v", got, err)
	}
}
