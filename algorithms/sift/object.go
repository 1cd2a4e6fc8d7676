package sift

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/algorithms/ransac"
)

const (
	// objectSide is the size, in samples, at which a square object is read,
	// unless that enlarges it more than maxZoom times.
	objectSide = 80.0
	maxZoom    = 2.0
	// longestObject bounds the longer side, in samples, so that it fits a tile.
	longestObject = 160.0
	// tileSide is the side, in samples, of the part of a frame that one step
	// of a sweep reads.
	tileSide = 288.0
	// tolerance is the error of a good match, in samples.
	tolerance = 3.0
	// maxScale and maxStretch bound a believable change of size, and of one
	// axis against the other.
	maxScale   = 3.0
	maxStretch = 1.5
)

// Object is the features of a target, as it looked in one frame.
type Object struct {
	Box geom.Box // where it was

	features []Feature
	pairs    []ransac.Pair
}

// Zoom returns the enlargement at which to extract features for an object of
// the size of box. It makes the cost the same for all objects but small ones.
func Zoom(box geom.Box) float64 {
	return min(objectSide/math.Sqrt(box.Area()), longestObject/max(box.W, box.H), maxZoom)
}

// Learn makes o what lies in a box of f.
func (o *Object) Learn(e *Extractor, f *picture.Frame, box geom.Box) {
	const context = 1.4 // for the descriptors of features near the edge
	o.Box = box
	o.features = slices.DeleteFunc(e.Extract(o.features[:0], f, box.Scale(context), Zoom(box)),
		func(feature Feature) bool { return !box.Contains(feature.At) })
}

// Len returns the number of the object's features.
func (o *Object) Len() int { return len(o.features) }

// Sighting is the evidence of an object among features.
type Sighting struct {
	Matches []ransac.Pair // valid until the object is used again
	Map     geom.Affine   // from where it was learnt
	Inliers int           // 0 if the matches give no believable map
}

// Find looks for the object among features.
func (o *Object) Find(features []Feature, estimator *ransac.Estimator) Sighting {
	o.pairs = Match(o.pairs[:0], o.features, features)
	estimator.Tolerance = tolerance / Zoom(o.Box)
	fit, ok := estimator.Fit(o.pairs)
	if !ok || !believable(fit.Map) {
		return Sighting{Matches: o.pairs}
	}
	return Sighting{Matches: o.pairs, Map: fit.Map, Inliers: len(fit.Inliers)}
}

// believable reports whether m neither mirrors, nor scales or stretches much.
func believable(m geom.Affine) bool {
	det, squares := m.Det(), m.A*m.A+m.B*m.B+m.C*m.C+m.D*m.D
	return det > 1/(maxScale*maxScale) && det < maxScale*maxScale && squares < (maxStretch+1/maxStretch)*det
}

// Sweep appends to dst the features in the nth part of f, for a search for an
// object of the size of box. The parts cost the same, overlap by about that
// size, and cover the frame again and again as n rises.
func (e *Extractor) Sweep(dst []Feature, f *picture.Frame, box geom.Box, n int) []Feature {
	zoom := Zoom(box)
	part := geom.Tile(f.Size, tileSide/zoom, tileSide/zoom, objectSide/tileSide, n)
	return e.Extract(dst, f, part, zoom)
}
