// Package inspect describes the plugin's elements as GStreamer sees them, for
// the element reference and for the tests that go through every element.
package inspect

/*
#cgo pkg-config: gstreamer-1.0
#include <gst/gst.h>
*/
import "C"

import (
	"cmp"
	"iter"
	"slices"
	"unsafe"
)

// Element is one element of the plugin.
type Element struct {
	Name, Title, Description string
	Sink, Source             []Caps
	Properties               []Property // its own, not those of its parent classes
	Signals                  []Signal
}

// Caps is one structure of a pad template.
type Caps struct {
	Media  string // with its features; "ANY" for any
	Fields [][2]string
}

// Signal is an action signal. Types have their GObject names.
type Signal struct {
	Name   string
	Params []string
	Result string
}

// Elements returns the elements in the order of their names. The plugin must
// be registered.
func Elements() []Element {
	plugin := C.CString("motion")
	defer C.free(unsafe.Pointer(plugin))
	features := C.gst_registry_get_feature_list_by_plugin(C.gst_registry_get(), plugin)
	defer C.gst_plugin_feature_list_free(features)

	var elements []Element
	for factory := range items(features) {
		elements = append(elements, describe((*C.GstElementFactory)(factory)))
	}
	slices.SortFunc(elements, func(a, b Element) int { return cmp.Compare(a.Name, b.Name) })
	return elements
}

func items(list *C.GList) iter.Seq[C.gpointer] {
	return func(yield func(C.gpointer) bool) {
		for item := list; item != nil && yield(item.data); {
			item = item.next
		}
	}
}

// take returns the text of a C string, and frees it.
func take(text *C.gchar) string {
	defer C.g_free(C.gpointer(text))
	return C.GoString(text)
}

func typeName(t C.GType) string { return C.GoString(C.g_type_name(t)) }

func describe(factory *C.GstElementFactory) Element {
	metadata := func(key string) string {
		native := C.CString(key)
		defer C.free(unsafe.Pointer(native))
		return C.GoString(C.gst_element_factory_get_metadata(factory, native))
	}
	gtype := C.gst_element_factory_get_element_type(factory)
	class := C.g_type_class_ref(gtype)
	defer C.g_type_class_unref(class)

	e := Element{
		Name:  take(C.gst_object_get_name((*C.GstObject)(unsafe.Pointer(factory)))),
		Title: metadata("long-name"), Description: metadata("description"),
		Properties: properties((*C.GObjectClass)(class)), Signals: signals(gtype),
	}
	for item := range items(C.gst_element_class_get_pad_template_list((*C.GstElementClass)(class))) {
		template := (*C.GstPadTemplate)(item)
		if template.direction == C.GST_PAD_SINK {
			e.Sink = structures(template.caps)
		} else {
			e.Source = structures(template.caps)
		}
	}
	return e
}

func structures(caps *C.GstCaps) []Caps {
	if C.gst_caps_is_any(caps) != 0 {
		return []Caps{{Media: "ANY"}}
	}
	var list []Caps
	for i := range C.gst_caps_get_size(caps) {
		s := C.gst_caps_get_structure(caps, i)
		one := Caps{Media: C.GoString(C.gst_structure_get_name(s))}
		if features := take(C.gst_caps_features_to_string(C.gst_caps_get_features(caps, i))); features != "memory:SystemMemory" {
			one.Media += "(" + features + ")"
		}
		for k := range C.guint(C.gst_structure_n_fields(s)) {
			name := C.gst_structure_nth_field_name(s, k)
			one.Fields = append(one.Fields, [2]string{C.GoString(name), valueText(C.gst_structure_get_value(s, name))})
		}
		list = append(list, one)
	}
	return list
}

func signals(gtype C.GType) []Signal {
	var count C.guint
	ids := C.g_signal_list_ids(gtype, &count)
	defer C.g_free(C.gpointer(ids))
	var list []Signal
	for _, id := range unsafe.Slice(ids, count) {
		var query C.GSignalQuery
		C.g_signal_query(id, &query)
		signal := Signal{Name: C.GoString(query.signal_name), Result: typeName(query.return_type)}
		for _, param := range unsafe.Slice(query.param_types, query.n_params) {
			signal.Params = append(signal.Params, typeName(param))
		}
		list = append(list, signal)
	}
	slices.SortFunc(list, func(a, b Signal) int { return cmp.Compare(a.Name, b.Name) })
	return list
}
