package background

import (
	"image"
	"math"

	"github.com/gstmotion/gstmotion/algorithms/internal/blob"
)

// Outline returns the mean step of colour across the outline of a blob of the
// foreground, in the image and in the model. An object has its edges in the
// image; the ghost of one that has left has them in the model.
func (m *Model) Outline(im *Image, foreground *blob.Mask, b *blob.Blob) (inImage, inModel float64) {
	var now, was, n int
	cross := func(x, y, dx, dy int) {
		// The edge is blurred, so read a pixel further on both sides.
		out, in := image.Pt(x+2*dx, y+2*dy), image.Pt(x-dx, y-dy)
		if !out.In(foreground.Bounds()) || !in.In(foreground.Bounds()) || foreground.Has((y+dy)*im.Stride+x+dx) {
			return
		}
		i, j := in.Y*im.Stride+in.X, out.Y*im.Stride+out.X
		now, was, n = now+distance(im.At(i), im.At(j)), was+distance(m.At(i), m.At(j)), n+1
	}
	for _, run := range b.Runs {
		cross(run.From, run.Y, -1, 0)
		cross(run.To-1, run.Y, 1, 0)
		for x := run.From; x < run.To; x += 2 {
			cross(x, run.Y, 0, -1)
			cross(x, run.Y, 0, 1)
		}
	}
	if n*n < b.Area { // too little of the outline borders on background to tell
		return 0, 0
	}
	return float64(now) / float64(n), float64(was) / float64(n)
}

// Texture says what has become of the background's texture inside a blob.
type Texture int

// The findings.
const (
	Unclear Texture = iota // there is too little of it to tell
	Shows                  // as under a shadow or a beam of light
	Covered                // as by an object
)

// Texture compares the gradients of the image and the model inside a blob of
// the foreground. It leaves out the rim, which is partly background.
func (m *Model) Texture(im *Image, foreground *blob.Mask, b *blob.Blob) Texture {
	const (
		gap      = 2  // pixels between the two ends of a gradient
		faintest = 6  // levels; less may be noise
		steepest = 16 // levels; keeps a few strong edges from deciding
		fewest   = 10 // gradients
		// The correlations that decide.
		shows, covered = 0.75, 0.45
	)
	var n, nowNow, wasWas, nowWas int
	luma, mean := im.Planes[0], m.mean[0]
	for _, run := range b.Runs {
		up, down := min(gap, run.Y)*im.Stride, min(gap, im.Height-1-run.Y)*im.Stride
		for i := run.Y*im.Stride + run.From + 1; i+gap+1 < run.Y*im.Stride+run.To; i++ {
			if !foreground.Has(i-up) || !foreground.Has(i+down) {
				continue
			}
			now := min(max(int(luma[i+gap])-int(luma[i]), -steepest), steepest)
			was := min(max(int(mean[i+gap]-mean[i])/(1<<fraction), -steepest), steepest)
			if abs(was) >= faintest {
				n++
			} else if abs(now) < 2*faintest {
				continue
			}
			nowNow, wasWas, nowWas = nowNow+now*now, wasWas+was*was, nowWas+now*was
		}
	}
	switch full := math.Sqrt(float64(nowNow) * float64(wasWas)); {
	case n < fewest:
		return Unclear
	case float64(nowWas) > shows*full:
		return Shows
	case float64(nowWas) <= covered*full:
		return Covered
	}
	return Unclear
}

// Shade returns the share of the light, in 256ths, that is left at pixel i if
// it is background in shadow: darker, and of the same hue. Else it returns 0.
func (m *Model) Shade(im *Image, i int) uint8 {
	const (
		darkest = 100 // 256ths
		tint    = 7   // chroma levels; skylight makes shadows a little blue
	)
	now, was := im.At(i), m.At(i)
	if now[0] >= was[0] {
		return 0
	}
	share, stray := int(now[0])<<8/int(was[0]), 0
	for c := 1; c < 3; c++ {
		// Chroma lies between its old value and that value dimmed.
		full, is := int(was[c])-128, int(now[c])-128
		dimmed := full * share / 256
		stray += max(is-max(full, dimmed), min(full, dimmed)-is, 0)
	}
	if share < darkest || stray > tint {
		return 0
	}
	return uint8(share)
}

// Unrest returns the share of the recent past, from 0 to 1, in which the pixels
// of r showed other colours than their usual one with no object there.
func (m *Model) Unrest(r image.Rectangle) float64 {
	r = r.Intersect(m.missed.Bounds())
	sum := float32(0)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for _, layers := range m.behind[y*m.missed.Stride:][r.Min.X:r.Max.X] {
			sum += layers[0].weight + layers[1].weight
		}
	}
	return min(float64(sum)/float64(max(r.Dx()*r.Dy(), 1))/min(m.age+1, dominant), 1)
}
