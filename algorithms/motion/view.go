package motion

import "github.com/gstmotion/gstmotion/algorithms/geom"

// View is a change of the picture's geometry, such as scaling or steadying,
// that results must follow.
type View struct {
	Size   geom.Size   // of the new picture
	Now    geom.Affine // from the old picture to the new one, for this frame
	Before geom.Affine // the same for the previous frame
}

// Scaled returns the view of a stream that is scaled from one size to another.
func Scaled(from, to geom.Size) View {
	resize := geom.Resize(from, to)
	return View{Size: to, Now: resize, Before: resize}
}
