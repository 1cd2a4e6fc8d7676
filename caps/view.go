package caps

// #cgo pkg-config: gstreamer-video-1.0
// #include <gst/video/video.h>
import "C"

import (
	"unsafe"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

// View returns the view of a mapped GstVideoFrame in one of [Formats]. It is
// valid until the frame is unmapped. Of an interlaced frame, the view reads
// the field that was captured first.
func View(videoFrame unsafe.Pointer) picture.Frame {
	frame := (*C.GstVideoFrame)(videoFrame)
	format := frame.info.finfo
	view := picture.Frame{
		Size:  geom.Size{Width: int(frame.info.width), Height: int(frame.info.height)},
		Model: model(format),
		Lines: lines(frame),
	}
	for c := range picture.Component(min(format.n_components, 3)) {
		channel, plane := &view.Channels[c], format.plane[c]
		*channel = picture.Channel{
			Stride: int(frame.info.stride[plane]), Step: int(format.pixel_stride[c]), Offset: int(format.poffset[c]),
			SubX: uint(format.w_sub[c]), SubY: uint(format.h_sub[c]), Packing: packing(format),
		}
		switch channel.Packing {
		case picture.V210:
			channel.Step, channel.Offset = [...]int{2, 4, 4}[c], [...]int{1, 0, 2}[c]
		case picture.High16:
			// GStreamer 1.22 counts P010's offsets in samples, not bytes.
			channel.Offset += channel.Offset % 2
		}
		channel.Pix = unsafe.Slice((*uint8)(frame.data[plane]), channel.Stride*view.SizeOf(c).Height)
	}
	return view
}

func model(format *C.GstVideoFormatInfo) picture.Model {
	switch {
	case format.flags&C.GST_VIDEO_FORMAT_FLAG_RGB != 0:
		return picture.RGB
	case format.flags&C.GST_VIDEO_FORMAT_FLAG_GRAY != 0:
		return picture.Grey
	}
	return picture.YUV
}

func packing(format *C.GstVideoFormatInfo) picture.Packing {
	switch {
	case format.format == C.GST_VIDEO_FORMAT_v210:
		return picture.V210
	case format.depth[0] == 8:
		return picture.Bytes
	case format.depth[0]+format.shift[0] == 16:
		return picture.High16
	}
	return picture.Low10
}

func lines(frame *C.GstVideoFrame) picture.Lines {
	switch {
	case frame.flags&C.GST_VIDEO_FRAME_FLAG_INTERLACED == 0:
		return picture.AllLines
	case frame.flags&C.GST_VIDEO_FRAME_FLAG_TFF != 0:
		return picture.TopField
	}
	return picture.BottomField
}
