package background

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/gstmotion/gstmotion/algorithms/geom"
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
			at, fx, fy, ok := im.locate(int(q.X*fixed), int(q.Y*fixed))
			if !ok || m.missed.Has(i) {
				continue
			}
			miss := float64(mean[i])/one - float64(im.blend(0, at, fx, fy))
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

// fixed is one pixel in the fixed-point coordinates of warping.
const fixed = 1 << 16

// locate returns the pixel above and left of a fixed-point position, and the
// 256ths that are left over. It reports whether the position is in the image.
func (im *Image) locate(x, y int) (i, fx, fy int, ok bool) {
	return y>>16*im.Stride + x>>16, x >> 8 & 255, y >> 8 & 255, uint(x>>16) < uint(im.Width-1) && uint(y>>16) < uint(im.Height-1)
}

func (im *Image) blend(c, i, fx, fy int) uint8 {
	upper, lower := im.Planes[c][i:i+2], im.Planes[c][i+im.Stride:i+im.Stride+2]
	a, b := int(upper[0])<<8+fx*(int(upper[1])-int(upper[0])), int(lower[0])<<8+fx*(int(lower[1])-int(lower[0]))
	return uint8((a<<8 + fy*(b-a) + 1<<15) >> 16)
}

// Warp sets dst to src as the model's camera would have seen it. What src does
// not show is filled in from the model.
func (m *Model) Warp(dst, src *Image, pose geom.Affine) {
	dx, dy := int(pose.A*fixed), int(pose.C*fixed)
	for y := range dst.Height {
		start := pose.Apply(geom.Point{Y: float64(y)})
		qx, qy := int(start.X*fixed), int(start.Y*fixed)
		for i := y * dst.Stride; i < y*dst.Stride+dst.Width; i, qx, qy = i+1, qx+dx, qy+dy {
			if at, fx, fy, ok := src.locate(qx, qy); ok {
				dst.Planes[0][i], dst.Planes[1][i], dst.Planes[2][i] = src.blend(0, at, fx, fy), src.blend(1, at, fx, fy), src.blend(2, at, fx, fy)
			} else {
				color := m.At(i)
				dst.Planes[0][i], dst.Planes[1][i], dst.Planes[2][i] = color[0], color[1], color[2]
			}
		}
	}
}
