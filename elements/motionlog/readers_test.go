package motionlog_test

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/elements/internal/replay"
	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// ffmpeg runs FFmpeg in a folder, and returns its standard output.
func ffmpeg(t *testing.T, folder, arguments string) []byte {
	t.Helper()
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), "ffmpeg", strings.Fields("-v error "+arguments)...)
	command.Dir, command.Stderr = folder, &complaints
	out, err := command.Output()
	if err != nil {
		t.Fatalf("ffmpeg %s: %v\n%s", arguments, err, &complaints)
	}
	return out
}

// unrest returns the mean difference between the middle of each grey frame and
// that of the first.
func unrest(frames []byte, size geom.Size) float64 {
	area, sum, count := size.Width*size.Height, 0.0, 0.0
	middle := size.Box().Scale(0.7)
	for i := area; i < len(frames); i++ {
		if middle.Contains(geom.Point{X: float64(i % size.Width), Y: float64(i % area / size.Width)}) {
			sum, count = sum+math.Abs(float64(frames[i])-float64(frames[i%area])), count+1
		}
	}
	return sum / count
}

// Each kind of motion has a clip of its own, so that each sign is proved.
func TestFFmpegSteadiesAClipFromOurTransforms(t *testing.T) {
	for name, reach := range map[string]scene.Pose{"pan": {X: 5}, "tilt": {Y: 5}, "zoom": {Zoom: 0.05}, "roll": {Angle: 0.06}} {
		t.Run(name, func(t *testing.T) {
			clip := scene.Scene{
				Size: geom.Size{Width: 192, Height: 128}, Frames: 8,
				Camera:     func(t int) scene.Pose { return reach.Mul(math.Sin(2 * float64(t))) },
				Background: scene.Leaves(2).Magnify(0.5).Always(),
			}
			folder := t.TempDir()
			var y4m bytes.Buffer
			must(t, clip.WriteY4M(&y4m))
			must(t, os.WriteFile(filepath.Join(folder, "clip.y4m"), y4m.Bytes(), 0o600))
			harness.Run(t, harness.Source(t, &clip)+" ! "+replay.Element(t, replay.Camera(&clip))+logTo(filepath.Join(folder, "clip.trf")))

			const grey = " -pix_fmt gray -f rawvideo -"
			before := unrest(ffmpeg(t, folder, "-i clip.y4m"+grey), clip.Size)
			after := unrest(ffmpeg(t, folder, "-i clip.y4m -vf vidstabtransform=input=clip.trf:smoothing=0:optzoom=0"+grey), clip.Size)
			if t.Logf("from %.1f to %.1f levels", before, after); !(after < before/3) {
				t.Error("the clip is not steadied")
			}
		})
	}
}

func TestPlayersReadTheShotLog(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "shots.vtt")
	harness.Run(t, analysed(t, 50)+logTo(path))

	const want = "1\n00:00:00,000 --> 00:00:01,000\nShot 1: pan-left\n\n2\n00:00:01,000 --> 00:00:02,000\nCut to shot 2: pan-left\n\n"
	if got := ffmpeg(t, folder, "-i shots.vtt -f srt -"); string(got) != want {
		t.Errorf("FFmpeg read\n%s", got)
	}
	p := harness.New(t, `filesrc location="`+path+`" ! subparse`)
	p.KeepData = true
	if cues := p.Play().Wait().Frames; len(cues) != 2 || cues[1].PTS.Seconds() != 1 || string(cues[1].Data) != "Cut to shot 2: pan-left" {
		t.Errorf("subparse read %+v", cues)
	}
}
