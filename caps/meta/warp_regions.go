package meta

// #include "meta.h"
import "C"

import "github.com/gstmotion/gstmotion/algorithms/motion"

// WarpRegions moves the buffer's regions of interest, whoever made them, to
// where they are after a change of view. It removes those that leave the picture.
func (b Buffer) WarpRegions(view motion.View) {
	for i := C.guint(0); ; {
		region := Region{C.motion_meta_region(b.native, i)}
		if region.native == nil {
			return
		}
		region.SetBox(view.Now.ApplyBox(region.Box()), view.Size)
		if !region.Box().Empty() || C.gst_buffer_remove_meta(b.native, &region.native.meta) == 0 {
			i++
		}
	}
}
