package meta

import (
	"iter"
	"time"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

// sameObject is the overlap above which a region of interest and a detection
// of one type are two accounts of one object. Scaling rounds each its own way.
const sameObject = 0.7

// Detections yields the id and box of every object of one type that upstream
// reports, as a region of interest or in a GstAnalyticsRelationMeta. An object
// that is reported in both ways is yielded once. The id of a detection is that
// of its tracking entry, or 0.
func (b Buffer) Detections(label string) iter.Seq2[int, geom.Box] {
	return func(yield func(int, geom.Box) bool) {
		for region := range b.Regions() {
			if region.Is(label) && !yield(region.ID(), region.Box()) {
				return
			}
		}
		for id, box := range b.analyticsDetections(label) {
			if !b.hasRegion(label, id, box) && !yield(id, box) {
				return
			}
		}
	}
}

func (b Buffer) hasRegion(label string, id int, box geom.Box) bool {
	for region := range b.Regions() {
		overlap := region.Box().Overlap(box)
		if region.Is(label) && (overlap > sameObject || overlap > 0 && id != 0 && id == region.ID()) {
			return true
		}
	}
	return false
}

// Sightings is the running times at which a track was first and last seen.
type Sightings struct{ First, Last time.Duration }

// AddDetection attaches a track to the buffer's GstAnalyticsRelationMeta, as a
// detection that relates to a tracking entry. Like [Buffer.AddRegion], it
// leaves out a track that is lost or outside a frame of the given size. It does
// nothing without the build tag analytics.
func (b Buffer) AddDetection(t *motion.Track, size geom.Size, seen Sightings) {
	if inside := t.Box.Intersect(size.Box()).Round(); t.State != motion.Lost && !inside.Empty() {
		b.addAnalytics(t, inside, seen)
	}
}
