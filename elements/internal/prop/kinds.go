package prop

/*
#cgo pkg-config: gobject-2.0
#include <glib-object.h>
*/
import "C"

import (
	"strings"
	"unsafe"

	"github.com/go-gst/go-glib/glib"
)

func native(value *glib.Value) *C.GValue { return (*C.GValue)(value.Unsafe()) }

// nick returns the title that editors show for a property's name.
func nick(name string) string {
	return strings.ToUpper(name[:1]) + strings.ReplaceAll(name[1:], "-", " ")
}

// Bool is a gboolean property.
type Bool struct {
	Name, Blurb string
	Value       *bool
	Default     bool
}

func (p Bool) reset()            { *p.Value = p.Default }
func (p Bool) set(v *glib.Value) { *p.Value = C.g_value_get_boolean(native(v)) != 0 }
func (p Bool) get(v *glib.Value) { v.SetBool(*p.Value) }
func (p Bool) spec(flags glib.ParameterFlags) *glib.ParamSpec {
	return glib.NewBoolParam(p.Name, nick(p.Name), p.Blurb, p.Default, flags)
}

// Int is a gint property.
type Int struct {
	Name, Blurb       string
	Value             *int
	Min, Max, Default int
}

func (p Int) reset()            { *p.Value = p.Default }
func (p Int) set(v *glib.Value) { *p.Value = int(C.g_value_get_int(native(v))) }
func (p Int) get(v *glib.Value) { v.SetInt(*p.Value) }
func (p Int) spec(flags glib.ParameterFlags) *glib.ParamSpec {
	return glib.NewIntParam(p.Name, nick(p.Name), p.Blurb, p.Min, p.Max, p.Default, flags)
}

// Uint is a guint property.
type Uint struct {
	Name, Blurb       string
	Value             *uint
	Min, Max, Default uint
}

func (p Uint) reset()            { *p.Value = p.Default }
func (p Uint) set(v *glib.Value) { *p.Value = uint(C.g_value_get_uint(native(v))) }
func (p Uint) get(v *glib.Value) { v.SetUInt(*p.Value) }
func (p Uint) spec(flags glib.ParameterFlags) *glib.ParamSpec {
	return glib.NewUintParam(p.Name, nick(p.Name), p.Blurb, p.Min, p.Max, p.Default, flags)
}

// Float is a gdouble property.
type Float struct {
	Name, Blurb       string
	Value             *float64
	Min, Max, Default float64
}

func (p Float) reset()            { *p.Value = p.Default }
func (p Float) set(v *glib.Value) { *p.Value = float64(C.g_value_get_double(native(v))) }
func (p Float) get(v *glib.Value) { v.SetDouble(*p.Value) }
func (p Float) spec(flags glib.ParameterFlags) *glib.ParamSpec {
	return glib.NewFloat64Param(p.Name, nick(p.Name), p.Blurb, p.Min, p.Max, p.Default, flags)
}

// String is a string property. NULL sets it to "".
type String struct {
	Name, Blurb string
	Value       *string
	Default     string
}

func (p String) reset()            { *p.Value = p.Default }
func (p String) set(v *glib.Value) { *p.Value = C.GoString(C.g_value_get_string(native(v))) }
func (p String) get(v *glib.Value) { v.SetString(*p.Value) }
func (p String) spec(flags glib.ParameterFlags) *glib.ParamSpec {
	return glib.NewStringParam(p.Name, nick(p.Name), p.Blurb, &p.Default, flags)
}

// Enum is a property with a fixed set of choices.
type Enum[T ~int] struct {
	Name, Blurb string
	Type        string // the name of its GType, such as "GstMotionBlockSize"
	Value       *T
	Default     T
	Choices     []Choice[T]
}

// Choice is one value of an [Enum].
type Choice[T ~int] struct {
	Value       T
	Nick, Blurb string
}

func (p Enum[T]) reset()            { *p.Value = p.Default }
func (p Enum[T]) set(v *glib.Value) { *p.Value = T(C.g_value_get_enum(native(v))) }
func (p Enum[T]) get(v *glib.Value) { v.SetEnum(int(*p.Value)) }

// spec registers the enum's type on first use. What it allocates lives as long
// as the type does, which is for ever.
func (p Enum[T]) spec(flags glib.ParameterFlags) *glib.ParamSpec {
	name := C.CString(p.Type)
	gtype := C.g_type_from_name(name)
	if gtype == 0 {
		values := (*C.GEnumValue)(C.g_malloc0_n(C.gsize(len(p.Choices)+1), C.sizeof_GEnumValue))
		for i, c := range p.Choices {
			unsafe.Slice(values, len(p.Choices))[i] = C.GEnumValue{C.gint(c.Value), C.CString(c.Blurb), C.CString(c.Nick)}
		}
		gtype = C.g_enum_register_static(name, values)
	}
	return glib.ToParamSpec(unsafe.Pointer(C.g_param_spec_enum(
		C.CString(p.Name), C.CString(nick(p.Name)), C.CString(p.Blurb), gtype, C.gint(p.Default), C.GParamFlags(flags))))
}
