//go:build !nolibav

/* Turns libavcodec's frames into buffers, and has the vectors attached. */

#include <libavutil/pixdesc.h>

#include "decoder.h"
#include "_cgo_export.h"

#ifdef AV_FRAME_FLAG_INTERLACED
#define IS_INTERLACED(frame) ((frame)->flags & AV_FRAME_FLAG_INTERLACED)
#define IS_TOP_FIRST(frame) ((frame)->flags & AV_FRAME_FLAG_TOP_FIELD_FIRST)
#else
#define IS_INTERLACED(frame) ((frame)->interlaced_frame)
#define IS_TOP_FIRST(frame) ((frame)->top_field_first)
#endif

#define PICTURE_KEY g_quark_from_static_string ("GstMvPicture")

void
gst_mv_picture_free (GstMvPicture * picture)
{
  av_frame_free (&picture->frame);
  g_free (picture);
}

static GstVideoFormat
format_of (const AVFrame * frame)
{
  switch (frame->format) {
    case AV_PIX_FMT_YUV420P:
    case AV_PIX_FMT_YUVJ420P:
      return GST_VIDEO_FORMAT_I420;
    case AV_PIX_FMT_YUV422P:
    case AV_PIX_FMT_YUVJ422P:
      return GST_VIDEO_FORMAT_Y42B;
    case AV_PIX_FMT_YUV444P:
    case AV_PIX_FMT_YUVJ444P:
      return GST_VIDEO_FORMAT_Y444;
    case AV_PIX_FMT_YUV420P10LE:
      return GST_VIDEO_FORMAT_I420_10LE;
    case AV_PIX_FMT_YUV422P10LE:
      return GST_VIDEO_FORMAT_I422_10LE;
    case AV_PIX_FMT_YUV444P10LE:
      return GST_VIDEO_FORMAT_Y444_10LE;
    default:
      return GST_VIDEO_FORMAT_UNKNOWN;
  }
}

/* Fills in what the input caps leave unsaid from what the stream says. */
static void
describe (GstVideoInfo * info, const GstStructure * given, const AVCodecContext * context, const AVFrame * frame)
{
  GstVideoColorimetry *color = &info->colorimetry;

  if (!gst_structure_has_field (given, "pixel-aspect-ratio") && frame->sample_aspect_ratio.num > 0) {
    info->par_n = frame->sample_aspect_ratio.num;
    info->par_d = frame->sample_aspect_ratio.den;
  }
  if (!gst_structure_has_field (given, "framerate") && context->framerate.num > 0) {
    info->fps_n = context->framerate.num;
    info->fps_d = context->framerate.den;
  }
  if (gst_structure_has_field (given, "colorimetry"))
    return;
  if (frame->color_range == AVCOL_RANGE_JPEG)
    color->range = GST_VIDEO_COLOR_RANGE_0_255;
  if (frame->colorspace != AVCOL_SPC_UNSPECIFIED && frame->colorspace != AVCOL_SPC_RGB)
    color->matrix = gst_video_color_matrix_from_iso (frame->colorspace);
  if (frame->color_trc != AVCOL_TRC_UNSPECIFIED)
    color->transfer = gst_video_transfer_function_from_iso (frame->color_trc);
  if (frame->color_primaries != AVCOL_PRI_UNSPECIFIED)
    color->primaries = gst_video_color_primaries_from_iso (frame->color_primaries);
}

static void
report_latency (GstMvDecode * self)
{
  const AVCodecContext *context = self->context;
  const GstVideoInfo *info = &self->output->info;
  gint frames = context->has_b_frames + (context->active_thread_type & FF_THREAD_FRAME ? context->thread_count : 0);
  /* Where the rate is unknown, 25 frames a second errs on the safe side. */
  GstClockTime latency = info->fps_n > 0 ? gst_util_uint64_scale_ceil (frames * GST_SECOND, info->fps_d, info->fps_n)
      : frames * GST_SECOND / 25;
  GstClockTime known;

  gst_video_decoder_get_latency (&self->parent, &known, NULL);
  if (latency != known)
    gst_video_decoder_set_latency (&self->parent, latency, latency);
}

/* libavcodec allocates and frees room for eight vectors a macroblock with every
 * picture. glibc would hand those pages back to the system each time, unless it
 * has once seen a much larger block freed: see M_MMAP_THRESHOLD in mallopt(3). */
static void
spare_heap (const AVFrame * frame)
{
  const gsize largest_noticed = 30 << 20;
  gsize room = (gsize) frame->width * frame->height / (16 * 16) * 8 * sizeof (AVMotionVector);

  av_free (av_malloc (MIN (4 * room, largest_noticed)));
}

