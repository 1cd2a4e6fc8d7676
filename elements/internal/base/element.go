package base

/*
#include <gst/base/gstbasetransform.h>
#include <gst/video/video.h>

static gboolean
debugging (void)
{
  return _gst_debug_min >= GST_LEVEL_DEBUG;
}
*/
import "C"

import (
	"fmt"
	"strings"
	"unsafe"

	"github.com/go-gst/go-glib/glib"
	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/caps/fields"
	"github.com/gstmotion/gstmotion/caps/meta"
)

// Element is a processor's way to speak to the pipeline. It holds no reference
// to the GstElement, which outlives every call into the processor.
type Element struct {
	native   *C.GstElement
	object   *gst.Object
	category *gst.DebugCategory
	name     string
}

func (e *Element) bind(object *glib.Object) {
	e.native, e.object = (*C.GstElement)(object.Unsafe()), gst.ToElement(object).Object
}

// Native returns the GstElement.
func (e *Element) Native() unsafe.Pointer { return unsafe.Pointer(e.native) }

// InstanceName returns the name that the element had when it began to stream.
func (e *Element) InstanceName() string { return e.name }

// Debugf writes to the element's GST_DEBUG category, at level 5.
func (e *Element) Debugf(format string, args ...any) {
	if C.debugging() != 0 {
		// go-gst takes the text as a format of its own.
		e.category.LogDebug(escapePercent(fmt.Sprintf(format, args...)), e.object)
	}
}

// Post puts an element message about a frame on the bus. It takes the
// structure, and adds the fields timestamp and running-time.
func (e *Element) Post(frame *Frame, s fields.Structure) {
	s.SetUint64("timestamp", uint64(frame.PTS))
	s.SetUint64("running-time", uint64(frame.RunningTime))
	e.post(C.gst_message_new_element(&e.native.object, (*C.GstStructure)(s.Native())))
}

func (e *Element) post(message *C.GstMessage) { C.gst_element_post_message(e.native, message) }

// postSkipped tells the application that a late frame goes on unanalysed.
func (e *Element) postSkipped(frame *Frame) {
	e.Debugf("skipping the analysis of a late frame")
	e.post(C.gst_message_new_qos(&e.native.object, C.FALSE,
		C.guint64(frame.RunningTime), e.streamTime(frame), C.guint64(frame.PTS), C.guint64(frame.Duration)))
}

func (e *Element) streamTime(frame *Frame) C.GstClockTime {
	segment := &(*C.GstBaseTransform)(e.Native()).segment
	if segment.format != C.GST_FORMAT_TIME {
		return C.GST_CLOCK_TIME_NONE
	}
	return C.gst_segment_to_stream_time(segment, C.GST_FORMAT_TIME, C.GstClockTime(frame.PTS))
}

func (e *Element) srcPad() *C.GstPad { return (*C.GstBaseTransform)(e.Native()).srcpad }

// Push hands a buffer, and the reference to it, downstream of a [Filter].
func (e *Element) Push(buffer meta.Buffer) error {
	if flow := Flow(C.gst_pad_push(e.srcPad(), (*C.GstBuffer)(buffer.Native()))); flow != C.GST_FLOW_OK {
		return flow
	}
	return nil
}

// RequestKeyFrame asks the encoder downstream of a [Filter] to start a group
// of pictures at the frame being processed.
func (e *Element) RequestKeyFrame(frame *Frame) {
	C.gst_pad_push_event(e.srcPad(), C.gst_video_event_new_downstream_force_key_unit(
		C.GstClockTime(frame.PTS), e.streamTime(frame), C.GstClockTime(frame.RunningTime), C.TRUE, 0))
}

var escapePercent = strings.NewReplacer("%", "%%").Replace
