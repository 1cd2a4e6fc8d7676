#include "meta.h"
#include "_cgo_export.h"

static const char *const names[MOTION_META_KINDS] = {
  "GstMotionVectorsMeta", "GstCameraMotionMeta", "GstMotionTracksMeta", "GstMotionBodiesMeta",
};

GstStructure *
motion_meta_find (GstBuffer * buffer, MotionMetaKind kind)
{
  GstCustomMeta *meta = gst_buffer_get_custom_meta (buffer, names[kind]);

  return meta ? gst_custom_meta_get_structure (meta) : NULL;
}

void
motion_meta_remove (GstBuffer * buffer, MotionMetaKind kind)
{
  GstCustomMeta *meta;

  while ((meta = gst_buffer_get_custom_meta (buffer, names[kind])))
    if (!gst_buffer_remove_meta (buffer, (GstMeta *) meta))
      break;
}

GstStructure *
motion_meta_replace (GstBuffer * buffer, MotionMetaKind kind)
{
  motion_meta_remove (buffer, kind);
  return gst_custom_meta_get_structure (gst_buffer_add_custom_meta (buffer, names[kind]));
}

GstVideoRegionOfInterestMeta *
motion_meta_region (GstBuffer * buffer, guint index)
{
  gpointer state = NULL;
  GstMeta *meta;

  do
    meta = gst_buffer_iterate_meta_filtered (buffer, &state, GST_VIDEO_REGION_OF_INTEREST_META_API_TYPE);
  while (meta && index-- > 0);
  return (GstVideoRegionOfInterestMeta *) meta;
}

static gboolean
transform (GstBuffer * to, GstCustomMeta * meta, GstBuffer * from, GQuark type, gpointer data, gpointer user_data)
{
  MotionMetaKind kind = GPOINTER_TO_INT (user_data);
  const GstStructure *fields = gst_custom_meta_get_structure (meta);
  GstStructure *copy;

  if (GST_VIDEO_META_TRANSFORM_IS_SCALE (type)) {
    const GstVideoMetaTransform *scale = data;
    const GstVideoInfo *in = scale->in_info, *out = scale->out_info;

    if (in->width != out->width || in->height != out->height)
      return goMetaScale (to, from, kind, in->width, in->height, out->width, out->height);
  } else if (!GST_META_TRANSFORM_IS_COPY (type)) {
    return FALSE;
  }
  if (to == from)
    return TRUE;

  copy = motion_meta_replace (to, kind);
  for (gint i = 0; i < gst_structure_n_fields (fields); i++) {
    const char *name = gst_structure_nth_field_name (fields, i);

    gst_structure_set_value (copy, name, gst_structure_get_value (fields, name));
  }
  return TRUE;
}

void
motion_meta_register (void)
{
  static const char *tags[] = { GST_META_TAG_VIDEO_STR, GST_META_TAG_VIDEO_SIZE_STR, NULL };

  for (gint kind = 0; kind < MOTION_META_KINDS; kind++)
    if (!gst_meta_get_info (names[kind]))
      gst_meta_register_custom (names[kind], tags, transform, GINT_TO_POINTER (kind), NULL);
}
