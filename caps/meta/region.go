package meta

/*
#include "meta.h"

static GQuark
quark_of (_GoString_ text)
{
  g_autofree char *terminated = g_strndup (_GoStringLen (text) ? _GoStringPtr (text) : "", _GoStringLen (text));

  return g_quark_from_string (terminated);
}
*/
import "C"

import (
	"iter"
	"unsafe"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps/fields"
)

func quark(text string) C.GQuark { return C.quark_of(text) }

// Region is a GstVideoRegionOfInterestMeta on a buffer.
type Region struct {
	native *C.GstVideoRegionOfInterestMeta
}

// ID returns the id that the region's maker gave it.
func (r Region) ID() int { return int(r.native.id) }

// Is reports whether the region has the given type.
func (r Region) Is(label string) bool { return r.native.roi_type == quark(label) }

// Box returns the part of the frame that the region covers.
func (r Region) Box() geom.Box {
	return geom.Box{X: float64(r.native.x), Y: float64(r.native.y), W: float64(r.native.w), H: float64(r.native.h)}
}

// SetBox moves the region to the part of box that lies in a frame of the given
// size.
func (r Region) SetBox(box geom.Box, size geom.Size) {
	inside := box.Intersect(size.Box()).Round()
	r.native.x, r.native.y = C.guint(inside.Min.X), C.guint(inside.Min.Y)
	r.native.w, r.native.h = C.guint(inside.Dx()), C.guint(inside.Dy())
}

// AddParam gives the region a parameter with one gint field.
func (r Region) AddParam(name, field string, value int) {
	param := fields.New(name)
	param.SetInt(field, value)
	C.gst_video_region_of_interest_meta_add_param(r.native, (*C.GstStructure)(param.Native()))
}

// Params yields the region's parameters.
func (r Region) Params() iter.Seq[fields.Structure] {
	return func(yield func(fields.Structure) bool) {
		for item := r.native.params; item != nil && yield(fields.Wrap(unsafe.Pointer(item.data))); {
			item = item.next
		}
	}
}

// Regions yields the buffer's regions of interest, whoever made them.
func (b Buffer) Regions() iter.Seq[Region] {
	return func(yield func(Region) bool) {
		for i := C.guint(0); ; i++ {
			if native := C.motion_meta_region(b.native, i); native == nil || !yield(Region{native}) {
				return
			}
		}
	}
}

// AddRegion attaches a track as a region of interest, with the parameter that
// DL Streamer reads its id from. It reports false, and attaches nothing, for a
// track that is lost or outside a frame of the given size.
func (b Buffer) AddRegion(t *motion.Track, size geom.Size) (Region, bool) {
	if t.State == motion.Lost || t.Box.Intersect(size.Box()).Round().Empty() {
		return Region{}, false
	}
	region := Region{C.gst_buffer_add_video_region_of_interest_meta_id(b.native, quark(t.Label), 0, 0, 0, 0)}
	region.native.id = C.gint(t.ID)
	region.SetBox(t.Box, size)
	region.AddParam("object_id", "id", t.ID)
	return region, true
}

// RemoveRegion removes what [Buffer.AddRegion] and [Buffer.AddDetection] made
// of a track.
func (b Buffer) RemoveRegion(t *motion.Track) {
	b.removeAnalytics(t)
	for region := range b.Regions() {
		if region.ID() == t.ID && region.Is(t.Label) && region.Box().Overlap(t.Box) > 0 {
			C.gst_buffer_remove_meta(b.native, &region.native.meta)
			return
		}
	}
}
