package base

/*
#cgo pkg-config: gstreamer-base-1.0 gstreamer-video-1.0
#include "filter.h"
*/
import "C"

import (
	"fmt"
	"unsafe"

	"github.com/go-gst/go-glib/glib"
	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/elements/internal/prop"
)

// Access says what a filter does with a buffer.
type Access int

// The kinds of access.
const (
	// Pixels reads the picture, and may change the metadata.
	Pixels Access = iota
	// Metadata gets a writable buffer that is not mapped.
	Metadata
	// Observe changes nothing, so the buffer passes untouched.
	Observe
)

// Filter describes an element with one sink and one source pad, which have the
// same caps. S is its settings, and must be a type that no other element uses.
type Filter[S any, P Processor[S]] struct {
	Info
	Caps       string
	Access     Access
	Properties prop.Table[S]
	Signals    []Signal[P]

	// New makes the processor, which lives as long as the element.
	New func(*Element) P

	// Override, if set, is handed the GstBaseTransformClass, to replace virtual
	// methods that the base class leaves alone.
	Override func(class unsafe.Pointer)
}

// Register adds the element to a plugin.
func (f *Filter[S, P]) Register(plugin *gst.Plugin) error {
	if !gst.RegisterElement(plugin, f.Name, gst.RankNone, &class[S, P]{Filter: f}, extendsFilter{gst.ExtendsElement}) {
		return fmt.Errorf("cannot register the element %s", f.Name)
	}
	return nil
}

// extendsFilter makes go-glib derive from the C base class.
type extendsFilter struct{ glib.Extendable }

func (extendsFilter) Type() glib.Type     { return glib.Type(C.gst_motion_filter_get_type()) }
func (extendsFilter) ClassSize() int64    { return C.sizeof_GstMotionFilterClass }
func (extendsFilter) InstanceSize() int64 { return C.sizeof_GstMotionFilter }

// class is what the instances of one filter share. go-glib looks for the
// property methods on it, and calls them on the instances.
type class[S any, P Processor[S]] struct {
	*Filter[S, P]
	Object[S]
	prototype Prototype[S]
}

func (c *class[S, P]) ClassInit(class *glib.ObjectClass) {
	c.prototype = NewPrototype(class, c.Info, c.Caps, c.Caps, c.Properties)
	native := (*C.GstMotionFilterClass)(class.Unsafe())
	native.reads_pixels, native.passes_through = boolean(c.Access == Pixels), boolean(c.Access == Observe)
	for _, signal := range c.Signals {
		signal.install(class)
	}
	if c.Override != nil {
		c.Override(class.Unsafe())
	}
}

func (c *class[S, P]) New() glib.GoObjectSubclass {
	return &instance[S, P]{class: class[S, P]{Filter: c.Filter, Object: c.prototype.New()}}
}

func boolean(value bool) C.gboolean {
	if value {
		return C.TRUE
	}
	return C.FALSE
}

// streamer is an instance, whatever its type parameters.
type streamer interface {
	Guard(err *error)
	start() error
	stop() error
	configure(native *C.GstMotionFilter) error
	reset()
	drain() error
	latency() uint64
	process(native *C.GstMotionFrame) error
}

// call runs one method of an element on behalf of C. What goes wrong in it,
// a panic too, becomes an element error.
func call(native *C.GstMotionFilter, method func(streamer) error) (err error) {
	s := glib.FromObjectUnsafePrivate(unsafe.Pointer(native)).(streamer)
	defer s.Guard(&err)
	return method(s)
}
