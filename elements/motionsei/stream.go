package motionsei

/*
#cgo pkg-config: gstreamer-1.0
#include <gst/gst.h>

static GstCaps *
motion_sei_caps (_GoString_ text)
{
  g_autofree char *terminated = g_strndup (_GoStringPtr (text), _GoStringLen (text));

  return gst_caps_from_string (terminated);
}

static GstBuffer *
motion_sei_codec_data (const GstStructure * fields)
{
  const GValue *value = gst_structure_get_value (fields, "codec_data");

  return value && GST_VALUE_HOLDS_BUFFER (value) ? gst_value_get_buffer (value) : NULL;
}

static const char *
motion_sei_stream_format (const GstStructure * fields)
{
  return gst_structure_get_string (fields, "stream-format");
}

// Replaces the bytes before rest with head. The others are not copied.
static void
motion_sei_splice (GstBuffer * buffer, const guint8 * head, gsize size, gsize rest)
{
  gst_buffer_resize (buffer, rest, -1);
  if (size > 0) {
    gpointer copy = g_memdup2 (head, size);

    gst_buffer_prepend_memory (buffer, gst_memory_new_wrapped (0, copy, size, 0, size, copy, g_free));
  }
}
*/
import "C"

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/gstmotion/gstmotion/caps/meta"
	"github.com/gstmotion/gstmotion/caps/sei"
	"github.com/gstmotion/gstmotion/elements/internal/base"
)

const streamCaps = "video/x-h264, stream-format=(string){ avc, avc3, byte-stream }, alignment=(string)au; " +
	"video/x-h265, stream-format=(string){ hvc1, hev1, byte-stream }, alignment=(string)au"

// stream is what both elements know of the coded video.
type stream struct {
	editor sei.Editor
	faults base.Faults
}

func (s *stream) Reset() { s.faults.Reset() }

func (s *stream) Configure(info base.Stream) (err error) {
	caps := C.motion_sei_caps(info.Caps)
	if caps == nil {
		return fmt.Errorf("cannot read the caps %s", info.Caps)
	}
	defer C.gst_caps_unref(caps)
	fields, codec := C.gst_caps_get_structure(caps, 0), sei.H264
	if C.GoString(C.gst_structure_get_name(fields)) == "video/x-h265" {
		codec = sei.H265
	}
	switch record := C.motion_sei_codec_data(fields); {
	case C.GoString(C.motion_sei_stream_format(fields)) == "byte-stream":
		s.editor.Format = sei.Format{Codec: codec}
	case record == nil:
		// avc3 and hev1 may come without a record, and then use the usual size.
		s.editor.Format = sei.Format{Codec: codec, LengthSize: 4}
	default:
		err = s.read(meta.Wrap(unsafe.Pointer(record)), func(data []byte) (err error) {
			s.editor.Format, err = sei.LengthPrefixed(codec, data)
			return err
		})
	}
	if err != nil {
		return base.Decode.Wrap(fmt.Errorf("codec_data in the caps: %w; put h264parse or h265parse upstream", err))
	}
	return nil
}

// read calls use with the bytes of a buffer, which it must not keep.
func (s *stream) read(buffer meta.Buffer, use func(data []byte) error) error {
	native := (*C.GstBuffer)(buffer.Native())
	var view C.GstMapInfo
	if C.gst_buffer_map(native, &view, C.GST_MAP_READ) == 0 {
		return errors.New("the buffer's memory cannot be read")
	}
	defer C.gst_buffer_unmap(native, &view)
	return use(unsafe.Slice((*byte)(view.data), view.size))
}

// replace puts payload into a buffer in place of any that it had; nil removes
// them. After an error the buffer is as it was.
func (s *stream) replace(buffer meta.Buffer, payload []byte) error {
	var head []byte
	var rest int
	err := s.read(buffer, func(au []byte) (err error) {
		head, rest, err = s.editor.Replace(au, payload)
		return err
	})
	if err == nil {
		C.motion_sei_splice((*C.GstBuffer)(buffer.Native()), (*C.guint8)(unsafe.SliceData(head)), C.gsize(len(head)), C.gsize(rest))
	}
	return err
}
