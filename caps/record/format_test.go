package record_test

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps/record"
)

func encode(format record.Format, records []record.Record) string {
	e := record.NewEncoder(format)
	out := e.AppendHeader(nil)
	for i := range records {
		out = e.Append(out, &records[i])
	}
	return string(e.Flush(out))
}

func ExampleEncoder() {
	size := geom.Size{Width: 640, Height: 360}
	camera := motion.NewCamera(size, 1, geom.Translation(geom.Point{X: -3, Y: 0.5}))
	encoder := record.NewEncoder(record.FormatOf("clip.trf"))
	text := encoder.AppendHeader(nil)
	text = encoder.Append(text, &record.Record{Size: size, Camera: &camera})
	fmt.Printf("%s", encoder.Flush(text))
	// Output:
	// # frame x y alpha zoom extra
	// 0 3 -0.5 0 0 0
}

func TestFormatOf(t *testing.T) {
	for path, want := range map[string]record.Format{
		"a.jsonl": record.JSON, "-": record.JSON, "a.csv/b": record.JSON, "a.txt": record.JSON,
		"A.CSV": record.CSV, "a.b.mot": record.MOT, "a.gmc": record.GMC, "a.trf": record.TRF, "a.vtt": record.VTT,
	} {
		if got := record.FormatOf(path); got != want {
			t.Errorf("%s: format %d, want %d", path, got, want)
		}
	}
}

func TestRows(t *testing.T) {
	for format, want := range map[record.Format]string{
		record.CSV: "frame,pts,running_time,timecode,reference_time,pan,tilt,zoom,roll,confidence,patterns,cut,a,b,tx,c,d,ty\n" +
			"0,,,,,,,,,,,,,,,,,\n" +
			`1,0.04,0.03,"10:00:00;01",4000000000.123457,3.095,0.885,1.010198,-1.1344,0.97,"pan-right+zoom-in",0,1.01,-0.02,-3.1,0.02,1.01,0.5` + "\n" +
			`2,0.08,0.07,,,0,0,1,0,0,"still",1,1,0,0,0,1,0` + "\n",
		record.MOT: "2,1,11.5,3,8,12,0.9,-1,-1,-1\n2,2,0,1,4,4,0.25,-1,-1,-1\n",
		record.GMC: "0\t1\t0\t0\t0\t1\t0\n1\t1.01\t-0.02\t-3.1\t0.02\t1.01\t0.5\n2\t1\t0\t0\t0\t1\t0\n",
		record.TRF: "# frame x y alpha zoom extra\n0 0 0 0 0 0\n1 3.095 -0.885 0.01979939 -1.01463516 0\n2 0 0 0 0 0\n",
	} {
		if got := encode(format, version1()); got != want {
			t.Errorf("format %d: wrote\n%swant\n%s", format, got, want)
		}
	}
}

func TestTextStaysTextInCSV(t *testing.T) {
	for text, want := range map[string]string{"=1+1": "'=1+1", "-2": "'-2", "@A1": "'@A1", `a,"b"`: `a,"b"`} {
		rows, err := csv.NewReader(strings.NewReader(encode(record.CSV, []record.Record{{Timecode: text}}))).ReadAll()
		if err != nil || rows[1][3] != want {
			t.Errorf("%s: read %q, %v", text, rows, err)
		}
	}
}

func TestMOTKeepsTrackersApart(t *testing.T) {
	frame := func(n int, sources ...string) record.Record {
		r := record.Record{Frame: n, Tracks: new(motion.Tracks)}
		for _, source := range sources {
			r.Tracks.List = append(r.Tracks.List, motion.Track{ID: 7, Source: source})
		}
		return r
	}
	got := strings.ReplaceAll(encode(record.MOT, []record.Record{frame(0, "a", "b"), frame(1, "b")}), ",1,1,0,0,0,-1,-1,-1\n", " ")
	if want := "1,7 1,1000007 2,1000007 "; got != want {
		t.Errorf("frames and ids are %q, want %q", got, want)
	}
}

// shots returns a record of half a second for each letter: s is still, p a pan
// with a zoom, c a cut, u unmeasured, and any other has no camera.
func shots(letters string, start func(frame int) time.Duration) []record.Record {
	cameras := map[rune]*motion.Camera{
		's': {Patterns: motion.Still, Confidence: 1},
		'p': {Patterns: motion.PanLeft | motion.ZoomIn, Confidence: 1},
		'c': {Patterns: motion.Still, Cut: true},
		'u': {Patterns: motion.Still},
	}
	var records []record.Record
	for i, letter := range letters {
		records = append(records, record.Record{Frame: i, RunningTime: start(i), Duration: 500 * ms, Camera: cameras[letter]})
	}
	return records
}

func TestShotLog(t *testing.T) {
	const want = "WEBVTT\n\n" +
		"00:00:00.000 --> 00:00:01.000\nShot 1: still\n\n" +
		"00:00:01.000 --> 00:00:02.000\nShot 1: pan-left, zoom-in\n\n" +
		"00:00:02.000 --> 00:00:03.500\nCut to shot 2: pan-left, zoom-in\n\n" +
		"00:00:03.500 --> 00:00:04.000\nShot 2\n\n" +
		"00:00:04.000 --> 00:00:04.500\nCut to shot 3: still\n\n"
	for name, start := range map[string]func(int) time.Duration{
		"in order":      func(i int) time.Duration { return time.Duration(i) * 500 * ms },
		"with a seek":   func(i int) time.Duration { return time.Duration(i%5) * 500 * ms },
		"no timestamps": func(int) time.Duration { return record.NoTime },
	} {
		if got := encode(record.VTT, shots("usppcpp-c", start)); got != want {
			t.Errorf("%s: wrote\n%s", name, got)
		}
	}
}

func TestShotLogHasNoEmptyOrBackwardCue(t *testing.T) {
	starts := []time.Duration{0, 1007 * ms, 500 * ms}
	got := encode(record.VTT, shots("sps", func(i int) time.Duration { return 100*time.Hour + starts[i] }))
	if want := "WEBVTT\n\n100:00:00.000 --> 100:00:01.007\nShot 1: still\n\n100:00:01.007 --> 100:00:01.507\nShot 1: still\n\n"; got != want {
		t.Errorf("wrote\n%s", got)
	}
}

func TestWritingDoesNotAllocate(t *testing.T) {
	records, text := version1(), make([]byte, 0, 1<<12)
	for format := record.JSON; format <= record.VTT; format++ {
		e := record.NewEncoder(format)
		if n := testing.AllocsPerRun(10, func() { e.Append(e.Append(text, &records[1]), &records[2]) }); n > 0 {
			t.Errorf("format %d: %v allocations", format, n)
		}
	}
}
