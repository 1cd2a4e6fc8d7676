package prop

import (
	"fmt"
	"math"

	"github.com/go-gst/go-glib/glib"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// Threads is the row of the n-threads property; see parallel.Threads.
func Threads(value *uint) Property {
	return Uint{
		Name: "n-threads", Value: value, Max: 64,
		Blurb: "Number of threads (0: one for each 1920x1080 pixels, up to one a processor); results do not depend on it",
	}
}

// Seed is the row of the seed property.
func Seed(value *uint) Property {
	return UntilReady(Uint{
		Name: "seed", Value: value, Max: math.MaxUint32, Default: 1,
		Blurb: "Seed of the random numbers; the same input and seed give the same output",
	})
}

// Mask is the row of the mask property.
func Mask(value *BoxList) Property {
	return Boxes{Name: "mask", Value: value, Blurb: "Rectangles to ignore, as x,y,w,h in pixels, several joined by ';'"}
}

// Boxes is a string property that holds rectangles.
type Boxes struct {
	Name, Blurb string
	Value       *BoxList
}

// BoxList is the value of a [Boxes] property.
type BoxList struct {
	name, text string
	boxes      []geom.Box
	err        error
}

// In returns the boxes for a frame of the given size; they must not be changed.
// Text that is malformed, or a box wholly outside the frame, is an error.
func (l *BoxList) In(size geom.Size) ([]geom.Box, error) {
	err := l.err
	for _, b := range l.boxes {
		if b.Intersect(size.Box()).Empty() {
			err = fmt.Errorf("%g,%g,%g,%g is outside the frame", b.X, b.Y, b.W, b.H)
		}
	}
	if err != nil {
		return nil, fmt.Errorf("property %s: %w; give x,y,w,h in pixels of the %dx%d frame, several joined by ';'",
			l.name, err, size.Width, size.Height)
	}
	return l.boxes, nil
}

func (p Boxes) text() String { return String{Name: p.Name, Blurb: p.Blurb, Value: &p.Value.text} }

func (p Boxes) reset()                                         { *p.Value = BoxList{name: p.Name} }
func (p Boxes) get(v *glib.Value)                              { p.text().get(v) }
func (p Boxes) spec(flags glib.ParameterFlags) *glib.ParamSpec { return p.text().spec(flags) }
func (p Boxes) set(v *glib.Value) {
	p.text().set(v)
	p.Value.boxes, p.Value.err = geom.ParseBoxes(p.Value.text)
}
