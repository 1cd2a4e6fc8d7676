package targets_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
	"github.com/gstmotion/gstmotion/elements/internal/targets"
	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// The slider element moves each target to the right by step pixels a frame. It
// can be made to lose them, to skip frames, and to act as a detector.
var sliderElement = &base.Filter[settings, *slider]{
	Info: base.Info{Name: "slider", Title: "Slider", Class: "Test", Description: "Slides its targets"},
	Caps: caps.Raw(caps.Formats()),
	Properties: func(s *settings) []prop.Property {
		return append(s.targets.Properties(),
			prop.Float{Name: "step", Value: &s.step, Max: 99, Default: 1, Blurb: "Step"},
			prop.Bool{Name: "blind", Value: &s.blind, Blurb: "Lose every target"},
			prop.Bool{Name: "late", Value: &s.late, Blurb: "Skip what may be skipped"},
			prop.Boxes{Name: "detect", Value: &s.detect, Blurb: "Attach these regions, of type face, and do no more"})
	},
	Signals: targets.Signals(func(s *slider) *targets.Set[*geom.Box] { return s.set }),
	New: func(e *base.Element) *slider {
		s := new(slider)
		s.set = targets.NewSet(e, s)
		return s
	},
}

type settings struct {
	targets     targets.Settings
	step        float64
	blind, late bool
	detect      prop.BoxList
}

type slider struct {
	set *targets.Set[*geom.Box]
	settings
}

func (s *slider) Reset()                                      { s.set.Reset() }
func (s *slider) Stop() error                                 { s.set.Stop(); return nil }
func (s *slider) Start(_ *base.Frame, box geom.Box) *geom.Box { return &box }

func (s *slider) Follow(_ *base.Frame, box *geom.Box) motion.Track {
	if s.blind {
		return motion.Track{Box: *box, State: motion.Lost}
	}
	box.X += s.step
	return motion.Track{Box: *box, Confidence: 0.5}
}

func (s *slider) Process(frame *base.Frame, now *settings) error {
	s.settings = *now
	boxes, err := now.detect.In(frame.Size)
	for _, box := range boxes {
		frame.Buffer.AddRegion(&motion.Track{Label: "face", Box: box}, frame.Size)
	}
	if err != nil || len(boxes) > 0 || now.late && s.set.Skip(frame, &now.targets) {
		return err
	}
	return s.set.Process(frame, &now.targets)
}

var register = sync.OnceValue(func() error { return sliderElement.Register(nil) })

func source(t *testing.T, frames int) string {
	t.Helper()
	harness.Init(t)
	if err := register(); err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("videotestsrc num-buffers=%d ! video/x-raw,width=160,height=120,framerate=10/1 ! ", frames)
}

// script holds what to do after a frame has reached the sink.
type script map[int]func(p *harness.Pipeline)

func set(element, property, value string) func(*harness.Pipeline) {
	return func(p *harness.Pipeline) { p.Set(element, property, value) }
}

func play(t *testing.T, frames int, description string, steps script) *harness.Result {
	t.Helper()
	p := harness.New(t, source(t, frames)+description)
	p.OnFrame = func(f *harness.Frame) {
		if step := steps[f.Frame]; step != nil {
			step(p)
		}
	}
	return p.Play().Wait()
}

// expect checks the tracks of the element "s", frame by frame. Each is written
// as id@x, with its state unless it is tracked.
func expect(t *testing.T, result *harness.Result, want ...string) {
	t.Helper()
	var got []string
	for _, frame := range result.Frames {
		var words []string
		for _, track := range frame.Tracks.List {
			if track.Source == "s" {
				words = append(words, strings.TrimSuffix(fmt.Sprintf("%d@%g:%v", track.ID, track.Box.X, track.State), ":tracked"))
			}
		}
		got = append(got, strings.Join(words, " "))
	}
	if !slices.Equal(got, want) || result.Err != nil {
		t.Errorf("got %q, want %q; error: %v", got, want, result.Err)
	}
}

func expectWarnings(t *testing.T, result *harness.Result, want ...string) {
	t.Helper()
	if !slices.EqualFunc(result.Warnings, want, strings.Contains) {
		t.Errorf("warnings %q, want %q", result.Warnings, want)
	}
}

