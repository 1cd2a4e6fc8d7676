package motionstabilize_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
	"unsafe"

	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/replay"
	"github.com/gstmotion/gstmotion/tests/harness"
)

const interval = 40 * time.Millisecond

func video(frames int, properties string) string {
	return fmt.Sprintf("videotestsrc num-buffers=%d %s ! video/x-raw,format=I420,width=64,height=48,framerate=25/1", frames, properties)
}

// still returns an element that says that the camera does not move.
func still(t *testing.T) string {
	t.Helper()
	return " ! " + replay.Element(t, func(_ int, frame *base.Frame) {
		camera := motion.UnknownCamera(frame.Size)
		frame.Buffer.WriteCamera(&camera)
	})
}

func checkEveryFrame(t *testing.T, result *harness.Result, want int) {
	t.Helper()
	if result.Err != nil || len(result.Frames) != want {
		t.Fatalf("%d frames, want %d; error %v", len(result.Frames), want, result.Err)
	}
	for i, frame := range result.Frames {
		if frame.PTS != time.Duration(i)*interval {
			t.Fatalf("frame %d has the time %v", i, frame.PTS)
		}
	}
}

func TestFramesComeOutOnceAndLookaheadLate(t *testing.T) {
	const frames = 10
	for _, lookahead := range []int{0, 1, 4, 120} {
		entered := 0
		count := replay.Element(t, func(int, *base.Frame) { entered++ })
		p := harness.New(t, fmt.Sprint(video(frames, ""), still(t), " ! ", count, " ! motionstabilize lookahead=", lookahead))
		p.OnFrame = func(f *harness.Frame) {
			if want := min(f.Frame+1+lookahead, frames); entered != want {
				t.Errorf("lookahead %d: frame %d left when %d had entered, want %d", lookahead, f.Frame, entered, want)
			}
		}
		checkEveryFrame(t, p.Play().Wait(), frames)
	}
}

func TestNoFrameIsLostWhenThingsChange(t *testing.T) {
	p := harness.New(t, video(40, "")+" ! videoscale ! capsfilter name=size caps-change-mode=delayed"+still(t)+" ! motionstabilize name=s lookahead=6")
	changes := map[int][3]string{
		2: {"s", "lookahead", "0"}, 12: {"s", "lookahead", "9"}, 13: {"s", "zoom", "1"}, 14: {"s", "mode", "tripod"},
		15: {"s", "zoom", "2"}, 16: {"size", "caps", "video/x-raw,width=32"},
	}
	p.OnFrame = func(f *harness.Frame) {
		if change, ok := changes[f.Frame]; ok {
			p.Set(change[0], change[1], change[2])
		}
	}
	result := p.Play().Wait()
	checkEveryFrame(t, result, 40)
	for _, f := range result.Frames {
		if f.Camera.Size != f.Size || (f.Size.Width == 32) != (f.Frame > 25) {
			t.Errorf("frame %d of size %v left under caps of %v", f.Frame, f.Camera.Size, f.Size)
		}
	}
}

func TestTimesAndOtherMetadataStay(t *testing.T) {
	stamp := replay.Element(t, func(n int, frame *base.Frame) {
		gst.ToGstBuffer(frame.Buffer.Native()).AddReferenceTimestampMeta(gst.NewCapsFromString("timestamp/x-ntp"), gst.ClockTime(n), gst.ClockTimeNone)
	})
	folder := t.TempDir()
	in, out := filepath.Join(folder, "in"), filepath.Join(folder, "out")
	harness.Run(t, fmt.Sprintf(`%s ! timecodestamper ! %s ! motionlog location="%s" ! motionstabilize lookahead=2 ! motionlog location="%s"`,
		video(5, "")+still(t), stamp, in, out))
	want, _ := os.ReadFile(in)
	if got, err := os.ReadFile(out); err != nil || len(want) == 0 || !slices.Equal(got, want) {
		t.Errorf("%v: the log after the element is\n%sand before it\n%s", err, got, want)
	}
}

func TestAFlushDropsHeldFrames(t *testing.T) {
	p := harness.New(t, video(20, "")+still(t)+" ! motionstabilize lookahead=5")
	_ = p.SetState(gst.StatePaused)
	p.GetState(gst.StatePaused, gst.ClockTime(time.Minute))
	p.SeekTime(time.Second, gst.SeekFlagFlush)
	p.GetState(gst.StatePaused, gst.ClockTime(time.Minute))
	// The sink had been given frame 0 to preroll on, while five more were held.
	if frames := p.Play().Wait().Frames; frames[1].PTS != time.Second {
		t.Errorf("the first frame after the seek has the time %v", frames[1].PTS)
	}
}

// A pool hands out the same buffer again only if it has come back.
func TestUpstreamBuffersAreNotHeld(t *testing.T) {
	buffers := map[unsafe.Pointer]bool{}
	note := replay.Element(t, func(_ int, frame *base.Frame) { buffers[frame.Buffer.Native()] = true })
	checkEveryFrame(t, harness.Start(t, video(20, "")+" ! "+note+still(t)+" ! motionstabilize").Wait(), 20)
	if len(buffers) != 1 {
		t.Errorf("the source needed %d buffers", len(buffers))
	}
}

func TestLatencyIsReported(t *testing.T) {
	for _, lookahead := range []time.Duration{0, 7} {
		p := harness.Start(t, fmt.Sprint(video(1, "is-live=true"), still(t), " ! motionstabilize name=s lookahead=", int(lookahead)))
		p.Drain()
		query := gst.NewLatencyQuery()
		p.Element("s").GetStaticPad("src").Query(query)
		if live, least, _ := query.ParseLatency(); !live || time.Duration(least) != (1+lookahead)*interval {
			t.Errorf("lookahead %d: live %v, latency %v", int(lookahead), live, time.Duration(least))
		}
	}
}

func TestMissingCameraMotionIsAnError(t *testing.T) {
	harness.Fails(t, video(3, "")+" ! motionstabilize", "no camera motion", "mvextract ! ovfmcammotion")
	harness.Fails(t, video(3, "")+still(t)+" ! videocrop left=8 ! motionstabilize", "anything that crops")
}

func TestAFrameWithoutCameraMotionPasses(t *testing.T) {
	patchy := replay.Element(t, func(n int, frame *base.Frame) {
		if camera := motion.NewCamera(frame.Size, 1, geom.Identity()); n%3 == 0 {
			frame.Buffer.WriteCamera(&camera)
		}
	})
	checkEveryFrame(t, harness.Start(t, video(6, "")+" ! "+patchy+" ! motionstabilize lookahead=2").Wait(), 6)
}
