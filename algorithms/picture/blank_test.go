package picture_test

import (
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

func TestBlank(t *testing.T) {
	for name, c := range map[string]struct {
		luma func(x, y int) int
		want bool
	}{
		"noisy black": {func(x, y int) int { return 14 + (x*7+y*3)%5 }, true},
		"a logo":      {func(x, y int) int { return 200 * max(0, min(1, 10-x, 10-y)) }, true},
		"a ramp":      {func(x, _ int) int { return x / 4 }, false},
	} {
		plane := picture.NewPlane(geom.Size{Width: 100, Height: 100})
		for i := range plane.Pix {
			plane.Pix[i] = uint8(c.luma(i%100, i/100))
		}
		if f := plane.Frame(); f.Blank() != c.want {
			t.Errorf("%s: got %v", name, !c.want)
		}
	}
}
