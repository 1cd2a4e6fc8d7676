#pragma once

#include <gst/video/video.h>

typedef enum
{
  MOTION_META_VECTORS,
  MOTION_META_CAMERA,
  MOTION_META_TRACKS,
  MOTION_META_BODIES,
  MOTION_META_KINDS
} MotionMetaKind;

void motion_meta_register (void);

/* The fields of the buffer's metadata of one kind, or NULL. */
GstStructure *motion_meta_find (GstBuffer * buffer, MotionMetaKind kind);

/* Replaces the buffer's metadata of one kind with an empty one. */
GstStructure *motion_meta_replace (GstBuffer * buffer, MotionMetaKind kind);

void motion_meta_remove (GstBuffer * buffer, MotionMetaKind kind);

/* The buffer's region of interest with the given index, or NULL. */
GstVideoRegionOfInterestMeta *motion_meta_region (GstBuffer * buffer, guint index);