func emit(t *testing.T, p *harness.Pipeline, want any, signal string, args ...any) {
	t.Helper()
	if got, err := p.Element("s").Emit(signal, args...); got != want {
		t.Errorf("%s%v gave %v, %v; want %v", signal, args, got, err, want)
	}
}

func TestBoxAppliesToTheNextFrame(t *testing.T) {
	result := play(t, 6, `slider name=s box=" 10.5, 5,8,8; -3,40,9,9"`,
		script{1: set("s", "box", "70,5,8,8"), 2: set("s", "box", "70,5,8,8"), 3: set("s", "box", "")})
	expect(t, result, "1@10.5 2@-3", "1@11.5 2@-2", "3@70 1@11.5:lost 2@-2:lost", "4@70 3@70:lost", "4@70:lost", "")
	expectWarnings(t, result)
}

func TestCvtrackerInterface(t *testing.T) {
	result := play(t, 2, "slider object-initial-x=7 object-initial-height=9 ! slider name=s roi-type=object", nil)
	expect(t, result, "1@7", "1@8")
	got := result.Named("object")[2].Fields
	for name, want := range map[string]any{"x": uint(8), "y": uint(50), "width": uint(50), "height": uint(9), "id": 1} {
		if got[name] != want {
			t.Errorf("%s is %#v, want %#v", name, got[name], want)
		}
	}
	expect(t, play(t, 1, "slider name=s box=1,2,3,4 object-initial-x=7", nil), "1@1")
}

func TestBadBoxesAreErrors(t *testing.T) {
	for _, bad := range []string{"box=1,2,3", "box=1,2,0,4", "box=a,2,3,4", "box=160,2,3,4", "object-initial-x=160", "object-initial-width=0"} {
		harness.Fails(t, source(t, 1)+"slider "+bad, "x,y,w,h", "160x120")
	}
	harness.Run(t, source(t, 1)+`slider box="`+strings.Repeat("1,2,3,4;", targets.Limit)+`"`)
	harness.Fails(t, source(t, 1)+`slider box="`+strings.Repeat("1,2,3,4;", targets.Limit+1)+`"`, "limit of 64")
}

func TestNoTargetWarnsOnce(t *testing.T) {
	result := play(t, 3, "slider name=s", nil)
	expect(t, result, "", "", "")
	expectWarnings(t, result, "box=x,y,w,h")
	expectWarnings(t, play(t, 3, "slider roi-type=face", nil))
}

func TestLossIsSaidOnceAndTheIDReturns(t *testing.T) {
	result := play(t, 4, "slider name=s box=10,5,8,8", script{0: set("s", "blind", "true"), 2: set("s", "blind", "false")})
	expect(t, result, "1@10", "1@10:lost", "", "1@11")
	if starts, ends, objects := result.Named("motion-track-start"), result.Named("motion-track-end"), result.Named("object"); len(starts) != 2 || len(ends) != 1 || len(objects) != 2 {
		t.Errorf("messages %v", result.Messages)
	}
}

func TestSignals(t *testing.T) {
	result := play(t, 4, "slider name=s box=10,5,8,8", script{
		0: func(p *harness.Pipeline) {
			emit(t, p, 2, "add-target", 30.5, 5.0, 8.0, 8.0)
			emit(t, p, 0, "add-target", 300.0, 5.0, 8.0, 8.0)
			emit(t, p, 0, "add-target", math.NaN(), 5.0, 8.0, 8.0)
		},
		1: func(p *harness.Pipeline) {
			emit(t, p, true, "remove-target", 1)
			emit(t, p, false, "remove-target", 1)
		},
		2: set("s", "box", "50,5,8,8"),
	})
	expect(t, result, "1@10", "1@11 2@30.5", "2@31.5 1@11:lost", "2@32.5 3@50")
	expectWarnings(t, result, "160x120", "not four numbers")
}

func TestSignalsBeforePlayingAndAtTheLimit(t *testing.T) {
	p := harness.New(t, source(t, 1)+"slider name=s")
	for i := range targets.Limit {
		emit(t, p, i+1, "add-target", 160.0-float64(i), 5.0, 8.0, 8.0)
	}
	emit(t, p, 0, "add-target", 1.0, 5.0, 8.0, 8.0)
	result := p.Play().Wait()
	expectWarnings(t, result, "limit of 64", "outside the frame")
	if got := len(result.Frames[0].Tracks.List); got != targets.Limit-1 {
		t.Errorf("%d tracks", got)
	}
}

