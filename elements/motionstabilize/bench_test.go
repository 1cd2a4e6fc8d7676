package motionstabilize_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/tests/dataset"
	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// benchFrames is enough to outweigh the allocation of the look-ahead.
const benchFrames = 180

// BenchmarkAgainstVidStab compares the CPU time, over all threads, of the whole
// chain and of vid.stab's two passes, on raw 1080p. The time that each program
// takes just to read the video is subtracted.
func BenchmarkAgainstVidStab(b *testing.B) {
	b.Run("generated", func(b *testing.B) {
		compare(b, harness.Source(b, &scene.Scene{
			Size: geom.Size{Width: 640, Height: 360}, Frames: benchFrames, Noise: 2,
			Camera: scene.Sway(scene.Pose{X: 9, Y: 6, Angle: 0.008}, 10).Plus(scene.Steady(scene.Pose{}, scene.Pose{X: 2})),
		}))
	})
	b.Run("handheld", func(b *testing.B) {
		compare(b, fmt.Sprintf(`filesrc location="%s" ! decodebin`, dataset.Path(b, "clips/handheld-follow.mp4")))
	})
}

func compare(b *testing.B, source string) {
	folder := b.TempDir()
	raw := filepath.Join(folder, "clip.yuv")
	harness.Run(b, fmt.Sprintf(`%s ! videoconvert ! videoscale ! video/x-raw,format=I420,width=1920,height=1080 ! `+
		`identity eos-after=%d ! tee name=t ! queue ! filesink location="%s" t. ! queue`, source, benchFrames+1, raw))

	gstreamer := func(elements string) time.Duration {
		start := cpuTime(b)
		harness.Run(b, fmt.Sprintf(`filesrc location="%s" blocksize=%d ! rawvideoparse width=1920 height=1080 framerate=30/1 ! %s`,
			raw, 1920*1080*3/2, elements))
		return cpuTime(b) - start
	}
	ffmpeg := func(filter string) time.Duration {
		command := exec.CommandContext(b.Context(), "ffmpeg",
			strings.Fields("-v error -f rawvideo -video_size 1920x1080 -i clip.yuv -vf "+filter+" -f null -")...)
		// With more threads, vid.stab would be charged for their waiting too.
		command.Dir, command.Env = folder, append(command.Environ(), "OMP_NUM_THREADS=1")
		if out, err := command.CombinedOutput(); err != nil {
			b.Fatalf("%s: %v\n%s", filter, err, out)
		}
		return command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	}
	var ours, theirs time.Duration
	for b.Loop() {
		ours += gstreamer("mvextract ! ovfmcammotion ! motionstabilize zoom=1.1 lookahead=15") - gstreamer("identity")
		theirs += ffmpeg("vidstabdetect") + ffmpeg("vidstabtransform=smoothing=15:optzoom=0:zoom=10") - 2*ffmpeg("null")
	}
	perFrame := 1000 / float64(b.N*benchFrames)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ours.Seconds()*perFrame, "ms/frame")
	b.ReportMetric(theirs.Seconds()*perFrame, "vid.stab-ms/frame")
	b.ReportMetric(ours.Seconds()/theirs.Seconds(), "ratio")
}

func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
