#pragma once

#include <gst/gst.h>

gboolean motion_plugin_register_static (void);
