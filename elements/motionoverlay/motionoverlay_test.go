package motionoverlay_test

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strings"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/replay"
	"github.com/gstmotion/gstmotion/tests/harness"
)

// sight is the last buffer that reached a spy.
type sight struct {
	caps     string
	overlays []*image.RGBA
}

// spy returns a link of a pipeline that fills in s.
func (s *sight) spy(t *testing.T) string {
	return " ! " + replay.Element(t, func(_ int, frame *base.Frame) { *s = sight{frame.Caps, harness.Overlays(frame.Buffer)} })
}

// trackColor is the colour of id 1.
var trackColor = color.RGBA{70, 205, 250, 255}

// trackBox is the lower right quarter of a picture.
func trackBox(size geom.Size) geom.Box {
	w, h := float64(size.Width/2), float64(size.Height/2)
	return geom.Box{X: w, Y: h, W: float64(size.Width) - w, H: float64(size.Height) - h}
}

// feed attaches every kind of result.
func feed(_ int, frame *base.Frame) {
	size, shift := frame.Size, geom.Point{X: -3, Y: -9}
	camera := motion.NewCamera(size, 1, geom.Translation(shift))
	camera.Confidence, camera.Patterns = 1, motion.PanRight
	frame.Buffer.WriteCamera(&camera)
	frame.Buffer.WriteTracks(&motion.Tracks{Size: size, List: []motion.Track{{ID: 1, Label: "thing", Box: trackBox(size)}}})
	frame.Buffer.WriteBodies(&motion.Bodies{Size: size, List: []motion.Body{{ID: 2, Points: []geom.Point{trackBox(size).Center()}}}})
	var field motion.Field
	field.Reset(size, 16)
	for i := range field.DX {
		field.Set(i, shift, 1)
	}
	frame.Buffer.WriteVectors(&field)
}

// source returns the start of a pipeline of grey frames with results.
func source(t testing.TB, frames int, fields string) string {
	t.Helper()
	return fmt.Sprintf("videotestsrc num-buffers=%d pattern=solid-color foreground-color=0xff606060 ! video/x-raw,%s ! %s",
		frames, fields, replay.Element(t, feed))
}

// play returns the frames that reach the end, with their bytes.
func play(t *testing.T, description string) []harness.Frame {
	t.Helper()
	p := harness.New(t, description)
	p.KeepData = true
	result := p.Play().Wait()
	if result.Err != nil || len(result.Frames) == 0 {
		t.Fatalf("%s: %v", description, errors.Join(result.Err, fmt.Errorf("%d frames", len(result.Frames))))
	}
	return result.Frames
}

// picture returns the first frame that reaches the end.
func picture(t *testing.T, description string) *image.RGBA {
	t.Helper()
	frame := play(t, description+" ! videoconvert dither=none ! video/x-raw,format=RGBA")[0]
	return &image.RGBA{Pix: frame.Data, Stride: 4 * frame.Size.Width, Rect: frame.Size.Box().Round()}
}

func distance(a, b color.RGBA) int {
	gap := func(x, y uint8) int { return int(max(x, y) - min(x, y)) }
	return max(gap(a.R, b.R), gap(a.G, b.G), gap(a.B, b.B), gap(a.A, b.A))
}

const (
	small = "format=RGBA,width=384,height=288"
	// composer takes overlay compositions. A second source ends the pipeline,
	// for the harness to put its sink on.
	composer = " ! fakevideosink sync=false fakesrc num-buffers=1"
	feature  = "meta:GstVideoOverlayComposition"
)

