// Command go prints the camera's motion, the tracks and the vectors of each
// frame. The plugin is compiled into it, so none need be installed.
//
//	go run -buildmode=pie ./docs/examples/go filesrc location=clip.mp4 ! decodebin
package main

import (
	"fmt"
	"log"
	"os"
	"strings"
	"unsafe"

	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps/meta"
	"github.com/gstmotion/gstmotion/plugin"
)

const analysis = " ! mvextract ! ovfmcammotion ! siftmeanshift box=100,60,80,80 ! fakesink name=sink"

// printer keeps its results between frames, so that their memory is reused.
type printer struct {
	camera  motion.Camera
	tracks  motion.Tracks
	vectors motion.Field
}

func (p *printer) onBuffer(_ *gst.Pad, info *gst.PadProbeInfo) gst.PadProbeReturn {
	buffer := meta.Wrap(unsafe.Pointer(info.GetBuffer().Instance()))
	if buffer.ReadCamera(&p.camera) {
		fmt.Printf("camera pan=%.2f patterns=%s\n", p.camera.Pan, p.camera.Patterns)
	}
	if buffer.ReadTracks(&p.tracks) {
		for _, track := range p.tracks.List {
			fmt.Printf("track id=%d x=%.1f state=%s\n", track.ID, track.Box.X, track.State)
		}
	}
	if buffer.ReadVectors(&p.vectors) {
		dx := p.vectors.DX
		fmt.Printf("vectors count=%d middle-dx=%.2f\n", len(dx), dx[len(dx)/2])
	}
	return gst.PadProbeOK
}

func run(source string) error {
	gst.Init(nil)
	if err := plugin.Register(); err != nil {
		return err
	}
	pipeline, err := gst.NewPipelineFromString(source + analysis)
	if err != nil {
		return err
	}
	sink, err := pipeline.GetElementByName("sink")
	if err != nil {
		return err
	}
	sink.GetStaticPad("sink").AddProbe(gst.PadProbeTypeBuffer, new(printer).onBuffer)

	_ = pipeline.SetState(gst.StatePlaying) // the bus says why, if this fails
	message := pipeline.GetPipelineBus().TimedPopFiltered(gst.ClockTimeNone, gst.MessageEOS|gst.MessageError)
	err = pipeline.SetState(gst.StateNull)
	if message.Type() == gst.MessageError {
		return message.ParseError()
	}
	return err
}

func main() {
	if err := run(strings.Join(os.Args[1:], " ")); err != nil {
		log.Fatal(err)
	}
}
