//go:build !nolibav

package mvdecode

/*
#cgo pkg-config: gstreamer-video-1.0 libavcodec libavutil
#include "decoder.h"
*/
import "C"

import (
	"fmt"
	"unsafe"

	"github.com/go-gst/go-glib/glib"
	"github.com/go-gst/go-gst/gst"

	"github.com/gstmotion/gstmotion/caps/meta"
	"github.com/gstmotion/gstmotion/elements/internal/base"
)

// Decoder describes the element.
type Decoder struct{ base.Info }

// Register adds the element to a plugin. Its rank is none, so that decodebin
// never picks it in place of the user's own decoder.
func (d *Decoder) Register(plugin *gst.Plugin) error {
	if !gst.RegisterElement(plugin, d.Name, gst.RankNone, &decoder{info: d.Info}, extendsDecoder{gst.ExtendsElement}) {
		return fmt.Errorf("cannot register the element %s", d.Name)
	}
	return nil
}

// extendsDecoder makes go-glib derive from the C class.
type extendsDecoder struct{ glib.Extendable }

func (extendsDecoder) Type() glib.Type     { return glib.Type(C.gst_mv_decode_get_type()) }
func (extendsDecoder) ClassSize() int64    { return C.sizeof_GstMvDecodeClass }
func (extendsDecoder) InstanceSize() int64 { return C.sizeof_GstMvDecode }

// decoder is an instance. go-glib uses one more of them to stand for the class.
type decoder struct {
	base.Object[settings]
	info      base.Info
	prototype base.Prototype[settings]
	state
}

func (d *decoder) ClassInit(class *glib.ObjectClass) {
	d.prototype = base.NewPrototype(class, d.info, sinkCaps, srcCaps, (*settings).properties)
}

func (d *decoder) New() glib.GoObjectSubclass { return &decoder{Object: d.prototype.New()} }

// call runs a method on behalf of C. A panic in it becomes an element error.
func call(native *C.GstMvDecode, method func(*decoder)) (err error) {
	d := glib.FromObjectUnsafePrivate(unsafe.Pointer(native)).(*decoder)
	defer d.Guard(&err)
	method(d)
	return nil
}

//export goMvDecodeStart
func goMvDecodeStart(self *C.GstMvDecode) C.gboolean {
	if call(self, (*decoder).start) != nil {
		return C.FALSE
	}
	return C.TRUE
}

//export goMvDecodeStop
func goMvDecodeStop(self *C.GstMvDecode) { _ = call(self, (*decoder).stop) }

//export goMvDecodeTune
func goMvDecodeTune(self *C.GstMvDecode, context *C.AVCodecContext) {
	_ = call(self, func(d *decoder) { d.tune(context) })
}

//export goMvDecodeDamage
func goMvDecodeDamage(self *C.GstMvDecode, cause *C.char) {
	_ = call(self, func(d *decoder) { d.damaged(C.GoString(cause)) })
}

//export goMvDecodeShow
func goMvDecodeShow(self *C.GstMvDecode, buffer *C.GstBuffer, picture *C.GstMvPicture, first C.gboolean) C.GstFlowReturn {
	err := call(self, func(d *decoder) { d.show(meta.Wrap(unsafe.Pointer(buffer)), picture, first != 0) })
	return C.GstFlowReturn(base.FlowOf(err))
}
