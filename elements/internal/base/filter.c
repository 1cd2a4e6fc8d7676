#include "filter.h"
#include "_cgo_export.h"

G_DEFINE_ABSTRACT_TYPE (GstMotionFilter, gst_motion_filter, GST_TYPE_BASE_TRANSFORM);

#define SELF(trans) ((GstMotionFilter *) (trans))
#define CLASS(trans) ((GstMotionFilterClass *) G_OBJECT_GET_CLASS (trans))
#define PARENT GST_BASE_TRANSFORM_CLASS (gst_motion_filter_parent_class)

static void
set_earliest (GstMotionFilter * self, GstClockTime earliest)
{
  GST_OBJECT_LOCK (self);
  self->earliest = earliest;
  GST_OBJECT_UNLOCK (self);
}

static gboolean
is_late (GstMotionFilter * self, GstClockTime running_time)
{
  GstClockTime earliest;

  GST_OBJECT_LOCK (self);
  earliest = self->earliest;
  GST_OBJECT_UNLOCK (self);
  return GST_CLOCK_TIME_IS_VALID (earliest) && running_time <= earliest
      && gst_base_transform_is_qos_enabled (&self->parent);
}

static gboolean
start (GstBaseTransform * trans)
{
  set_earliest (SELF (trans), GST_CLOCK_TIME_NONE);
  gst_base_transform_set_passthrough (trans, CLASS (trans)->passes_through);
  return goFilterStart (SELF (trans));
}

static gboolean
stop (GstBaseTransform * trans)
{
  gst_clear_caps (&SELF (trans)->caps);
  goFilterStop (SELF (trans));
  return TRUE;
}

static gboolean
set_caps (GstBaseTransform * trans, GstCaps * in, GstCaps * out)
{
  GstMotionFilter *self = SELF (trans);
  GstStructure *fields = gst_caps_get_structure (in, 0);

  if (self->caps && gst_caps_is_equal (self->caps, in))
    return TRUE;
  if (!gst_structure_has_name (fields, "video/x-raw") || !gst_video_info_from_caps (&self->info, in)) {
    if (CLASS (self)->reads_pixels)
      return FALSE;
    gst_video_info_init (&self->info);
    gst_structure_get_int (fields, "width", &self->info.width);
    gst_structure_get_int (fields, "height", &self->info.height);
    gst_structure_get_fraction (fields, "framerate", &self->info.fps_n, &self->info.fps_d);
    gst_structure_get_fraction (fields, "pixel-aspect-ratio", &self->info.par_n, &self->info.par_d);
  }
  gst_caps_replace (&self->caps, in);
  if (goFilterConfigure (self))
    return TRUE;
  gst_clear_caps (&self->caps);
  return FALSE;
}

static gboolean
sink_event (GstBaseTransform * trans, GstEvent * event)
{
  GstMotionFilter *self = SELF (trans);

  switch (GST_EVENT_TYPE (event)) {
    case GST_EVENT_STREAM_START:
      goFilterDrain (self);
      goFilterReset (self);
      break;
    case GST_EVENT_FLUSH_STOP:
      set_earliest (self, GST_CLOCK_TIME_NONE);
      goFilterReset (self);
      break;
    case GST_EVENT_CAPS:{
      GstCaps *caps;

      gst_event_parse_caps (event, &caps);
      if (self->caps && !gst_caps_is_equal (self->caps, caps))
        goFilterDrain (self);
      break;
    }
    case GST_EVENT_SEGMENT:
    case GST_EVENT_SEGMENT_DONE:
    case GST_EVENT_GAP:
    case GST_EVENT_EOS:
      goFilterDrain (self);
      break;
    default:
      break;
  }
  return PARENT->sink_event (trans, event);
}

/* The parent class never hears of lateness, because it would drop frames. */
static gboolean
src_event (GstBaseTransform * trans, GstEvent * event)
{
  GstQOSType type;
  GstClockTimeDiff lateness;
  GstClockTime timestamp;

  if (GST_EVENT_TYPE (event) != GST_EVENT_QOS)
    return PARENT->src_event (trans, event);

  gst_event_parse_qos (event, &type, NULL, &lateness, &timestamp);
  if (type != GST_QOS_TYPE_THROTTLE && lateness > 0 && GST_CLOCK_TIME_IS_VALID (timestamp))
    set_earliest (SELF (trans), timestamp + 2 * lateness + GST_SECOND / 10);
  else
    set_earliest (SELF (trans), GST_CLOCK_TIME_NONE);
  return gst_pad_push_event (trans->sinkpad, event);
}

static gboolean
query (GstBaseTransform * trans, GstPadDirection direction, GstQuery * query)
{
  if (!PARENT->query (trans, direction, query))
    return FALSE;

  if (GST_QUERY_TYPE (query) == GST_QUERY_LATENCY && direction == GST_PAD_SRC) {
    GstClockTime min, max, own = goFilterLatency (SELF (trans));
    gboolean live;

    gst_query_parse_latency (query, &live, &min, &max);
    gst_query_set_latency (query, live, min + own, GST_CLOCK_TIME_IS_VALID (max) ? max + own : max);
  }
  return TRUE;
}

