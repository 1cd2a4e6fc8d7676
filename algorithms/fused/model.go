package fused

import (
	"math"

	"github.com/gstmotion/gstmotion/algorithms/dcf"
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

const (
	// colourShare is the weight of the colours against the filter, in a search.
	colourShare = 0.45
	// farShare is what a score counts far from the prediction.
	farShare = 0.6

	// How fast each part follows the target.
	filterRate   = 0.2
	paletteRate  = 0.04
	shapeRate    = 0.015
	templateRate = 0.03
	usualRate    = 0.03
	// shapePeriod is the number of frames from one lesson in shape to the next.
	shapePeriod = 2
	// aspectGain is the share of a change of aspect ratio that is believed.
	aspectGain = 0.7
	// A turn is believed if it is over leastTurn radians, and makes the target
	// match its template better, and better than rigid. A target that
	// matches worse goes back to upright, by righting radians a frame.
	leastTurn = 0.03
	rigid     = 0.7
	righting  = 0.005

	// Evidence is the template's match, the colours' contrast, and the filter's
	// peak, which is about half as high as they are and counts peakWeight times.
	peakWeight = 2.0
	// The colours of a real target score from foreign to purest.
	foreign = 0.28
	purest  = 0.75
	// firstEvidence is the share of the first frame's evidence that later
	// frames, which were not learnt from, are expected to give.
	firstEvidence = 0.5
	// Evidence under faint is that of a blank target, and over strong leaves
	// no doubt.
	faint = 0.05
	// typical is the usual evidence of a typical target. Chance gives about the
	// same evidence whatever the target, so health is measured against the
	// geometric mean of typical and of what is usual, but never against more
	// than headroom times the usual.
	typical  = 1.7
	headroom = 1.3
	strong   = 1.0
	// Below the health doubtful, the model learns ever more slowly.
	doubtful = 0.7
)

// sighting is how much a pose looks like the target.
type sighting struct {
	pose     dcf.Pose
	evidence float64
	health   float64 // the evidence over what is expected
}

func (s sighting) confidence() float64 { return unit(s.health) * unit(s.evidence/strong) }

// model is what the target looks like.
type model struct {
	window   dcf.Window
	filter   *dcf.Filter
	palette  palette
	shape    dcf.Shape
	template dcf.Template
	usual    float64 // evidence
	lessons  int

	sample            dcf.Sample
	response, colours dcf.Response
}

func (m *model) start(f *picture.Frame, p dcf.Pose) {
	m.window = dcf.WindowFor(p.W, p.H)
	m.sample.Take(f, p, m.window)
	m.filter = dcf.NewFilter(&m.sample, m.window)
	m.palette.start(&m.sample.Colour, m.window)
	m.shape.Learn(f, p, 1)
	m.template.Learn(f, p, 1)
	m.usual, m.lessons = firstEvidence*m.weigh(f, p).evidence, 1
}

// respond fills both responses for the window around p.
func (m *model) respond(f *picture.Frame, p dcf.Pose) {
	m.sample.Take(f, p, m.window)
	m.filter.Respond(&m.response, &m.sample)
	m.palette.respond(&m.colours, &m.sample.Colour, m.window)
}

// search returns the best place in the window around p, and its score. It
// favours those within spread sizes of the target.
func (m *model) search(f *picture.Frame, p dcf.Pose, spread float64) (dcf.Pose, float64) {
	m.respond(f, p)
	var across, down [side]float32
	for i := range side {
		d := float64(i-side/2) / (spread * p.Size())
		x, y := d*p.W/m.window.Cols, d*p.H/m.window.Rows
		across[i], down[i] = float32(math.Exp(-x*x/2)), float32(math.Exp(-y*y/2))
	}
	favoured := &m.colours
	for y := range side {
		for x := range side {
			m.response[y][x] += colourShare * (m.colours[y][x] - m.response[y][x])
			favoured[y][x] = m.response[y][x] * (farShare + (1-farShare)*across[x]*down[y])
		}
	}
	shift := favoured.Peak()
	p.Center = m.sample.Locate(shift)
	return p, m.response.At(shift)
}

// reshape returns p with the size and the angle of the target at its centre.
func (m *model) reshape(f *picture.Frame, p dcf.Pose) dcf.Pose {
	change := m.shape.Measure(f, p)
	p = p.Change(dcf.Change{Scale: change.Scale, Aspect: aspectGain * change.Aspect})
	match := m.template.Match(f, p)
	if math.Abs(change.Angle) > leastTurn {
		if turned := p.Change(dcf.Change{Angle: change.Angle}); m.template.Match(f, turned) > max(match, rigid) {
			return turned
		}
	}
	if match < rigid {
		p.Angle -= min(max(p.Angle, -righting), righting)
	}
	return p
}

// weigh returns the evidence for the target at exactly p.
func (m *model) weigh(f *picture.Frame, p dcf.Pose) sighting {
	m.respond(f, p)
	peak, contrast := m.response.At(geom.Point{}), standout(&m.colours, side/2, side/2, m.window)
	// A patch of the target's main colour alone scores higher than the target.
	colour := float64(m.colours[side/2][side/2])
	contrast -= max(colour-purest, 0)
	evidence := max(peakWeight*peak+m.template.Match(f, p)+contrast, 0) * unit(colour/foreign)
	return sighting{p, evidence, m.health(evidence)}
}

// health returns evidence over that which is expected of the target.
func (m *model) health(evidence float64) float64 {
	return (evidence + faint) / (min(math.Sqrt(m.usual*typical), headroom*m.usual) + faint)
}

// learn adapts the model to the sighting that was weighed last.
func (m *model) learn(f *picture.Frame, s sighting) {
	m.lessons++
	// A young model is the mean of its few lessons, with the first counted more.
	const firstLessons = 4
	young := 1 / float64(m.lessons+firstLessons)
	trust := unit((s.health - hidden) / (doubtful - hidden))
	m.filter.Learn(&m.sample, trust*filterRate)
	m.palette.learn(&m.sample.Colour, float32(trust*paletteRate))
	m.template.Learn(f, s.pose, trust*max(templateRate, young))
	if m.lessons%shapePeriod == 0 {
		m.shape.Learn(f, s.pose, trust*shapePeriod*shapeRate)
	}
	m.usual += trust * max(usualRate, young) * (s.evidence - m.usual)
}
