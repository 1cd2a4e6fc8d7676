package base

// #include "filter.h"
import "C"

import (
	"sync/atomic"
	"time"

	"github.com/go-gst/go-glib/glib"

	"github.com/gstmotion/gstmotion/caps/meta"
)

// maxSkipped is how many frames in a row may go unanalysed under overload.
const maxSkipped = 3

// instance is one element: it drives a processor on behalf of the C class.
type instance[S any, P Processor[S]] struct {
	class[S, P]
	processor P
	stream    atomic.Pointer[Stream]

	settings S // the copy that the streaming thread works with
	frame    Frame
	results  meta.Results
	skipped  int           // frames in a row that were not analysed
	delay    time.Duration // the latency that the pipeline was last told of
}

func (in *instance[S, P]) InstanceInit(object *glib.Object) {
	in.Object.InstanceInit(object)
	defer in.Guard(new(error))
	in.stream.Store(&Stream{Aspect: 1})
	in.processor = in.Filter.New(&in.Element)
}

func (in *instance[S, P]) target() P { return in.processor }

func (in *instance[S, P]) start() error {
	in.Begin()
	started := false
	defer func() {
		// GStreamer does not stop an element that failed to start.
		if !started {
			in.End()
		}
	}()
	in.settings, in.delay = in.Settings(), 0
	in.reset()
	if starter, ok := any(in.processor).(Starter[S]); ok {
		if err := starter.Start(&in.settings); err != nil {
			return err
		}
	}
	started = true
	return nil
}

func (in *instance[S, P]) stop() error {
	defer in.End()
	in.reset()
	if stopper, ok := any(in.processor).(Stopper); ok {
		return stopper.Stop()
	}
	return nil
}

func (in *instance[S, P]) configure(native *C.GstMotionFilter) error {
	stream := newStream(native)
	in.stream.Store(&stream)
	in.Debugf("configured for %s", stream.Caps)
	in.reset()
	if configurer, ok := any(in.processor).(Configurer); ok {
		return configurer.Configure(stream)
	}
	return nil
}

func (in *instance[S, P]) reset() {
	in.frame, in.skipped = Frame{PTS: NoTime, RunningTime: NoTime}, maxSkipped
	in.processor.Reset()
}

func (in *instance[S, P]) drain() error {
	if delayer, ok := any(in.processor).(Delayer[S]); ok {
		return delayer.Drain()
	}
	return nil
}

func (in *instance[S, P]) latency() uint64 {
	if delayer, ok := any(in.processor).(Delayer[S]); ok {
		settings := in.Settings()
		return uint64(delayer.Latency(*in.stream.Load(), &settings))
	}
	return 0
}

// announceLatency has the pipeline ask again when the latency changes, as it
// does with the frame rate or a property.
func (in *instance[S, P]) announceLatency() {
	if delayer, ok := any(in.processor).(Delayer[S]); ok {
		if delay := delayer.Latency(*in.frame.Stream, &in.settings); delay != in.delay {
			in.delay = delay
			in.post(C.gst_message_new_latency(&in.native.object))
		}
	}
}

func (in *instance[S, P]) process(native *C.GstMotionFrame) error {
	in.settings = in.Settings()
	in.frame.advance(native, in.stream.Load())
	if in.frame.Repeated && in.Access != Observe {
		in.frame.replaceStale(&in.results)
	}
	in.announceLatency()
	if skipper, ok := any(in.processor).(Skipper[S]); ok && native.late != 0 && in.skipped < maxSkipped {
		in.skipped++
		in.postSkipped(&in.frame)
		return skipper.Skip(&in.frame, &in.settings)
	}
	in.skipped = 0
	return in.processor.Process(&in.frame, &in.settings)
}
