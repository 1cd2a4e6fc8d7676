//go:build analytics

package tracks_test

import (
	"maps"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/caps/meta"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/replay"
	"github.com/gstmotion/gstmotion/tests/harness"
)

const (
	width  = 320
	source = "videotestsrc num-buffers=1 ! video/x-raw,format=Y444,width=320,height=240 ! "
)

var box = geom.Box{X: 100, Y: 60, W: 80, H: 50}

// detector attaches a face as analytics metadata alone, as upstream's detectors do.
func detector(t *testing.T, id int, at geom.Box) string {
	t.Helper()
	return replay.Element(t, func(_ int, frame *base.Frame) {
		frame.Buffer.AddDetection(&motion.Track{ID: id, Label: "face", Box: at}, frame.Size, meta.Sightings{})
	})
}

// detections returns the objects of a type at the end of a pipeline, by id.
func detections(t *testing.T, description, label string) (found map[int]geom.Box) {
	t.Helper()
	harness.Run(t, description+" ! "+replay.Element(t, func(_ int, frame *base.Frame) {
		found = map[int]geom.Box{}
		for id, box := range frame.Buffer.Detections(label) {
			if _, twice := found[id]; twice {
				t.Errorf("object %d is there twice", id)
			}
			found[id] = box
		}
	}))
	return found
}

func TestUpstreamsOverlayDrawsTracks(t *testing.T) {
	pixels := func(chain string) []byte {
		p := harness.New(t, source+chain)
		p.KeepData = true
		return p.Play().Wait().Frames[0].Data
	}
	plain, drawn := pixels("objectdetectionoverlay"), pixels("siftmeanshift box=100,60,80,50 ! objectdetectionoverlay")
	onEdge, inside := 85*width+100, 85*width+140
	if plain[onEdge] == drawn[onEdge] || plain[inside] != drawn[inside] {
		t.Errorf("the box's edge went from %d to %d, and its inside from %d to %d", plain[onEdge], drawn[onEdge], plain[inside], drawn[inside])
	}
}

func TestDetectionsAreAdopted(t *testing.T) {
	for _, tracker := range []string{"siftmeanshift", "jointregtrack"} {
		list := harness.Run(t, source+detector(t, 0, box)+" ! "+tracker+" roi-type=face").Frames[0].Tracks.List
		if len(list) != 1 || list[0].Box != box {
			t.Errorf("%s follows %+v", tracker, list)
		}
	}
}

func TestDetectionsRelateToTheirIDs(t *testing.T) {
	other := geom.Box{X: 4, Y: 8, W: 20, H: 20}
	got := detections(t, source+detector(t, 7, box)+" ! "+detector(t, 9, other), "face")
	if !maps.Equal(got, map[int]geom.Box{7: box, 9: other}) {
		t.Errorf("the faces are %v", got)
	}
}

func TestStaleTracksAreReplaced(t *testing.T) {
	chain := source + detector(t, 7, box) + ` ! bin.( siftmeanshift name=it box=10,10,40,40 ) ! siftmeanshift name=it box=100,60,80,50`
	if got := detections(t, chain, "object"); !maps.Equal(got, map[int]geom.Box{1: box}) {
		t.Errorf("the tracks are %v", got)
	}
	if got := detections(t, chain, "face"); !maps.Equal(got, map[int]geom.Box{7: box}) {
		t.Errorf("the detector's entries have become %v", got)
	}
}

func TestDetectionsMoveWithThePicture(t *testing.T) {
	shift := geom.Translation(geom.Point{X: -50, Y: 5})
	warp := replay.Element(t, func(_ int, frame *base.Frame) {
		new(meta.Warper).Warp(frame.Buffer, frame.Buffer, motion.View{Size: frame.Size, Now: shift, Before: shift})
	})
	leaving := geom.Box{X: 4, Y: 8, W: 20, H: 20}
	got := detections(t, source+detector(t, 9, leaving)+" ! "+detector(t, 7, box)+" ! "+warp, "face")
	if !maps.Equal(got, map[int]geom.Box{7: {X: 50, Y: 65, W: 80, H: 50}}) {
		t.Errorf("the faces are %v", got)
	}
}