func TestBlendsInEveryFormat(t *testing.T) {
	for _, format := range caps.Formats() {
		for _, size := range []geom.Size{{Width: 384, Height: 288}, {Width: 385, Height: 289}, {Width: 16, Height: 16}} {
			fields := fmt.Sprintf("format=%s,width=%d,height=%d", format, size.Width, size.Height)
			before := picture(t, source(t, 1, fields))
			img := picture(t, source(t, 1, fields)+" ! motionoverlay vectors=none scale=4 labels=false")
			want, box := trackColor, trackBox(size).Round()
			if strings.HasPrefix(format, "GRAY") {
				want = color.RGBAModel.Convert(color.GrayModel.Convert(want)).(color.RGBA)
			}
			if size.Width == 16 {
				if bytes.Equal(img.Pix, before.Pix) {
					t.Errorf("%s: nothing is drawn", fields)
				}
				continue
			}
			for _, at := range []image.Point{{box.Min.X + 4, box.Min.Y + 40}, {box.Max.X - 1, box.Min.Y + 40}, {box.Min.X + 40, box.Max.Y - 1}} {
				if got := img.RGBAAt(at.X, at.Y); distance(got, want) > 4 {
					t.Errorf("%s: the box is %v at %v, want %v", fields, got, at, want)
				}
			}
			// At odd widths, GStreamer leaves the last columns of YUY2 undefined.
			for y, n := 0, 4*(size.Width-2); y < box.Min.Y-8; y++ {
				if !bytes.Equal(img.Pix[y*img.Stride:][:n], before.Pix[y*img.Stride:][:n]) {
					t.Fatalf("%s: line %d, above the box, changed", fields, y)
				}
			}
		}
	}
}

func TestFollowsTheColorimetry(t *testing.T) {
	for colorimetry, level := range map[string]float64{"bt601": 1, "bt709": 1, "bt2020": 1, "1:4:7:1": 1, "bt2100-pq": 0.58, "bt2100-hlg": 0.75} {
		img := picture(t, source(t, 1, "format=Y444_10LE,width=384,height=288,colorimetry="+colorimetry)+" ! motionoverlay vectors=none")
		dimmed := func(v uint8) uint8 { return uint8(float64(v) * level) }
		want := color.RGBA{dimmed(trackColor.R), dimmed(trackColor.G), dimmed(trackColor.B), 255}
		if got := img.RGBAAt(192, 200); distance(got, want) > 3 {
			t.Errorf("%s: the box is %v, want %v", colorimetry, got, want)
		}
	}
}

func TestAttachesWhatItWouldBlend(t *testing.T) {
	var seen sight
	for _, overlays := range []string{
		" ! motionoverlay",
		" ! motionoverlay vectors=hue camera=false ! motionoverlay vectors=none tracks=false bodies=false",
	} {
		blended := picture(t, source(t, 1, small)+overlays)
		play(t, source(t, 1, small)+overlays+seen.spy(t)+composer)
		if !strings.Contains(seen.caps, feature) {
			t.Errorf("%s: the caps are %s", overlays, seen.caps)
		}
		composed := picture(t, source(t, 1, small))
		for _, overlay := range seen.overlays {
			draw.Draw(composed, overlay.Rect, overlay, overlay.Rect.Min, draw.Over)
		}
		for i := 0; i < len(blended.Pix)/4; i++ {
			if x, y := i%384, i/384; distance(composed.RGBAAt(x, y), blended.RGBAAt(x, y)) > 3 {
				t.Fatalf("%s: pixel %d,%d is %v composed and %v blended", overlays, x, y, composed.RGBAAt(x, y), blended.RGBAAt(x, y))
			}
		}
	}
}

func TestAttachingLeavesThePixelsAlone(t *testing.T) {
	var seen sight
	got := play(t, source(t, 1, small)+" ! motionoverlay ! video/x-raw(memory:SystemMemory,"+feature+")"+seen.spy(t))[0]
	if same := bytes.Equal(got.Data, play(t, source(t, 1, small))[0].Data); !same || len(seen.overlays) == 0 {
		t.Errorf("%d rectangles; the pixels are the same: %v", len(seen.overlays), same)
	}
}

func TestBlendsUnlessEveryoneDownstreamComposes(t *testing.T) {
	var seen sight
	for _, downstream := range []string{
		"",
		" ! video/x-raw" + composer,
		" ! videoscale ! video/x-raw,width=192,height=144" + composer,
		" ! tee name=t ! queue ! fakevideosink sync=false t. ! queue",
	} {
		play(t, source(t, 1, small)+" ! motionoverlay"+seen.spy(t)+downstream)
		if strings.Contains(seen.caps, feature) || len(seen.overlays) > 0 {
			t.Errorf("%s: %d rectangles, with the caps %s", downstream, len(seen.overlays), seen.caps)
		}
	}
}

