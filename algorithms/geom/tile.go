package geom

import "math"

// Tile returns the nth of the boxes of w × h that cover a picture row by row,
// and then again. Neighbours overlap by at least a share of their sides, below
// 1. A box that is larger than the picture is centred on it.
func Tile(size Size, w, h, overlap float64, n int) Box {
	along := func(length int, side float64, n int) (start float64, count int) {
		room := float64(length) - side
		if room <= 0 {
			return room / 2, 1
		}
		steps := int(math.Ceil(room / (side * (1 - overlap))))
		return room * float64(n%(steps+1)) / float64(steps), steps + 1
	}
	x, cols := along(size.Width, w, n)
	y, _ := along(size.Height, h, n/cols)
	return Box{X: x, Y: y, W: w, H: h}
}
