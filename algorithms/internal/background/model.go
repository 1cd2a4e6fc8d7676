// Package background models what a fixed camera sees when nothing is there.
//
// Each pixel has three layers of colour. The front layer is an adaptive mean
// with a mean deviation, and explains nearly every pixel, so it alone is on the
// fast path. The two behind it hold the other colours that the pixel has shown,
// with the time for which it showed them. One that has lasted is confident, and
// counts as background too: a leaf and the sky behind it, or a parked car and
// the road under it.
//
// All times are in seconds.
package background

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/blob"
)

const (
	// adaptTime is the time constant of the front layer.
	adaptTime = 6.0
	// adaptStep is the least time between its updates; smaller steps would be
	// lost to rounding.
	adaptStep = 0.1
	// fadeTime is the time constant with which the other layers lose weight.
	fadeTime = 40.0
	// confident is the weight from which a layer is background.
	confident = 3.0
	// dominant is the weight at which a layer comes to the front.
	dominant = 8.0
	// briefest is the least weight that outvotes the first frame.
	briefest = 0.6
	// longestLook is the most weight that one frame gives.
	longestLook = 1.0
	// noiseMargin is the least distance of foreground, in median distances.
	noiseMargin = 3.5
)

// layer is a colour behind the front layer.
type layer struct {
	color  Color
	weight float32 // the time for which it was seen, faded
}

// Model is the background of one view.
type Model struct {
	front
	size   geom.Size
	behind [][2]layer
	missed *blob.Mask // the pixels that the front layer did not explain
	light  light

	age, sinceAdapted, sinceFaded float64
	tolerance                     int // of the last frame, in luma levels
}

// New returns a model for images of the given size. It must be started.
func New(size geom.Size) *Model {
	n := blob.Stride(size.Width) * size.Height
	m := &Model{size: size, behind: make([][2]layer, n), missed: blob.NewMask(size)}
	m.deviation = make([]int16, n)
	for c := range m.mean {
		m.mean[c] = make([]int16, n)
	}
	return m
}

// Start forgets everything, and takes an image as the background.
func (m *Model) Start(im *Image) {
	for c, plane := range im.Planes {
		for i, sample := range plane {
			m.mean[c][i] = int16(sample) << fraction
		}
	}
	clear(m.deviation)
	clear(m.behind)
	clear(m.missed.Words)
	m.age, m.sinceAdapted, m.sinceFaded = 0, 0, 0
}

// At returns the colour of the front layer at pixel i.
func (m *Model) At(i int) Color {
	const half = 1 << (fraction - 1)
	return Color{uint8((m.mean[0][i] + half) >> fraction), uint8((m.mean[1][i] + half) >> fraction), uint8((m.mean[2][i] + half) >> fraction)}
}

// Subtract sets foreground to the pixels of im that no confident layer
// explains, and adapts the front layer to the light and to the pixels that it
// does explain. Contrast is the least distance of foreground, in luma levels.
//
// It reports false if the camera has switched between colour and monochrome;
// the model must then be started again.
func (m *Model) Subtract(foreground *blob.Mask, im *Image, elapsed, contrast float64) bool {
	noise, ok := m.relight(im)
	if !ok {
		return false
	}
	m.tolerance = int(min(max(contrast, noiseMargin*noise), 255))
	m.age += elapsed
	rate := 0.0
	if m.sinceAdapted += elapsed; m.sinceAdapted >= adaptStep {
		// A young model is the plain mean of what it has seen.
		rate, m.sinceAdapted = m.sinceAdapted/(m.sinceAdapted+min(m.age, adaptTime)), 0
	}
	m.match(m.missed.Words, im, int16(m.tolerance*level), int16(min(rate, 0.5)*(1<<15)))
	copy(foreground.Words, m.missed.Words)
	for i := range m.missed.All() {
		for _, l := range &m.behind[i] {
			if l.weight >= confident && distance(l.color, im.At(i)) <= m.tolerance {
				foreground.Unset(i)
			}
		}
	}
	return true
}

// Learn adds to the layers what the front layer did not explain in the last
// Subtract, except at the pixels of held, where objects are known to be.
func (m *Model) Learn(im *Image, held *blob.Mask, elapsed float64) {
	if m.sinceFaded += elapsed; m.sinceFaded >= fadeTime/8 {
		m.fade(float32(math.Exp(-m.sinceFaded / fadeTime)))
		m.sinceFaded = 0
	}
	// The first frame is one vote among others: what has been seen for most of
	// the model's life replaces it.
	majority := float32(max(m.age*0.55, briefest, 1.5*elapsed))
	for i := range m.missed.All() {
		if held.Has(i) {
			continue
		}
		l := m.layerFor(i, im.At(i))
		l.weight += float32(min(elapsed, longestLook))
		switch {
		case l.weight >= dominant:
			m.promote(i, l, (confident+dominant)/2)
		case l.weight >= majority:
			m.promote(i, l, 0)
		}
	}
}

func (m *Model) fade(keep float32) {
	for i := range m.behind {
		for k := range m.behind[i] {
			// Taking off a little more ends at 0, short of slow denormal numbers.
			if l := &m.behind[i][k]; l.weight > 0 {
				l.weight = max(l.weight*keep-1e-3, 0)
			}
		}
	}
}

// layerFor returns the layer of pixel i that has the colour, or else gives the
// colour to the weaker one.
func (m *Model) layerFor(i int, color Color) *layer {
	layers := &m.behind[i]
	for k := range layers {
		if l := &layers[k]; l.weight > 0 && distance(l.color, color) <= m.tolerance {
			for c, sample := range color {
				l.color[c] = uint8((3*int(l.color[c]) + int(sample) + 2) / 4)
			}
			return l
		}
	}
	weaker := &layers[0]
	if layers[1].weight < weaker.weight {
		weaker = &layers[1]
	}
	*weaker = layer{color: color}
	return weaker
}

// promote swaps a layer of pixel i with the front one, which gets the weight.
func (m *Model) promote(i int, l *layer, weight float32) {
	old := m.At(i)
	for c, sample := range l.color {
		m.mean[c][i] = int16(sample) << fraction
	}
	*l = layer{old, weight}
}

// Absorb makes the image the background at the pixels of a run. With remember,
// what was there stays confident for a while, as it may be uncovered again.
func (m *Model) Absorb(im *Image, run blob.Run, remember bool) {
	weight := float32(0)
	if remember {
		weight = dominant - longestLook
	}
	for i := run.Y*im.Stride + run.From; i < run.Y*im.Stride+run.To; i++ {
		if m.missed.Has(i) {
			m.missed.Unset(i)
			l := m.layerFor(i, im.At(i))
			l.color = im.At(i)
			m.promote(i, l, weight)
		}
	}
}
