//go:build !analytics

package meta

import (
	"image"
	"iter"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

// GStreamer before 1.24 has no GstAnalyticsRelationMeta to read or write.

func (Buffer) analyticsDetections(string) iter.Seq2[int, geom.Box] {
	return func(func(int, geom.Box) bool) {}
}

func (Buffer) addAnalytics(*motion.Track, image.Rectangle, Sightings) {}
func (Buffer) removeAnalytics(*motion.Track)                          {}
func (Buffer) warpAnalytics(Buffer, motion.View)                      {}
