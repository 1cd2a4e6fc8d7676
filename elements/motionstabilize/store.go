package motionstabilize

/*
#cgo pkg-config: gstreamer-video-1.0
#include <gst/video/video.h>

static GstBufferPool *
stabilize_pool_new (const GstVideoInfo * info)
{
  GstBufferPool *pool = gst_buffer_pool_new ();
  GstStructure *config = gst_buffer_pool_get_config (pool);
  GstAllocationParams aligned = {.align = 63 };

  gst_buffer_pool_config_set_params (config, NULL, info->size, 0, 0);
  gst_buffer_pool_config_set_allocator (config, NULL, &aligned);
  if (!gst_buffer_pool_set_config (pool, config) || !gst_buffer_pool_set_active (pool, TRUE))
    gst_clear_object (&pool);
  return pool;
}

// Metadata that describes the other buffer's memory, or keeps it alive, stays behind.
static gboolean
copy_meta (GstBuffer * from, GstMeta ** meta, gpointer to)
{
  const GstMetaInfo *info = (*meta)->info;
  GstMetaTransformCopy whole = { FALSE, 0, -1 };

  if (info->transform_func && info->api != GST_PARENT_BUFFER_META_API_TYPE
      && !gst_meta_api_type_has_tag (info->api, g_quark_from_static_string (GST_META_TAG_MEMORY_STR))
      && !gst_meta_api_type_has_tag (info->api, g_quark_from_static_string ("memory-reference")))
    info->transform_func (to, *meta, from, _gst_meta_transform_copy, &whole);
  return TRUE;
}

static GstBuffer *
stabilize_buffer_like (GstBufferPool * pool, GstBuffer * like)
{
  GQuark used = g_quark_from_static_string ("motionstabilize-used");
  GstBuffer *buffer;

  if (gst_buffer_pool_acquire_buffer (pool, &buffer, NULL) != GST_FLOW_OK)
    return NULL;

  // Nothing else writes the padding of rows, and it must not show the heap.
  if (!gst_mini_object_get_qdata (GST_MINI_OBJECT (buffer), used)) {
    gst_buffer_memset (buffer, 0, 0, gst_buffer_get_size (buffer));
    gst_mini_object_set_qdata (GST_MINI_OBJECT (buffer), used, pool, NULL);
  }
  gst_buffer_copy_into (buffer, like, GST_BUFFER_COPY_FLAGS | GST_BUFFER_COPY_TIMESTAMPS, 0, -1);
  gst_buffer_foreach_meta (like, copy_meta, buffer);
  return buffer;
}
*/
import "C"

import (
	"errors"
	"unsafe"

	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/caps"
	"github.com/gstmotion/gstmotion/caps/meta"
)

var errNoMemory = errors.New("cannot allocate a frame; lower lookahead, or scale the video down upstream")

// store allocates frames from a pool that has no limit. Frames are held as
// copies from it: a decoder or a camera may have only a few buffers, and would
// wait for ever for one that is held.
type store struct {
	pool *C.GstBufferPool
	info C.GstVideoInfo

	frames [2]C.GstVideoFrame // for the two that can be mapped at once
}

func newStore(videoInfo unsafe.Pointer) (*store, error) {
	s := &store{info: *(*C.GstVideoInfo)(videoInfo)}
	if s.pool = C.stabilize_pool_new(&s.info); s.pool == nil {
		return nil, errNoMemory
	}
	return s, nil
}

// close frees the frames, each as soon as it is released. A nil store has none.
func (s *store) close() {
	if s != nil {
		C.gst_buffer_pool_set_active(s.pool, C.FALSE)
		C.gst_object_unref(C.gpointer(s.pool))
	}
}

// derive returns a new buffer with the times, flags and metadata of like, and
// the pixels that fill gives it. The caller must push it or release it.
func (s *store) derive(like meta.Buffer, fill func(picture.Frame)) (meta.Buffer, error) {
	buffer := meta.Wrap(unsafe.Pointer(C.stabilize_buffer_like(s.pool, native(like))))
	if buffer.Native() == nil {
		return buffer, errNoMemory
	}
	if err := s.use(&s.frames[0], buffer, C.GST_MAP_WRITE, fill); err != nil {
		release(buffer)
		return meta.Buffer{}, err
	}
	return buffer, nil
}

// read shows the pixels of a buffer that derive has made.
func (s *store) read(buffer meta.Buffer, show func(picture.Frame)) error {
	return s.use(&s.frames[1], buffer, C.GST_MAP_READ, show)
}

func (s *store) use(frame *C.GstVideoFrame, buffer meta.Buffer, access C.GstMapFlags, visit func(picture.Frame)) error {
	if C.gst_video_frame_map(frame, &s.info, native(buffer), access|C.GST_VIDEO_FRAME_MAP_FLAG_NO_REF) == 0 {
		return errNoMemory
	}
	defer C.gst_video_frame_unmap(frame)
	visit(caps.View(unsafe.Pointer(frame)))
	return nil
}

func native(buffer meta.Buffer) *C.GstBuffer { return (*C.GstBuffer)(buffer.Native()) }

func release(buffer meta.Buffer) { C.gst_mini_object_unref(&native(buffer).mini_object) }
