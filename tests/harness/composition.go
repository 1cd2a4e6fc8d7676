package harness

// #cgo pkg-config: gstreamer-video-1.0
// #include <gst/video/video.h>
import "C"

import (
	"image"
	"unsafe"

	"github.com/gstmotion/gstmotion/caps/meta"
)

// Overlays returns the rectangles of a buffer's first overlay composition, as
// a sink would take them. Their bounds are their places in the frame.
func Overlays(buffer meta.Buffer) (overlays []*image.RGBA) {
	attached := (*C.GstVideoOverlayCompositionMeta)(unsafe.Pointer(
		C.gst_buffer_get_meta((*C.GstBuffer)(buffer.Native()), C.gst_video_overlay_composition_meta_api_get_type())))
	if attached == nil {
		return nil
	}
	for i := range C.gst_video_overlay_composition_n_rectangles(attached.overlay) {
		rectangle := C.gst_video_overlay_composition_get_rectangle(attached.overlay, i)
		var x, y C.gint
		var width, height C.guint
		C.gst_video_overlay_rectangle_get_render_rectangle(rectangle, &x, &y, &width, &height)
		img := image.NewRGBA(image.Rect(0, 0, int(width), int(height)).Add(image.Pt(int(x), int(y))))
		pixels := C.gst_video_overlay_rectangle_get_pixels_argb(rectangle, C.GST_VIDEO_OVERLAY_FORMAT_FLAG_PREMULTIPLIED_ALPHA)
		C.gst_buffer_extract(pixels, 0, C.gpointer(&img.Pix[0]), C.gsize(len(img.Pix)))
		for k := 0; k < len(img.Pix); k += 4 {
			img.Pix[k], img.Pix[k+2] = img.Pix[k+2], img.Pix[k] // from BGRA
		}
		overlays = append(overlays, img)
	}
	return overlays
}
