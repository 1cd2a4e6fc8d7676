package lfrtracker_test

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/scene"
)

// square returns 60 frames of 576p, in which eight people wander about.
func square(rate int) *scene.Scene {
	s := &scene.Scene{
		Size: geom.Size{Width: 768, Height: 576}, Frames: 60, Rate: rate, Noise: 2,
		Background: scene.Leaves(2).Tint(scene.Color{150, 128, 128}, 0.5).Always(),
	}
	for i := range 8 {
		k := float64(i)
		path := scene.Sway(scene.Pose{X: 300, Y: 90}, (35+3*k)*float64(rate)).Plus(scene.Steady(scene.Pose{Y: 40*k - 140}, scene.Pose{}))
		s.Sprites = append(s.Sprites, scene.Sprite{
			Texture: scene.Leaves(3).Tint(scene.Color{50, float32(100 + 8*k), float32(160 - 9*k)}, 0.8), Size: geom.Size{Width: 30, Height: 80},
			Path: func(t int) scene.Pose { return path(t + 7*i*rate) },
		})
	}
	return s
}

// BenchmarkCameras runs many trackers in one process, each on its own thread.
// It reports how many of them one core keeps up with, and the resident memory
// that each adds. Decoding is not counted.
func BenchmarkCameras(b *testing.B) {
	const cameras = 24
	for _, rate := range []int{1, 6} {
		b.Run(fmt.Sprint(rate, "fps"), func(b *testing.B) {
			s := square(rate)
			const camera = " t. ! queue max-size-buffers=1 ! lfrtracker"
			description := harness.Source(b, s) + " ! videoconvert ! video/x-raw,format=I420 ! tee name=t" +
				strings.Repeat(camera+" ! fakesink", cameras-1) + camera
			var (
				spent  time.Duration
				memory float64
			)
			for b.Loop() {
				pipeline := harness.New(b, description)
				debug.FreeOSMemory()
				before, start := residentMB(b), cpuTime(b)
				pipeline.Play().Drain()
				spent, memory = spent+cpuTime(b)-start, max(memory, residentMB(b)-before)
				result := pipeline.Take()
				if pipeline.Stop(); result.Err != nil || len(result.Named("motion-track-start")) < cameras*len(s.Sprites)/2 {
					b.Fatalf("%d tracks: %v", len(result.Named("motion-track-start")), result.Err)
				}
			}
			frame := spent.Seconds() / float64(b.N*cameras*s.Frames)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(1000*frame, "CPU-ms/frame")
			b.ReportMetric(1/(frame*float64(rate)), "cameras/core")
			b.ReportMetric(memory/cameras, "MB/camera")
		})
	}
}

func cpuTime(tb testing.TB) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		tb.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func residentMB(tb testing.TB) float64 {
	text, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		tb.Skip(err)
	}
	var size, resident int
	if _, err := fmt.Sscan(string(text), &size, &resident); err != nil {
		tb.Fatal(err)
	}
	return float64(resident*os.Getpagesize()) / 1e6
}
