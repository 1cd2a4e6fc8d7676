//go:build analytics

package meta

// #cgo pkg-config: gstreamer-analytics-1.0
// #include "analytics.h"
import "C"

import (
	"image"
	"iter"
	"unsafe"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

func boxOf(d *C.MotionDetection) geom.Box {
	return geom.Box{X: float64(d.x), Y: float64(d.y), W: float64(d.w), H: float64(d.h)}
}

func place(d *C.MotionDetection, r image.Rectangle) {
	d.x, d.y, d.w, d.h = C.gint(r.Min.X), C.gint(r.Min.Y), C.gint(r.Dx()), C.gint(r.Dy())
}

func (b Buffer) readAnalytics() []C.MotionDetection {
	detections := make([]C.MotionDetection, C.motion_analytics_read(b.native, nil, 0))
	C.motion_analytics_read(b.native, unsafe.SliceData(detections), C.guint(len(detections)))
	return detections
}

func (b Buffer) analyticsDetections(label string) iter.Seq2[int, geom.Box] {
	return func(yield func(int, geom.Box) bool) {
		wanted := quark(label)
		for _, d := range b.readAnalytics() {
			if d.label == wanted && !yield(int(d.track), boxOf(&d)) {
				return
			}
		}
	}
}

func (b Buffer) addAnalytics(t *motion.Track, inside image.Rectangle, seen Sightings) {
	d := C.MotionDetection{label: quark(t.Label), confidence: C.gfloat(t.Confidence), track: C.guint64(t.ID)}
	place(&d, inside)
	C.motion_analytics_add(b.native, d, C.GstClockTime(seen.First), C.GstClockTime(seen.Last))
}

func (b Buffer) removeAnalytics(t *motion.Track) {
	detections := b.readAnalytics()
	for i := range detections {
		if d := &detections[i]; int(d.track) == t.ID && d.label == quark(t.Label) && boxOf(d).Overlap(t.Box) > 0 {
			d.w = 0
			C.motion_analytics_rewrite(b.native, b.native, &detections[0])
			return
		}
	}
}

func (b Buffer) warpAnalytics(from Buffer, view motion.View) {
	detections := from.readAnalytics()
	if len(detections) == 0 {
		return
	}
	for i := range detections {
		d := &detections[i]
		place(d, view.Now.ApplyBox(boxOf(d)).Intersect(view.Size.Box()).Round())
	}
	C.motion_analytics_rewrite(b.native, from.native, &detections[0])
}
