//go:build !nolibav

package mvdecode_test

import (
	"fmt"
	"os"
	"syscall"
	"testing"
	"time"

	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/scene"
)

func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// cost returns the CPU time, of all threads, that a pipeline takes. Its sink
// takes any strides, so no decoder has to copy. The harness's sink is not used,
// because reading the metadata would count against those that attach any. With
// QoS on, the sink would make avdec_h264 skip frames.
func cost(b *testing.B, description string) time.Duration {
	pipeline, err := gst.NewPipelineFromString(description + " ! fakevideosink sync=false qos=false")
	if err != nil {
		b.Fatal(err)
	}
	start := cpuTime(b)
	_ = pipeline.SetState(gst.StatePlaying)
	end := pipeline.GetPipelineBus().TimedPopFiltered(gst.ClockTimeNone, gst.MessageEOS|gst.MessageError)
	spent := cpuTime(b) - start
	if err := pipeline.SetState(gst.StateNull); err != nil || end.Type() != gst.MessageEOS {
		b.Fatalf("%s: %v, %v", description, end, err)
	}
	return spent
}

// benchmarkStream returns the start of a pipeline that gives H.264: the file that
// GSTMOTION_BENCH_VIDEO names, or else a generated scene at 1080p and 8 Mbit/s.
// That repeats for 20 s, so that the start of a decoder counts for little.
func benchmarkStream(b *testing.B) string {
	if path := os.Getenv("GSTMOTION_BENCH_VIDEO"); path != "" {
		return fmt.Sprintf("filesrc location=%q ! parsebin ! h264parse", path)
	}
	hand := scene.Scene{
		Size: geom.Size{Width: 960, Height: 540}, Frames: 60, Noise: 2,
		Camera: scene.Sway(scene.Pose{X: 60, Y: 30, Zoom: 0.03, Angle: 0.02}, 70),
		Sprites: []scene.Sprite{{
			Texture: scene.Leaves(7), Size: geom.Size{Width: 200, Height: 200}, Path: scene.Sway(scene.Pose{X: 300, Y: 100}, 150),
		}},
	}
	return encode(b, harness.NewClip(b, &hand, nil).Loop(10)+" ! videoconvertscale ! video/x-raw,format=I420,width=1920,height=1080 ! "+
		"x264enc speed-preset=faster bitrate=8000 bframes=3 key-int-max=60 ! h264parse") + " ! h264parse"
}

// BenchmarkDecoding takes the three pipelines in turn, so that a change of load
// falls on all of them.
func BenchmarkDecoding(b *testing.B) {
	stream := benchmarkStream(b)
	frames := len(harness.Run(b, stream).Frames)
	var plain, own, extracted time.Duration
	for b.Loop() {
		plain += cost(b, stream+" ! avdec_h264 max-threads=1")
		own += cost(b, stream+" ! mvdecode n-threads=1")
		extracted += cost(b, stream+" ! avdec_h264 max-threads=1 ! mvextract n-threads=1")
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(plain.Seconds()*1000/float64(b.N*frames), "avdec-ms/frame")
	b.ReportMetric(100*float64(own-plain)/float64(plain), "mvdecode-%over")
	b.ReportMetric(100*float64(extracted-plain)/float64(plain), "mvextract-%over")
}