/* Results describe the whole buffer, so upstream must crop it for real. */
static gboolean
propose_allocation (GstBaseTransform * trans, GstQuery * decided, GstQuery * query)
{
  guint index;

  if (!PARENT->propose_allocation (trans, decided, query))
    return FALSE;
  while (!CLASS (trans)->passes_through && gst_query_find_allocation_meta (query, GST_VIDEO_CROP_META_API_TYPE, &index))
    gst_query_remove_nth_allocation_meta (query, index);
  return TRUE;
}

/* Whether each plane lies inside its mapping. GStreamer believes the caps and
 * the video metadata, and reading what they overstate would crash the host. */
static gboolean
is_whole (const GstVideoFrame * video)
{
  for (guint c = 0; c < GST_VIDEO_FRAME_N_COMPONENTS (video); c++) {
    guint plane = GST_VIDEO_FRAME_COMP_PLANE (video, c);
    const GstMapInfo *map = &video->map[video->meta ? plane : 0];
    gint64 stride = GST_VIDEO_FRAME_PLANE_STRIDE (video, plane);
    gint64 row = GST_VIDEO_FRAME_FORMAT (video) == GST_VIDEO_FORMAT_v210 ? (video->info.width + 5) / 6 * 16
        : GST_VIDEO_FRAME_COMP_WIDTH (video, c) * GST_VIDEO_FRAME_COMP_PSTRIDE (video, c);
    gint64 room = map->data + map->size - (const guint8 *) video->data[plane];

    /* Metadata with a mapping function of its own need not give a size. */
    if (stride < row || (map->size > 0 && room < stride * (GST_VIDEO_FRAME_COMP_HEIGHT (video, c) - 1) + row))
      return FALSE;
  }
  return TRUE;
}

/* Without a reference of its own, the mapping leaves the metadata writable. */
static gboolean
map_frame (GstMotionFilter * self, GstBuffer * buffer, GstVideoFrame * video)
{
  GstVideoMeta *layout = gst_buffer_get_video_meta (buffer);
  GstVideoInfo *info = &self->info;

  if (layout ? layout->format != GST_VIDEO_INFO_FORMAT (info) || layout->width < info->width || layout->height < info->height
      : gst_buffer_get_size (buffer) < info->size)
    return FALSE;
  if (!gst_video_frame_map (video, info, buffer, GST_MAP_READ | GST_VIDEO_FRAME_MAP_FLAG_NO_REF))
    return FALSE;

  /* A decoder's metadata may count its padding as picture. */
  video->info.width = info->width;
  video->info.height = info->height;
  if (is_whole (video))
    return TRUE;
  gst_video_frame_unmap (video);
  return FALSE;
}

static GstFlowReturn
transform_ip (GstBaseTransform * trans, GstBuffer * buffer)
{
  GstMotionFilter *self = SELF (trans);
  GstMotionFrame frame = { buffer, NULL, GST_CLOCK_TIME_NONE, ABS (trans->segment.rate) };
  GstVideoFrame video;
  GstFlowReturn flow;

  if (trans->segment.format == GST_FORMAT_TIME)
    frame.running_time = gst_segment_to_running_time (&trans->segment, GST_FORMAT_TIME, GST_BUFFER_PTS (buffer));
  frame.late = is_late (self, frame.running_time);

  /* An empty buffer that marks a gap has no picture, and must not overtake. */
  if (!CLASS (self)->passes_through && GST_BUFFER_FLAG_IS_SET (buffer, GST_BUFFER_FLAG_GAP)
      && gst_buffer_get_size (buffer) == 0)
    return goFilterDrain (self);
  if (!CLASS (self)->reads_pixels)
    return goFilterProcess (self, &frame);

  if (!map_frame (self, buffer, &video)) {
    GST_ELEMENT_ERROR (self, STREAM, FORMAT,
        ("a buffer of %" G_GSIZE_FORMAT " bytes is no %dx%d %s frame; check the caps, or add rawvideoparse upstream",
            gst_buffer_get_size (buffer), self->info.width, self->info.height, self->info.finfo->name), (NULL));
    return GST_FLOW_ERROR;
  }
  frame.video = &video;
  flow = goFilterProcess (self, &frame);
  gst_video_frame_unmap (&video);
  return flow;
}

static void
gst_motion_filter_class_init (GstMotionFilterClass * klass)
{
  GstBaseTransformClass *trans = &klass->parent;

  trans->start = start;
  trans->stop = stop;
  trans->set_caps = set_caps;
  trans->sink_event = sink_event;
  trans->src_event = src_event;
  trans->query = query;
  trans->propose_allocation = propose_allocation;
  trans->transform_ip = transform_ip;
}

static void
gst_motion_filter_init (GstMotionFilter * self)
{
  gst_video_info_init (&self->info);
  gst_base_transform_set_in_place (&self->parent, TRUE);
  gst_base_transform_set_gap_aware (&self->parent, TRUE);
  gst_base_transform_set_qos_enabled (&self->parent, TRUE);
}
