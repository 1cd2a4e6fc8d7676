package meta

/*
#include "meta.h"

// The NTP timestamp if the buffer has one, else the first of any other clock.
static GstReferenceTimestampMeta *
reference_timestamp (GstBuffer * buffer)
{
  GstReferenceTimestampMeta *first = NULL, *meta;
  gpointer state = NULL;

  while ((meta = (gpointer) gst_buffer_iterate_meta_filtered (buffer, &state, GST_REFERENCE_TIMESTAMP_META_API_TYPE))) {
    if (gst_caps_get_size (meta->reference) == 0)
      continue;
    if (gst_structure_has_name (gst_caps_get_structure (meta->reference, 0), "timestamp/x-ntp"))
      return meta;
    first = first ? first : meta;
  }
  return first;
}

static GstVideoTimeCodeMeta *
time_code (GstBuffer * buffer)
{
  return gst_buffer_get_video_time_code_meta (buffer);
}
*/
import "C"

import (
	"fmt"
	"time"

	"github.com/gstmotion/gstmotion/caps/record"
)

// Timecode returns the buffer's SMPTE timecode as [record.Record] holds it, or
// "" if it has none.
func (b Buffer) Timecode() string {
	meta := C.time_code(b.native)
	if meta == nil {
		return ""
	}
	// GStreamer's own text marks a first field with a full stop, and a
	// spreadsheet takes that for a time with a fraction of a second.
	tc, separator := &meta.tc, ':'
	if tc.config.flags&C.GST_VIDEO_TIME_CODE_FLAGS_DROP_FRAME != 0 {
		separator = ';'
	}
	return fmt.Sprintf("%02d:%02d:%02d%c%02d", tc.hours, tc.minutes, tc.seconds, separator, tc.frames)
}

// Reference returns the buffer's reference timestamp, or zero if it has none.
// Of several, it returns the one on an NTP clock.
func (b Buffer) Reference() record.Reference {
	meta := C.reference_timestamp(b.native)
	if meta == nil {
		return record.Reference{}
	}
	clock := C.gst_structure_get_name(C.gst_caps_get_structure(meta.reference, 0))
	return record.Reference{Clock: C.GoString(clock), Time: time.Duration(meta.timestamp)}
}
