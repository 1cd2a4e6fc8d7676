package geom_test

import (
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

func TestTilesCoverThePictureAndRepeat(t *testing.T) {
	size := geom.Size{Width: 100, Height: 30}
	for n, x := range []float64{0, 30, 60, 0} {
		want := geom.Box{X: x, Y: -5, W: 40, H: 40}
		if got := geom.Tile(size, 40, 40, 0.25, n); got != want {
			t.Errorf("tile %d is %v, want %v", n, got, want)
		}
	}
	if got, want := geom.Tile(size, 50, 20, 0, 3), (geom.Box{X: 50, Y: 10, W: 50, H: 20}); got != want {
		t.Errorf("the last tile is %v, want %v", got, want)
	}
}