static GstFlowReturn
negotiate (GstMvDecode * self, const AVFrame * frame)
{
  GstVideoFormat format = format_of (frame);
  const GstVideoInfo *info = self->output ? &self->output->info : NULL;
  GstVideoInterlaceMode mode = GST_VIDEO_INFO_INTERLACE_MODE (&self->input->info);
  GstPad *pad = self->parent.srcpad;

  if (format == GST_VIDEO_FORMAT_UNKNOWN) {
    GST_ELEMENT_ERROR (self, STREAM, FORMAT,
        ("the stream's pictures are %s, and mvdecode gives only 8-bit and 10-bit YUV; use another decoder and mvextract",
            av_get_pix_fmt_name (frame->format)), (NULL));
    return GST_FLOW_NOT_NEGOTIATED;
  }
  if (info && GST_VIDEO_INFO_FORMAT (info) == format && info->width == frame->width && info->height == frame->height
      && (GST_VIDEO_INFO_IS_INTERLACED (info) || !IS_INTERLACED (frame)) && !gst_pad_needs_reconfigure (pad))
    return GST_FLOW_OK;

  if (mode != GST_VIDEO_INTERLACE_MODE_PROGRESSIVE || IS_INTERLACED (frame))
    mode = GST_VIDEO_INTERLACE_MODE_MIXED;
  g_clear_pointer (&self->output, gst_video_codec_state_unref);
  self->output = gst_video_decoder_set_interlaced_output_state (&self->parent, format, mode, frame->width, frame->height, self->input);
  if (!self->output)
    return GST_FLOW_NOT_NEGOTIATED;
  spare_heap (frame);
  describe (&self->output->info, gst_caps_get_structure (self->input->caps, 0), self->context, frame);
  if (gst_video_decoder_negotiate (&self->parent))
    return GST_FLOW_OK;
  g_clear_pointer (&self->output, gst_video_codec_state_unref);
  return GST_PAD_IS_FLUSHING (pad) ? GST_FLOW_FLUSHING : GST_FLOW_NOT_NEGOTIATED;
}

/* Takes a frame, and crops it. */
static GstMvPicture *
new_picture (AVFrame * frame)
{
  const AVFrameSideData *side = av_frame_get_side_data (frame, AV_FRAME_DATA_MOTION_VECTORS);
  GstMvPicture *picture = g_new0 (GstMvPicture, 1);

  picture->frame = frame;
  picture->left = frame->crop_left;
  picture->top = frame->crop_top;
  av_frame_apply_cropping (frame, AV_FRAME_CROP_UNALIGNED);
  if (side) {
    picture->vectors = (const AVMotionVector *) side->data;
    picture->n_vectors = side->size / sizeof (AVMotionVector);
  }
  if (IS_INTERLACED (frame))
    picture->view.flags = GST_VIDEO_FRAME_FLAG_INTERLACED | (IS_TOP_FIRST (frame) ? GST_VIDEO_FRAME_FLAG_TFF : 0);
  return picture;
}

static void
set_view (GstMvPicture * picture, const GstVideoInfo * info)
{
  picture->view.info = *info;
  for (guint i = 0; i < GST_VIDEO_INFO_N_PLANES (info); i++) {
    picture->view.data[i] = picture->frame->data[i];
    picture->view.info.stride[i] = picture->frame->linesize[i];
  }
}

static void
unref_plane (gpointer plane)
{
  av_buffer_unref ((AVBufferRef **) & plane);
}

/* Returns a buffer that shares the picture's pixels, or NULL. They are read-only,
 * because later pictures are predicted from them. */
static GstBuffer *
share (GstMvPicture * picture)
{
  GstVideoInfo *info = &picture->view.info;
  GstBuffer *buffer = gst_buffer_new ();
  gsize offsets[GST_VIDEO_MAX_PLANES] = { 0 };

  for (guint i = 0; i < GST_VIDEO_INFO_N_PLANES (info); i++) {
    AVBufferRef *plane = av_frame_get_plane_buffer (picture->frame, i);
    gsize size = (gsize) info->stride[i] * GST_VIDEO_INFO_COMP_HEIGHT (info, i);
    guint8 *data = picture->view.data[i];

    if (!plane || data + size > plane->data + plane->size || !(plane = av_buffer_ref (plane))) {
      gst_buffer_unref (buffer);
      return NULL;
    }
    offsets[i] = gst_buffer_get_size (buffer);
    gst_buffer_append_memory (buffer, gst_memory_new_wrapped (GST_MEMORY_FLAG_READONLY, data, size, 0, size, plane, unref_plane));
  }
  gst_buffer_add_video_meta_full (buffer, picture->view.flags, GST_VIDEO_INFO_FORMAT (info), info->width, info->height,
      GST_VIDEO_INFO_N_PLANES (info), offsets, info->stride);
  return buffer;
}