func TestDetectionsAreAdoptedOnce(t *testing.T) {
	result := play(t, 7, `slider name=d detect="10,5,20,20;11,5,20,20;90,5,20,20" ! slider name=s roi-type=face roi-timeout=0.25`, script{
		0: set("d", "detect", ""),                       // the detector rests
		1: set("d", "detect", "13,5,20,20;100,5,20,20"), // the second target has strayed
		2: set("d", "detect", "13,5,20,20;50,60,20,20"), // it is gone, and a third has come
		3: set("d", "detect", ""),
	})
	expect(t, result, "1@10 2@90", "1@11 2@91", "1@12 2@100", "1@13 2@101 3@50", "1@14 2@102 3@51", "1@15 3@52 2@102:lost", "1@16 3@53")
	expect(t, play(t, 1, `slider detect=10,5,20,20 ! slider name=s roi-type=car`, nil), "")
	expect(t, play(t, 1, `slider detect=18,5,20,20 ! slider name=s roi-type=face box=10,5,20,20`, nil), "1@10")
}

func TestUpstreamTracksKeepTheirTarget(t *testing.T) {
	expect(t, play(t, 3, "slider box=10,5,8,8 step=30 ! slider name=s roi-type=object", nil), "1@10", "1@40", "1@70")
}

func TestAdoptionStopsAtTheLimit(t *testing.T) {
	var boxes string
	for i := range targets.Limit + 6 {
		boxes += fmt.Sprintf("%d,%d,8,8;", i%10*10, i/10*10)
	}
	result := play(t, 3, `slider detect="`+boxes+`" ! slider roi-type=face step=0`, nil)
	expectWarnings(t, result, "limit of 64")
	if got := len(result.Frames[2].Tracks.List); got != targets.Limit {
		t.Errorf("%d tracks", got)
	}
}

func TestLateFramesMissNoTarget(t *testing.T) {
	result := play(t, 5, "slider name=d ! slider name=s late=true box=10,5,8,8 roi-type=face", script{
		1: set("s", "box", "20,5,8,8"), 2: set("d", "detect", "90,5,8,8"), 3: set("d", "detect", ""),
	})
	expect(t, result, "1@10", "1@10:occluded", "2@20 1@10:lost", "2@21 3@90", "2@21:occluded 3@90:occluded")
}

func TestTargetsScaleWithTheCaps(t *testing.T) {
	expect(t, play(t, 4, "videoscale ! capsfilter name=c caps-change-mode=delayed ! slider name=s box=11,6,8,8",
		script{1: set("c", "caps", "video/x-raw,width=80,height=60")}), "1@11", "1@12", "1@6", "1@7")
}

func TestSeeksAndRestarts(t *testing.T) {
	source(t, 0)
	clip := scene.Scene{Size: geom.Size{Width: 32, Height: 32}, Frames: 3, Rate: 10}
	p := harness.Start(t, harness.Source(t, &clip)+" ! slider name=s box=10,5,8,8")
	seek := func(to time.Duration) *harness.Result {
		p.Take()
		p.SeekTime(to, gst.SeekFlagFlush)
		p.Drain()
		return p.Take()
	}
	p.Drain()
	expect(t, seek(200*time.Millisecond), "1@13")
	expect(t, seek(0), "1@10", "1@11", "1@12")
	p.Stop()
	expect(t, p.Play().Wait(), "2@10", "2@11", "2@12")
}

func TestBoxAppliesAgainAfterASeekAtPreroll(t *testing.T) {
	p := harness.New(t, source(t, 2)+"slider name=s box=10,5,8,8")
	_ = p.SetState(gst.StatePaused)
	if change, _ := p.GetState(gst.StatePaused, gst.ClockTime(time.Minute)); change != gst.StateChangeSuccess {
		t.Fatalf("no preroll: %v", change)
	}
	p.SeekTime(time.Second, gst.SeekFlagFlush)
	expect(t, p.Play().Wait(), "1@10", "1@10")
}
