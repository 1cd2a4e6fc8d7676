package background

import "math"

const (
	// lightSamples is about how many pixels are read to follow the light.
	lightSamples = 1200
	// A picture is in colour if this share of its pixels are, and monochrome if
	// only that.
	colourful, colourless = 0.5, 0.05
	// quiet is the median error up to which the light has not changed.
	quiet = 1
	// loudest bounds the noise, so that an unrelated picture does not pass for it.
	loudest = 12
)

// light is the pixels that are read to follow the light.
type light struct {
	was, is []Color
}

// tone is a linear map of one component.
type tone struct{ gain, offset float64 }

func (t tone) apply(v float64) float64 { return min(max(t.gain*v+t.offset, 0), 255) }

// relight follows a change of exposure, light or white balance that affects the
// whole picture. It returns the median distance between image and model that
// remains, and false if only one of the two is in colour.
func (m *Model) relight(im *Image) (noise float64, ok bool) {
	l := &m.light
	l.was, l.is = l.was[:0], l.is[:0]
	step := max(int(math.Sqrt(float64(im.Width*im.Height)/lightSamples)), 1)
	for y := 0; y < im.Height; y += step {
		for x := y / step % step; x < im.Width; x += step {
			if i := y*im.Stride + x; !m.missed.Has(i) {
				l.was, l.is = append(l.was, m.At(i)), append(l.is, im.At(i))
			}
		}
	}
	if was, is := saturation(l.was), saturation(l.is); max(was, is) > colourful && min(was, is) < colourless {
		return 0, false
	}
	for c := range m.mean {
		spread := l.spread(c, tone{gain: 1})
		if spread > quiet {
			// A fit to noise alone would flatten the model, so it must earn its use.
			if t, left := l.fit(c); left < 0.75*spread {
				m.retone(c, t)
				spread = left
			}
		}
		noise += spread * float64(min(c+1, 2))
	}
	return min(noise, loudest), true
}

// saturation returns the share of colours that are not grey.
func saturation(colors []Color) float64 {
	sum := 0
	for _, c := range colors {
		if abs(int(c[1])-128)+abs(int(c[2])-128) > 3 {
			sum++
		}
	}
	return float64(sum) / float64(max(len(colors), 1))
}

// spread returns the median error of t on component c.
func (l *light) spread(c int, t tone) float64 {
	var counts [256]int
	for i := range l.was {
		counts[int(math.Abs(t.apply(float64(l.was[i][c]))-float64(l.is[i][c]))+0.5)]++
	}
	median, left := 0, len(l.was)/2
	for ; left > counts[median]; median++ {
		left -= counts[median]
	}
	return float64(median)
}

// fit returns the tone that maps the model's component c to the image's, by
// least trimmed squares, and its spread.
func (l *light) fit(c int) (tone, float64) {
	const (
		rounds = 5
		ridge  = 2 // keeps the gain of a flat picture at 1
	)
	t, limit, spread := tone{gain: 1}, 2*l.spread(c, tone{gain: 1}), 0.0
	for range rounds {
		var n, sx, sy, sxx, sxy float64
		for i := range l.was {
			if x, y := float64(l.was[i][c]), float64(l.is[i][c]); math.Abs(t.apply(x)-y) <= limit {
				n, sx, sy, sxx, sxy = n+1, sx+x, sy+y, sxx+x*x, sxy+x*y
			}
		}
		// Wild gains would fit any picture that is nearly flat.
		t.gain = min(max((sxy-sx*sy/n+ridge*n)/(sxx-sx*sx/n+ridge*n), 0.2), 5)
		t.offset = (sy - t.gain*sx) / n
		spread = l.spread(c, t)
		limit = 2*spread + 1
	}
	return t, spread
}

// retone maps component c of every layer.
func (m *Model) retone(c int, t tone) {
	const one = 1 << fraction
	var table [256]uint8
	for v := range table {
		table[v] = uint8(t.apply(float64(v)) + 0.5)
	}
	gain, offset := int(t.gain*4096), int(t.offset*one)
	stride := m.missed.Stride
	for y := range m.size.Height {
		for i := y * stride; i < y*stride+m.size.Width; i++ {
			m.mean[c][i] = int16(min(max(int(m.mean[c][i])*gain>>12+offset, 0), 255*one))
			layers := &m.behind[i]
			layers[0].color[c], layers[1].color[c] = table[layers[0].color[c]], table[layers[1].color[c]]
		}
	}
}
