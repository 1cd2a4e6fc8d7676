package background

//go:generate go run -C ../asmgen ./background -out ../background/kernels_amd64.s -stubs ../background/kernels_amd64.go -pkg background

const (
	// fraction is the number of binary places in a mean colour.
	fraction = 6
	// level is the distance between two colours that are one luma level apart.
	// A chroma level counts twice, as chroma has half the noise.
	level = 1 << (fraction - 1)
	// deviations is how many mean deviations a colour may stray and still match.
	deviations = 4
	// farthest is the greatest distance.
	farthest = 1<<15 - 1
)

// front is the front layer of every pixel.
type front struct {
	mean      [3][]int16
	deviation []int16 // mean distance of the matching colours from the mean
}

// match sets the bit of each pixel that is further from the layer than both
// floor and its own deviations allow. It moves the others towards the image by
// rate, in 32768ths.
func (f *front) match(missed []uint64, im *Image, floor, rate int16) {
	if !f.matchSIMD(missed, im, floor, rate) {
		f.matchGo(missed, im, floor, rate)
	}
}

func (f *front) matchGo(missed []uint64, im *Image, floor, rate int16) {
	step := func(d int) int16 { return int16((d*int(rate) + 1<<14) >> 15) }
	clear(missed)
	n := len(f.deviation)
	y, u, v := im.Planes[0][:n], im.Planes[1][:n], im.Planes[2][:n]
	meanY, meanU, meanV := f.mean[0][:n], f.mean[1][:n], f.mean[2][:n]
	for i, deviation := range f.deviation {
		dy, du, dv := int(y[i])<<fraction-int(meanY[i]), int(u[i])<<fraction-int(meanU[i]), int(v[i])<<fraction-int(meanV[i])
		distance := min(abs(dy)>>1+abs(du)+abs(dv), farthest)
		if distance > max(int(floor), deviations*int(deviation)) {
			missed[i>>6] |= 1 << (i & 63)
			continue
		}
		meanY[i] += step(dy)
		meanU[i] += step(du)
		meanV[i] += step(dv)
		f.deviation[i] += step(distance - int(deviation))
	}
}

func abs(v int) int { return max(v, -v) }

// distance returns how far apart two colours are, in luma levels.
func distance(a, b Color) int {
	return abs(int(a[0])-int(b[0])) + 2*(abs(int(a[1])-int(b[1]))+abs(int(a[2])-int(b[2])))
}
