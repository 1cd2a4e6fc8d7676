// Package caps says which raw video the elements take, and turns a mapped
// GStreamer frame into the view that the algorithms read.
package caps

import (
	"fmt"
	"strings"
)

// The sizes that negotiate.
const (
	MinSide   = 16
	MaxWidth  = 8192
	MaxHeight = 4320
)

// Any is the caps of an element that passes every kind of buffer.
const Any = "ANY"

// Formats returns the pixel formats that every analyser reads.
func Formats() []string {
	return []string{
		"I420", "YV12", "NV12", "NV21", "Y42B", "Y444", "YUY2", "UYVY",
		"v210", "P010_10LE", "I420_10LE", "I422_10LE", "Y444_10LE",
		"RGBx", "BGRx", "xRGB", "xBGR", "RGBA", "BGRA", "ARGB", "ABGR", "RGB", "BGR",
		"GRAY8", "GRAY16_LE",
	}
}

// Raw returns the caps of raw video in the given formats.
func Raw(formats []string) string {
	return fmt.Sprintf("video/x-raw, format=(string){ %s }, width=(int)[ %d, %d ], height=(int)[ %d, %d ], "+
		"framerate=(fraction)[ 0/1, 2147483647/1 ]", strings.Join(formats, ", "), MinSide, MaxWidth, MinSide, MaxHeight)
}