/* Whether the picture's planes, end to end, have the layout that the caps imply. */
static gboolean
is_packed (const GstMvPicture * picture, const GstVideoInfo * info)
{
  gsize size = 0;

  for (guint i = 0; i < GST_VIDEO_INFO_N_PLANES (info); i++) {
    if (picture->frame->linesize[i] != info->stride[i] || size != info->offset[i])
      return FALSE;
    size += (gsize) info->stride[i] * GST_VIDEO_INFO_COMP_HEIGHT (info, i);
  }
  return size == info->size;
}

static GstFlowReturn
copy (GstMvDecode * self, GstVideoCodecFrame * codec_frame, const GstMvPicture * picture)
{
  GstFlowReturn flow = gst_video_decoder_allocate_output_frame (&self->parent, codec_frame);
  GstVideoFrame to;

  if (flow != GST_FLOW_OK)
    return flow;
  if (!gst_video_frame_map (&to, &self->output->info, codec_frame->output_buffer, GST_MAP_WRITE)) {
    GST_ELEMENT_ERROR (self, RESOURCE, WRITE, ("a buffer from the pool downstream cannot be written"), (NULL));
    return GST_FLOW_ERROR;
  }
  gst_video_frame_copy (&to, &picture->view);
  gst_video_frame_unmap (&to);
  return GST_FLOW_OK;
}

static GstBufferFlags
flags_of (const AVFrame * frame)
{
  return (IS_INTERLACED (frame) ? GST_VIDEO_BUFFER_FLAG_INTERLACED : 0)
      | (IS_TOP_FIRST (frame) ? GST_VIDEO_BUFFER_FLAG_TFF : 0)
      | (frame->repeat_pict == 1 ? GST_VIDEO_BUFFER_FLAG_RFF : 0)
      | (frame->decode_error_flags || frame->flags & AV_FRAME_FLAG_CORRUPT ? GST_BUFFER_FLAG_CORRUPTED : 0);
}

GstFlowReturn
gst_mv_decode_output (GstMvDecode * self, GstVideoCodecFrame * codec_frame, AVFrame * frame)
{
  GstMvPicture *picture = new_picture (frame);
  GstFlowReturn flow = negotiate (self, frame);

  if (flow == GST_FLOW_OK) {
    report_latency (self);
    set_view (picture, &self->output->info);
    if (!(self->video_meta || is_packed (picture, &self->output->info)) || !(codec_frame->output_buffer = share (picture)))
      flow = copy (self, codec_frame, picture);
  }
  if (flow != GST_FLOW_OK) {
    gst_mv_picture_free (picture);
    return flow;
  }
  GST_BUFFER_FLAG_SET (codec_frame->output_buffer, flags_of (frame));
  gst_mini_object_set_qdata (GST_MINI_OBJECT (codec_frame->output_buffer), PICTURE_KEY, picture, (GDestroyNotify) gst_mv_picture_free);
  return GST_FLOW_OK;
}

/* Only at the source pad is it known which picture was shown last: the parent
 * class drops late pictures, clips to the segment, and turns reverse play round. */
GstPadProbeReturn
gst_mv_decode_leave (GstPad * pad, GstPadProbeInfo * info, gpointer user_data)
{
  GstMvDecode *self = user_data;
  GstMvPicture *picture;
  GstFlowReturn flow;

  if (!(info->type & GST_PAD_PROBE_TYPE_BUFFER)) {
    if (GST_EVENT_TYPE (info->data) == GST_EVENT_FLUSH_STOP || GST_EVENT_TYPE (info->data) == GST_EVENT_STREAM_START)
      g_clear_pointer (&self->shown, gst_mv_picture_free);
    return GST_PAD_PROBE_OK;
  }
  if (!(picture = gst_mini_object_steal_qdata (info->data, PICTURE_KEY)))
    return GST_PAD_PROBE_OK;

  info->data = gst_buffer_make_writable (info->data);
  flow = goMvDecodeShow (self, info->data, picture, self->shown == NULL);
  g_clear_pointer (&self->shown, gst_mv_picture_free);
  if (flow == GST_FLOW_OK) {
    self->shown = picture;
    return GST_PAD_PROBE_OK;
  }
  gst_mv_picture_free (picture);
  gst_buffer_unref (info->data);
  GST_PAD_PROBE_INFO_FLOW_RETURN (info) = flow;
  return GST_PAD_PROBE_HANDLED;
}
