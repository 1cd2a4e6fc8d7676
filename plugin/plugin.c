/* The plugin's descriptor, which GStreamer looks up by the file's name. */

#include "plugin.h"
#include "_cgo_export.h"

#define PACKAGE "gstmotion"
#define VERSION "0.1.0"

GST_PLUGIN_DEFINE (GST_VERSION_MAJOR, GST_VERSION_MINOR, motion,
    "Camera motion, object tracking and stabilisation", goMotionPluginInit, VERSION, "LGPL", PACKAGE,
    "https://github.com/gstmotion/gstmotion");

gboolean
motion_plugin_register_static (void)
{
  const GstPluginDesc *d = gst_plugin_motion_get_desc ();

  return gst_plugin_register_static (d->major_version, d->minor_version, d->name, d->description,
      d->plugin_init, d->version, d->license, d->source, d->package, d->origin);
}
