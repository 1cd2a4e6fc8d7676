#include "composition.h"

#define FEATURE GST_CAPS_FEATURE_META_GST_VIDEO_OVERLAY_COMPOSITION

static gboolean
has_feature (const GstCaps * caps, guint index)
{
  GstCapsFeatures *features = gst_caps_get_features (caps, index);

  return !gst_caps_features_is_any (features) && gst_caps_features_contains (features, FEATURE);
}

/* Returns one structure of the caps, in system memory, with or without the feature. */
static GstCaps *
variant (const GstCaps * caps, guint index, gboolean featured)
{
  GstCaps *copy = gst_caps_copy_nth (caps, index);

  gst_caps_set_features (copy, 0, gst_caps_features_new (GST_CAPS_FEATURE_MEMORY_SYSTEM_MEMORY, featured ? FEATURE : NULL, NULL));
  return copy;
}

/* The element can add the feature, but not take it away. */
static GstCaps *
transform_caps (GstBaseTransform * trans, GstPadDirection direction, GstCaps * caps, GstCaps * filter)
{
  gboolean adding = direction == GST_PAD_SINK;
  GstCaps *result = gst_caps_copy (caps), *filtered;

  for (guint i = 0; i < gst_caps_get_size (caps); i++)
    if (has_feature (caps, i) != adding)
      result = gst_caps_merge (result, variant (caps, i, adding));
  if (!filter)
    return result;
  filtered = gst_caps_intersect_full (filter, result, GST_CAPS_INTERSECT_FIRST);
  gst_caps_unref (result);
  return filtered;
}

/* Caps alone do not tell, since a sink such as filesink takes any. Elements
 * answer the allocation query only once they have caps. */
static gboolean
downstream_composes (GstPad * pad, GstCaps * plain, GstCaps * featured)
{
  GstCaps *current = gst_pad_get_current_caps (pad);
  GstCaps *asked = current && gst_caps_is_equal (current, featured) ? featured : plain;
  GstQuery *query = gst_query_new_allocation (asked, FALSE);
  gboolean composes;

  if (!current || !gst_caps_is_equal (current, asked))
    gst_pad_set_caps (pad, asked);
  composes = gst_pad_peer_query (pad, query)
      && gst_query_find_allocation_meta (query, GST_VIDEO_OVERLAY_COMPOSITION_META_API_TYPE, NULL);
  /* A flush makes the query fail, so it has to be asked again. */
  if (GST_PAD_IS_FLUSHING (pad))
    gst_pad_mark_reconfigure (pad);
  gst_query_unref (query);
  gst_clear_caps (&current);
  return composes;
}

static GstCaps *
fixate_caps (GstBaseTransform * trans, GstPadDirection direction, GstCaps * caps, GstCaps * allowed)
{
  GstCaps *plain = variant (caps, 0, FALSE), *featured = variant (caps, 0, TRUE);
  gboolean attach = gst_caps_can_intersect (allowed, featured)
      && (!gst_caps_can_intersect (allowed, plain) || downstream_composes (trans->srcpad, plain, featured));

  gst_caps_unref (allowed);
  gst_caps_unref (attach ? plain : featured);
  return attach ? featured : plain;
}

void
motion_overlay_negotiate (GstBaseTransformClass * klass)
{
  klass->transform_caps = transform_caps;
  klass->fixate_caps = fixate_caps;
}

gboolean
motion_overlay_attaches (GstBaseTransform * trans)
{
  GstCaps *caps = gst_pad_get_current_caps (trans->srcpad);
  gboolean attaches = caps && has_feature (caps, 0);

  gst_clear_caps (&caps);
  return attaches;
}