func TestFollowsAChangeDownstream(t *testing.T) {
	var seen sight
	p := harness.New(t, source(t, 3, small)+" ! motionoverlay ! capsfilter name=gate caps=video/x-raw caps-change-mode=delayed"+seen.spy(t))
	var attached []bool
	p.OnFrame = func(f *harness.Frame) {
		attached = append(attached, len(seen.overlays) > 0)
		p.Set("gate", "caps", []string{"video/x-raw(memory:SystemMemory," + feature + ")", "video/x-raw"}[f.Frame%2])
	}
	if err := p.Play().Wait().Err; err != nil || !slices.Equal(attached, []bool{false, true, false}) {
		t.Errorf("attached: %v; error: %v", attached, err)
	}
}

func TestNeverWritesToWhatATeeShares(t *testing.T) {
	for _, format := range []string{"I420", "BGRx"} {
		start := source(t, 3, "width=384,height=288,format="+format)
		want := play(t, start)[0].Data
		// With no queue before it, the overlay has drawn before the other branch reads.
		for _, frame := range play(t, start+" ! tee name=t ! motionoverlay ! queue ! fakesink t.") {
			if !bytes.Equal(frame.Data, want) {
				t.Errorf("%s: the drawing shows in frame %d of the other branch", format, frame.Frame)
			}
		}
	}
}

func TestKeepsTheMetadata(t *testing.T) {
	frame := play(t, source(t, 1, small)+" ! motionoverlay")[0]
	if frame.Camera == nil || frame.Tracks == nil || frame.Bodies == nil || frame.Vectors == nil {
		t.Errorf("got %+v", frame.Record)
	}
}

func TestEachPropertyActsOnTheNextFrame(t *testing.T) {
	changes := []string{
		"vectors=hue", "vectors=none", "panel-position=bottom-left", "camera=false", "scale=2", "trail=0",
		"labels=false", "bodies=false", "tracks=false",
	}
	start := source(t, len(changes)+1, small+",framerate=1/1")
	p := harness.New(t, start+" ! motionoverlay name=o")
	p.KeepData = true
	p.OnFrame = func(f *harness.Frame) {
		if f.Frame < len(changes) {
			name, value, _ := strings.Cut(changes[f.Frame], "=")
			p.Set("o", name, value)
		}
	}
	frames := p.Play().Wait().Frames
	for i, change := range changes {
		unchanged := play(t, start+" ! motionoverlay "+strings.Join(changes[:i], " "))
		if bytes.Equal(frames[i+1].Data, unchanged[i+1].Data) {
			t.Errorf("%s changes nothing", change)
		}
	}
	if !bytes.Equal(frames[len(changes)].Data, play(t, start)[0].Data) {
		t.Error("something is drawn with everything off")
	}
}

func TestAShortBufferIsAnError(t *testing.T) {
	harness.Fails(t, "fakesrc num-buffers=1 sizetype=fixed sizemax=100 ! video/x-raw,framerate=1/1,"+small+" ! "+replay.Element(t, feed)+" ! motionoverlay",
		"100 bytes", "384x288 RGBA", "rawvideoparse")
}

// BenchmarkElement includes making each frame and its results, which "off"
// shows alone.
func BenchmarkElement(b *testing.B) {
	for _, format := range []string{"I420", "NV12", "UYVY", "v210", "P010_10LE", "BGRx"} {
		for _, c := range []struct{ name, chain string }{
			{"off", ""}, {"blended", " ! motionoverlay"}, {"attached", " ! motionoverlay" + composer},
		} {
			b.Run(format+"/"+c.name, func(b *testing.B) {
				harness.Run(b, source(b, b.N, "width=1920,height=1080,format="+format)+c.chain)
			})
		}
	}
}
