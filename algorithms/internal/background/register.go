package background

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/bilinear"
)

const (
	// registerSamples is about how many pixels are read to align an image.
	registerSamples = 2500
	// outlier is the difference of luma from which a pixel counts as foreground
	// in aligning.
	outlier = 24.0
)

// Registrar aligns the images of a shaking camera with a model. A pose is the
// map from the model to an image. The zero value is ready.
type Registrar struct {
	normal       *mat.SymDense
	right, delta mat.VecDense
	solver       mat.Cholesky
}

// Refine returns the best pose near one of two guesses. Summed motion drifts,
// and a large object can mislead it, so the model has the last word.
func (r *Registrar) Refine(m *Model, im *Image, guess, other geom.Affine) geom.Affine {
	if r.normal == nil {
		r.normal = mat.NewSymDense(4, nil)
		r.right.ReuseAsVec(4)
	}
	if other != guess && r.linearize(m, im, other) < 0.9*r.linearize(m, im, guess) {
		guess = other
	}
	r.linearize(m, im, guess)
	if !r.solver.Factorize(r.normal) || r.solver.SolveVecTo(&r.delta, &r.right) != nil {
		return guess
	}
	d, reach := r.delta.RawVector().Data, float64(im.Width)
	return geom.Similarity(im.Center(), 1+d[2]/reach, d[3]/reach, geom.Point{X: d[0], Y: d[1]}).Then(guess)
}

// linearize sets the normal equations of a Gauss-Newton step in shift, scale
// and angle, and returns the mean robust error of the pose.
func (r *Registrar) linearize(m *Model, im *Image, pose geom.Affine) float64 {
	const (
		one     = 1 << fraction
		damping = 2000 // holds the pose still on a picture without texture
	)
	r.normal.Zero()
	r.right.Zero()
	normal, right, mean := r.normal.RawSymmetric().Data, r.right.RawVector().Data, m.mean[0]
	step := max(int(math.Sqrt(float64(im.Width*im.Height)/registerSamples)), 1)
	center, reach, sum, n := im.Center(), float64(im.Width), 0.0, 1.0
	for y := 1; y < im.Height-1; y += step {
		for x := 1 + y/step%step; x < im.Width-1; x += step {
			i, p := y*im.Stride+x, geom.Point{X: float64(x), Y: float64(y)}
			q := pose.Apply(p)
			if !bilinear.Inside(im.Size, q) || m.missed.Has(i) {
				continue
			}
			miss := float64(mean[i])/one - float64(bilinear.At(im.plane(0), q))
			sum, n = sum+min(math.Abs(miss), outlier), n+1
			weight := max(1-miss*miss/(outlier*outlier), 0)
			gx, gy := float64(mean[i+1]-mean[i-1])/(2*one), float64(mean[i+im.Stride]-mean[i-im.Stride])/(2*one)
			p = p.Sub(center).Mul(1 / reach)
			row := [4]float64{gx, gy, gx*p.X + gy*p.Y, gy*p.X - gx*p.Y}
			for a, va := range row {
				right[a] += weight * va * miss
				for b := a; b < 4; b++ {
					normal[4*a+b] += weight * va * row[b]
				}
			}
		}
	}
	for a := range 4 {
		normal[5*a] += damping
	}
	return sum / n
}

// Warp sets dst to src as the model's camera would have seen it. What src does
// not show is filled in from the model.
func (m *Model) Warp(dst, src *Image, pose geom.Affine) {
	for c := range dst.Planes {
		bilinear.Warp(dst.plane(c), src.plane(c), pose)
	}
	fill := func(x, y int) bool {
		if bilinear.Inside(src.Size, pose.Apply(geom.Point{X: float64(x), Y: float64(y)})) {
			return false
		}
		i := y*dst.Stride + x
		color := m.At(i)
		dst.Planes[0][i], dst.Planes[1][i], dst.Planes[2][i] = color[0], color[1], color[2]
		return true
	}
	// Only the ends of a row can lie outside.
	for y := range dst.Height {
		left, right := 0, dst.Width-1
		for left <= right && fill(left, y) {
			left++
		}
		for right > left && fill(right, y) {
			right--
		}
	}
}
