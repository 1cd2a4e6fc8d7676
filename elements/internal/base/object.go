package base

/*
#include <glib-object.h>

void goMotionGetProperty (GObject * object, guint id, GValue * value, GParamSpec * spec);
*/
import "C"

import (
	"unsafe"

	"github.com/go-gst/go-glib/glib"
	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/elements/internal/prop"
)

const author = "The gstmotion project"

// Info is what gst-inspect-1.0 says of an element.
type Info struct {
	Name        string // of the factory, and of its debug category
	Title       string
	Class       string // such as "Filter/Analyzer/Video"
	Description string
}

// Prototype makes the [Object] of each instance of a class.
type Prototype[S any] struct {
	category *gst.DebugCategory
	newStore func() *prop.Store[S]
}

// NewPrototype gives an element class its description, pads, properties and
// debug category. Only an element that is no [Filter] calls it itself.
func NewPrototype[S any](class *glib.ObjectClass, info Info, sinkCaps, srcCaps string, table prop.Table[S]) Prototype[S] {
	// go-glib's get_property copies from a value that a finalizer may free meanwhile.
	(*C.GObjectClass)(class.Unsafe()).get_property = (*[0]byte)(C.goMotionGetProperty)
	element := gst.ToElementClass(class)
	element.SetMetadata(info.Title, info.Class, info.Description, author)
	element.AddPadTemplate(gst.NewPadTemplate("sink", gst.PadDirectionSink, gst.PadPresenceAlways, gst.NewCapsFromString(sinkCaps)))
	element.AddPadTemplate(gst.NewPadTemplate("src", gst.PadDirectionSource, gst.PadPresenceAlways, gst.NewCapsFromString(srcCaps)))
	return Prototype[S]{
		category: gst.NewDebugCategory(info.Name, gst.DebugColorNone, info.Title),
		newStore: prop.Install(class, table),
	}
}

// New returns the object of a new instance.
func (p Prototype[S]) New() Object[S] {
	return Object[S]{Element: Element{category: p.category}, store: p.newStore()}
}

// Object is the part of an element that does not depend on its parent class:
// the [Element] and its settings. Its exported methods serve go-glib.
type Object[S any] struct {
	Element
	store *prop.Store[S]
}

// InstanceInit binds the object to its GstElement.
func (o *Object[S]) InstanceInit(object *glib.Object) { o.bind(object) }

// SetProperty implements GObject's set_property.
func (o *Object[S]) SetProperty(_ *glib.Object, index uint, value *glib.Value) {
	defer o.Guard(new(error))
	if err := o.store.Set(index, value); err != nil {
		o.Warn(err)
	}
}

func (o *Object[S]) read(index uint, value *glib.Value) {
	defer o.Guard(new(error))
	o.store.Get(index, value)
}

//export goMotionGetProperty
func goMotionGetProperty(object *C.GObject, id C.guint, value *C.GValue, _ *C.GParamSpec) {
	reader := glib.FromObjectUnsafePrivate(unsafe.Pointer(object)).(interface{ read(uint, *glib.Value) })
	reader.read(uint(id-1), glib.ValueFromNative(unsafe.Pointer(value)))
}

// Settings returns a copy of the settings.
func (o *Object[S]) Settings() S { return o.store.Settings() }

// Begin says that the element starts to stream, which fixes its name and the
// properties marked [prop.UntilReady].
func (o *Object[S]) Begin() {
	o.name = o.object.GetName()
	o.store.SetStreaming(true)
}

// End undoes [Object.Begin].
func (o *Object[S]) End() { o.store.SetStreaming(false) }
