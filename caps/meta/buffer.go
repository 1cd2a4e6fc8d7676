package meta

// #cgo pkg-config: gstreamer-video-1.0
// #include "meta.h"
import "C"

import (
	"unsafe"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/caps/fields"
)

type kind = C.MotionMetaKind

const (
	vectorsKind kind = C.MOTION_META_VECTORS
	cameraKind  kind = C.MOTION_META_CAMERA
	tracksKind  kind = C.MOTION_META_TRACKS
	bodiesKind  kind = C.MOTION_META_BODIES
)

// Register makes the metadata known to GStreamer. Registering the plugin does
// this, and it must be done before any other use of the package.
func Register() { C.motion_meta_register() }

// Buffer is a GstBuffer that something else holds a reference to.
type Buffer struct{ native *C.GstBuffer }

// Wrap returns the buffer at a C pointer.
func Wrap(native unsafe.Pointer) Buffer { return Buffer{(*C.GstBuffer)(native)} }

// Native returns the C pointer.
func (b Buffer) Native() unsafe.Pointer { return unsafe.Pointer(b.native) }

// find returns the fields of one kind of metadata, and the size of the frame
// that they describe.
func (b Buffer) find(k kind) (s fields.Structure, size geom.Size, ok bool) {
	native := C.motion_meta_find(b.native, k)
	if native == nil {
		return s, size, false
	}
	s = fields.Wrap(unsafe.Pointer(native))
	size = geom.Size{Width: s.Int("width"), Height: s.Int("height")}
	return s, size, size.Width > 0 && size.Height > 0
}

func (b Buffer) replace(k kind, size geom.Size) fields.Structure {
	s := fields.Wrap(unsafe.Pointer(C.motion_meta_replace(b.native, k)))
	s.SetInt("width", size.Width)
	s.SetInt("height", size.Height)
	return s
}
