package main

import (
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/plot/plotter"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps/record"
)

// shots returns four seconds: the camera pans right, pans left, and after a
// cut at the third second stands still.
func shots(rate int) (records []record.Record) {
	for i := range 4 * rate {
		camera := motion.NewCamera(geom.Size{Width: 64, Height: 48}, 1, geom.Translation(geom.Point{X: []float64{-4, -4, 2, 0}[i/rate]}))
		camera.Confidence, camera.Patterns = 1, []motion.Patterns{motion.PanRight, motion.PanRight, motion.PanLeft, motion.Still}[i/rate]
		if i == 3*rate {
			camera.Confidence, camera.Cut = 0, true
		}
		at := time.Duration(i) * time.Second / time.Duration(rate)
		records = append(records, record.Record{Frame: i, PTS: at, RunningTime: at, Camera: &camera})
	}
	return records
}

func timelineOf(t *testing.T, records []record.Record) *timeline {
	t.Helper()
	line, err := newTimeline(records)
	if err != nil {
		t.Fatal(err)
	}
	return line
}

// plotLog runs the command on some records, and returns the picture's path.
func plotLog(t *testing.T, records []record.Record, name string) (string, error) {
	t.Helper()
	var text []byte
	for _, r := range records {
		text = r.AppendJSON(text)
	}
	log, picture := filepath.Join(t.TempDir(), "log.jsonl"), filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(log, text, 0o600); err != nil {
		t.Fatal(err)
	}
	return picture, run([]string{log, picture})
}

func boundsOf(img image.Image, c color.RGBA) (r image.Rectangle) {
	for y := range img.Bounds().Dy() {
		// Blended edges can have any colour, but not twice running.
		for x := range img.Bounds().Dx() {
			if color.RGBAModel.Convert(img.At(x, y)) == c && color.RGBAModel.Convert(img.At(x, y+1)) == c {
				r = r.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return r
}

func TestPictureMarksPatternsAndCuts(t *testing.T) {
	path, err := plotLog(t, shots(25), "out.PNG")
	if err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	img, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	right, left, cut := boundsOf(img, forward), boundsOf(img, backward), boundsOf(img, cutRed)
	near := func(a, b int) bool { return max(a-b, b-a) <= 4 }
	if left.Empty() || !near(right.Dx(), 2*left.Dx()) || !near(right.Max.X, left.Min.X) || !near(left.Max.X, cut.Min.X) || cut.Dy() < 4*left.Dy() {
		t.Errorf("pan-right is at %v, pan-left at %v and the cut at %v", right, left, cut)
	}
}

func TestALongLogKeepsItsPeaks(t *testing.T) {
	records := shots(10000)
	records[1234].Camera.Pan, records[1235].Camera.Pan = 50, -70
	curves := timelineOf(t, records).curves(func(c *motion.Camera) (float64, bool) { return c.Pan, c.Confidence > 0 })
	_, _, low, high := plotter.XYRange(curves[0])
	if points := len(slices.Concat(curves...)); len(curves) != 2 || points > 2*columns+4 || low != -70 || high != 50 {
		t.Errorf("%d curves of %d points, from %v to %v", len(curves), points, low, high)
	}
}

func TestTheAxisIsTheFirstClockThatRunsForward(t *testing.T) {
	records := shots(2)
	check := func(axis string, want span) {
		t.Helper()
		line := timelineOf(t, records)
		if got := line.spans(motion.PanLeft); line.axis != axis || !slices.Equal(got, []span{want}) {
			t.Errorf("pan-left is at %s %v, want %s %v", line.axis, got, axis, want)
		}
	}
	for i := range records {
		records[i].PTS += time.Minute
	}
	check("Seconds", span{2, 3})
	records[7].RunningTime = 0
	check("Seconds", span{62, 63})
	records[3].PTS = record.NoTime
	check("Frame", span{4, 6})
}

func TestOneUnmeasuredFrameMakesAPicture(t *testing.T) {
	path, err := plotLog(t, []record.Record{{Camera: new(motion.UnknownCamera(geom.Size{}))}}, "out.svg")
	if text, _ := os.ReadFile(path); err != nil || !strings.Contains(string(text), "frames: 1,") || strings.Contains(string(text), "NaN") {
		t.Errorf("error %v, and %d bytes", err, len(text))
	}
}

func TestBadInputIsNamed(t *testing.T) {
	for _, c := range []struct {
		records       []record.Record
		picture, want string
	}{
		{nil, "out.png", "ovfmcammotion before motionlog"},
		{[]record.Record{{}}, "out.png", "log.jsonl: the log has no camera motion"},
		{shots(1), "out.doc", "end the name in .png"},
		{shots(1), "absent/out.svg", "absent/out.svg"},
	} {
		if _, err := plotLog(t, c.records, c.picture); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got error %v, want one with %q", err, c.want)
		}
	}
}
