package harness

/*
#cgo pkg-config: gstreamer-video-1.0
#include <gst/gst.h>
#include <stdlib.h>

void harness_pad_strides (GstPad * pad);
char *harness_get (GObject * object, const char *property);
*/
import "C"

import (
	"runtime"
	"unsafe"

	"github.com/go-gst/go-gst/gst"
)

// Pad returns a pad of the element with the given name.
func (p *Pipeline) Pad(element, pad string) *gst.Pad { return p.Element(element).GetStaticPad(pad) }

// Tap calls f on the streaming thread with each buffer that passes a pad, and
// its number. The buffer is dropped if f returns false.
func (p *Pipeline) Tap(element, pad string, f func(n int, buffer *gst.Buffer) bool) {
	n := -1
	p.Pad(element, pad).AddProbe(gst.PadProbeTypeBuffer, func(_ *gst.Pad, info *gst.PadProbeInfo) gst.PadProbeReturn {
		if n++; f(n, info.GetBuffer()) {
			return gst.PadProbeOK
		}
		return gst.PadProbeDrop
	})
}

// PadStrides gives the frames that leave an element the layout of a capture
// card: rows and planes lie apart, with other bytes between them.
func (p *Pipeline) PadStrides(element string) {
	pad := p.Pad(element, "src")
	C.harness_pad_strides((*C.GstPad)(unsafe.Pointer(pad.Instance())))
	runtime.KeepAlive(pad)
}

// Get returns a property of a named element, as [Pipeline.Set] takes it.
func (p *Pipeline) Get(element, property string) string {
	object, name := p.Element(element), C.CString(property)
	defer runtime.KeepAlive(object)
	defer C.free(unsafe.Pointer(name))
	text := C.harness_get((*C.GObject)(object.Unsafe()), name)
	defer C.g_free(C.gpointer(text))
	return C.GoString(text)
}

func native(buffer *gst.Buffer) *C.GstBuffer {
	return (*C.GstBuffer)(unsafe.Pointer(buffer.Instance()))
}

// Retime gives a buffer another timestamp and duration.
func Retime(buffer *gst.Buffer, pts, duration gst.ClockTime) {
	b := native(buffer)
	b.pts, b.dts, b.duration = C.GstClockTime(pts), C.GST_CLOCK_TIME_NONE, C.GstClockTime(duration)
}

// Empty makes a writable buffer the mark of a gap, with no bytes.
func Empty(buffer *gst.Buffer) {
	C.gst_buffer_remove_all_memory(native(buffer))
	buffer.SetFlags(gst.BufferFlagGap)
}

// PixelsOf returns a number that changes when a buffer's pixels are copied.
func PixelsOf(buffer *gst.Buffer) uintptr {
	return uintptr(unsafe.Pointer(C.gst_buffer_peek_memory(native(buffer), 0)))
}
