#include <gst/video/video.h>

/* An odd number of words, so that no row is aligned for SIMD. */
#define PADDING 44

static GstPadProbeReturn
pad_strides (GstPad * pad, GstPadProbeInfo * probe, gpointer data)
{
  g_autoptr (GstCaps) caps = gst_pad_get_current_caps (pad);
  g_autoptr (GstBuffer) plain = GST_PAD_PROBE_INFO_BUFFER (probe);
  GstBuffer *padded;
  GstVideoInfo info, layout;
  GstVideoFrame from;

  gst_video_info_from_caps (&info, caps);
  layout = info;
  layout.size = 0;
  for (guint plane = 0; plane < GST_VIDEO_INFO_N_PLANES (&info); plane++) {
    layout.stride[plane] += PADDING;
    layout.offset[plane] = layout.size + PADDING;
    layout.size = layout.offset[plane] + (gsize) layout.stride[plane] * info.height;
  }
  padded = gst_buffer_new_allocate (NULL, layout.size, NULL);
  gst_buffer_memset (padded, 0, 0xa5, layout.size);
  gst_buffer_copy_into (padded, plain, GST_BUFFER_COPY_FLAGS | GST_BUFFER_COPY_TIMESTAMPS, 0, -1);
  gst_buffer_add_video_meta_full (padded, GST_VIDEO_FRAME_FLAG_NONE, GST_VIDEO_INFO_FORMAT (&info), info.width, info.height,
      GST_VIDEO_INFO_N_PLANES (&info), layout.offset, layout.stride);

  gst_video_frame_map (&from, &info, plain, GST_MAP_READ);
  /* gst_video_frame_copy would miss the last chroma of a packed row of odd width. */
  for (guint c = 0; c < GST_VIDEO_INFO_N_COMPONENTS (&info); c++) {
    guint plane = GST_VIDEO_INFO_COMP_PLANE (&info, c);
    gsize stride = GST_VIDEO_FRAME_PLANE_STRIDE (&from, plane);

    for (gint y = 0; y < GST_VIDEO_INFO_COMP_HEIGHT (&info, c); y++)
      gst_buffer_fill (padded, layout.offset[plane] + y * layout.stride[plane], (guint8 *) from.data[plane] + y * stride, stride);
  }
  gst_video_frame_unmap (&from);
  GST_PAD_PROBE_INFO_DATA (probe) = padded;
  return GST_PAD_PROBE_OK;
}

void
harness_pad_strides (GstPad * pad)
{
  gst_pad_add_probe (pad, GST_PAD_PROBE_TYPE_BUFFER, pad_strides, NULL, NULL);
}

char *
harness_get (GObject * object, const char *property)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (object, property, &value);
  if (G_VALUE_HOLDS_STRING (&value))
    return g_value_dup_string (&value);
  if (G_VALUE_HOLDS_DOUBLE (&value))
    return g_ascii_formatd (g_malloc (G_ASCII_DTOSTR_BUF_SIZE), G_ASCII_DTOSTR_BUF_SIZE, "%.15g", g_value_get_double (&value));
  return gst_value_serialize (&value);
}
