package base_test

import (
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/algorithms/parallel"
	"github.com/gstmotion/gstmotion/caps"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
	"github.com/gstmotion/gstmotion/tests/harness"
)

// The basefault element panics in the method that its property names.
var faultElement = &base.Filter[faultSettings, *faulty]{
	Info: base.Info{Name: "basefault", Title: "Fault", Class: "Test", Description: "Panics"},
	Caps: caps.Raw(caps.Formats()),
	Properties: func(s *faultSettings) []prop.Property {
		return []prop.Property{prop.UntilReady(prop.String{Name: "in", Value: &s.in, Blurb: "Where"})}
	},
	New: func(*base.Element) *faulty { return new(faulty) },
}

type faultSettings struct{ in string }

type faulty struct {
	in   string
	pool parallel.Pool
}

func (f *faulty) reach(method string) error {
	if method == f.in {
		panic("injected in " + method)
	}
	return nil
}

func (f *faulty) Start(s *faultSettings) error { f.in = s.in; return f.reach("Start") }
func (f *faulty) Configure(base.Stream) error  { return f.reach("Configure") }
func (f *faulty) Reset()                       { _ = f.reach("Reset") }
func (f *faulty) Drain() error                 { return f.reach("Drain") }
func (f *faulty) Stop() error                  { f.pool.Close(); return nil }

func (f *faulty) Latency(base.Stream, *faultSettings) time.Duration {
	_ = f.reach("Latency")
	return 0
}

func (f *faulty) Process(*base.Frame, *faultSettings) error {
	f.pool.Resize(3)
	f.pool.Run(8, func(int) { _ = f.reach("worker") })
	return f.reach("Process")
}

var registerFault = sync.OnceValue(func() error { return faultElement.Register(nil) })

func TestAPanicAnywhereIsABusError(t *testing.T) {
	start := source(t, 2, small)
	if err := registerFault(); err != nil {
		t.Fatal(err)
	}
	for _, method := range []string{"Start", "Configure", "Reset", "Drain", "Latency", "Process", "worker"} {
		p := harness.Start(t, start+" ! basefault name=f in="+method)
		if err := p.Wait().Err; err == nil || !strings.Contains(err.Error(), "internal error: injected in "+method) {
			t.Errorf("a panic in %s gave %v", method, err)
		}
		if p.Set("f", "in", "nothing"); p.Get("f", "in") != "nothing" {
			t.Errorf("after a panic in %s, the element still counts as streaming", method)
		}
	}
}

// elapsed returns the milliseconds that the probe was told of, for each frame.
func elapsed(result *harness.Result) (times []float64) {
	for _, frame := range result.Frames {
		times = append(times, math.Round(1000*frame.Camera.Matrix.TY))
	}
	return times
}

func TestElapsedFollowsTimestamps(t *testing.T) {
	const none = -1
	stamps := []time.Duration{0, 10, 110, 110, none, 500, 20, 30}
	for fields, want := range map[string][]float64{
		"framerate=25/1": {40, 10, 100, 40, 40, 40, 40, 10},
		"framerate=0/1":  {33, 10, 100, 100, 100, 100, 100, 10},
	} {
		p := harness.New(t, source(t, len(stamps), small)+" ! capssetter caps=video/x-raw,"+fields+" ! baseprobe name=p")
		p.Tap("p", "sink", func(n int, buffer *gst.Buffer) bool {
			harness.Retime(buffer, gst.ClockTime(max(stamps[n]*time.Millisecond, none)), gst.ClockTimeNone)
			return true
		})
		if got := elapsed(p.Play().Wait()); !slices.Equal(got, want) {
			t.Errorf("%s: %v ms, want %v", fields, got, want)
		}
	}
}

func TestElapsedIsStreamTime(t *testing.T) {
	// Every second frame is dropped, so that the frame rate is no guide.
	p := harness.New(t, source(t, -1, small)+" ! baseprobe name=p")
	p.Tap("p", "sink", func(_ int, buffer *gst.Buffer) bool { return buffer.PresentationTimestamp()/40e6%2 == 0 })
	if err := p.BlockSetState(gst.StatePaused); err != nil {
		t.Fatal(err)
	}
	p.GetState(gst.StatePaused, gst.ClockTimeNone)
	p.Take()
	for _, speed := range []float64{4, -1, -32} {
		p.SendEvent(gst.NewSeekEvent(speed, gst.FormatTime, gst.SeekFlagFlush, gst.SeekTypeSet, 0, gst.SeekTypeSet, int64(300*time.Millisecond)))
		p.Play().Drain()
		if got := elapsed(p.Take()); len(got) < 3 || slices.ContainsFunc(got[1:], func(ms float64) bool { return ms != 80 }) {
			t.Errorf("at speed %g: %v ms", speed, got)
		}
	}
}

func TestVideoMetadataIsNotBelievedBlindly(t *testing.T) {
	run := func(spoil func(*gst.Buffer)) error {
		p := harness.New(t, source(t, 1, small)+" ! identity name=card ! baseprobe name=p")
		p.PadStrides("card")
		p.Tap("p", "sink", func(_ int, buffer *gst.Buffer) bool { spoil(buffer); return true })
		return p.Play().Wait().Err
	}
	if err := run(func(*gst.Buffer) {}); err != nil {
		t.Error(err)
	}
	// The last plane starts inside the buffer, and ends outside it.
	if err := run(func(b *gst.Buffer) { b.SetSize(b.GetSize() * 4 / 5) }); err == nil || !strings.Contains(err.Error(), "is no 64x48 I420 frame") {
		t.Errorf("a buffer that is cut short gave %v", err)
	}
}
