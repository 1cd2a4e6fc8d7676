#pragma once

#include <gst/base/gstbasetransform.h>
#include <gst/video/video.h>

typedef struct
{
  GstBaseTransform parent;

  GstCaps *caps;
  GstVideoInfo info;            /* of raw video; else its format is unknown */
  GstClockTime earliest;        /* running time before which a frame is late; object lock */
} GstMotionFilter;

typedef struct
{
  GstBaseTransformClass parent;

  gboolean reads_pixels;
  gboolean passes_through;
} GstMotionFilterClass;

/* What one call into Go is told of a buffer. */
typedef struct
{
  GstBuffer *buffer;
  GstVideoFrame *video;         /* NULL unless the class reads pixels */
  GstClockTime running_time;
  gdouble speed;                /* stream time over running time, above 0 */
  gboolean late;
} GstMotionFrame;

GType gst_motion_filter_get_type (void);
