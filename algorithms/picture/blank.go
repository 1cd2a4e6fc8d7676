package picture

// Blank reports whether f shows nothing, as after a cut to black: nearly all of
// a sparse grid of its luma is of one level. A small logo does not count.
func (f *Frame) Blank() bool {
	const (
		grid   = 24
		spread = 8    // levels that noise covers
		nearly = 0.98 // of the samples
	)
	var counts [256]int
	var sample [1]uint8
	for y := range grid {
		for x := range grid {
			f.ReadRow(sample[:], Y, (2*x+1)*f.Width/(2*grid), (2*y+1)*f.Height/(2*grid))
			counts[sample[0]]++
		}
	}
	within := 0
	for level, count := range counts {
		within += count
		if level >= spread {
			within -= counts[level-spread]
		}
		if float64(within) >= nearly*grid*grid {
			return true
		}
	}
	return false
}
