#include "_cgo_export.h"

static GstPadProbeReturn
probe (GstPad * pad, GstPadProbeInfo * info, gpointer handle)
{
  g_autoptr (GstCaps) caps = gst_pad_get_current_caps (pad);
  gint width = 0, height = 0;

  if (caps) {
    gst_structure_get_int (gst_caps_get_structure (caps, 0), "width", &width);
    gst_structure_get_int (gst_caps_get_structure (caps, 0), "height", &height);
  }
  goHarnessBuffer ((uintptr_t) handle, GST_PAD_PROBE_INFO_BUFFER (info), width, height);
  return GST_PAD_PROBE_OK;
}

void
harness_watch (GstElement * sink, uintptr_t handle)
{
  g_autoptr (GstPad) pad = gst_element_get_static_pad (sink, "sink");

  gst_pad_add_probe (pad, GST_PAD_PROBE_TYPE_BUFFER, probe, (gpointer) handle, NULL);
}
