package main

import (
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/gstmotion/gstmotion/algorithms/motion"
)

const (
	width, height = 1050, 690 // points: 1400 by 920 pixels
	margin        = 14

	// headroom is the share of a plot's range left for the names of patterns.
	headroom = 0.45
)

var (
	ink      = color.RGBA{30, 40, 60, 255}
	rule     = color.RGBA{205, 210, 218, 255}
	cutRed   = color.RGBA{215, 40, 40, 255}
	forward  = color.RGBA{200, 225, 250, 255}
	backward = color.RGBA{253, 222, 185, 255}
	resting  = color.RGBA{232, 234, 238, 255}
)

// row is one plot of the chart.
type row struct {
	label              string
	value              func(*motion.Camera) float64
	minRange           float64 // keeps the noise of a still camera flat
	positive, negative motion.Patterns
}

var rows = []row{
	{"Pan, px a frame", func(c *motion.Camera) float64 { return c.Pan }, 1, motion.PanRight, motion.PanLeft},
	{"Tilt, px a frame", func(c *motion.Camera) float64 { return c.Tilt }, 1, motion.TiltUp, motion.TiltDown},
	{"Zoom, % a frame", func(c *motion.Camera) float64 { return 100 * (c.Zoom - 1) }, 0.2, motion.ZoomIn, motion.ZoomOut},
	{"Roll, ° a frame", func(c *motion.Camera) float64 { return c.Roll }, 0.1, motion.RollCW, motion.RollCCW},
}

func drawChart(canvas draw.Canvas, t *timeline, name string) {
	var plots [][]*plot.Plot
	for _, r := range rows {
		p := newPlot(t, r.label, func(c *motion.Camera) (float64, bool) { return r.value(c), c.Confidence > 0 },
			band{t, motion.Still, resting}, band{t, r.positive, forward}, band{t, r.negative, backward})
		reach := (1 + headroom) * max(math.Abs(p.Y.Min), math.Abs(p.Y.Max), r.minRange)
		p.Y.Min, p.Y.Max = -reach, reach
		plots = append(plots, []*plot.Plot{p})
	}
	last := newPlot(t, "Confidence", func(c *motion.Camera) (float64, bool) { return c.Confidence, true })
	last.Y.Max, last.X.Label.Text = 1+headroom, t.axis
	last.Y.Tick.Marker = plot.ConstantTicks{{Value: 0, Label: "0"}, {Value: 0.5, Label: "0.5"}, {Value: 1, Label: "1"}}
	last.Add(cutNames(t.cuts()))
	plots = append(plots, []*plot.Plot{last})

	title := &plots[0][0].Title
	title.Text = fmt.Sprintf("Camera motion in %s (frames: %d, cuts: %d)", name, len(t.cameras), len(t.cuts()))
	title.TextStyle.Font, title.Padding = sans(15), margin/2

	tiles := draw.Tiles{Rows: len(plots), Cols: 1, PadTop: margin, PadBottom: margin, PadLeft: margin, PadRight: margin, PadY: margin / 2}
	for i, tile := range plot.Align(plots, tiles, canvas) {
		plots[i][0].Draw(tile[0])
	}
}

// newPlot returns the plot of one value over some bands. Its Y range holds 0.
func newPlot(t *timeline, label string, value func(*motion.Camera) (float64, bool), bands ...plot.Plotter) *plot.Plot {
	p := plot.New()
	p.Y.Label.Text, p.Y.Min, p.Y.Max = label, 0, 0
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font, axis.Padding = sans(11), sans(9), 0
	}
	whole := t.whole()
	p.Add(bands...)
	p.Add(&plotter.Line{XYs: plotter.XYs{{X: whole.from}, {X: whole.to}}, LineStyle: draw.LineStyle{Color: rule, Width: 0.75}})
	for _, curve := range t.curves(value) {
		p.Add(&plotter.Line{XYs: curve, LineStyle: draw.LineStyle{Color: ink, Width: 1.1}})
	}
	p.Add(cutLines(t.cuts()))
	return p
}

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// caption returns the style of words that hang from the top of a plot.
func caption(c color.Color) text.Style {
	return text.Style{Color: c, Font: sans(10), YAlign: text.YTop, Handler: plot.DefaultTextHandler}
}

// band shades the stretches in which a pattern holds, and names those that
// are wide enough.
type band struct {
	timeline *timeline
	pattern  motion.Patterns
	color    color.Color
}

func (b band) Plot(c draw.Canvas, p *plot.Plot) {
	x, _ := p.Transforms(&c)
	style, name := caption(ink), " "+b.pattern.String()
	for _, s := range b.timeline.spans(b.pattern) {
		left, right := x(s.from), x(s.to)
		c.FillPolygon(b.color, []vg.Point{{X: left, Y: c.Min.Y}, {X: right, Y: c.Min.Y}, {X: right, Y: c.Max.Y}, {X: left, Y: c.Max.Y}})
		if style.Width(name) < right-left {
			c.FillText(style, vg.Point{X: left, Y: c.Max.Y}, name)
		}
	}
}

// cutLines draws a line at each cut.
type cutLines []float64

func (cuts cutLines) Plot(c draw.Canvas, p *plot.Plot) {
	x, _ := p.Transforms(&c)
	for _, at := range cuts {
		c.StrokeLine2(draw.LineStyle{Color: cutRed, Width: 1.5}, x(at), c.Min.Y, x(at), c.Max.Y)
	}
}

// cutNames writes "cut" at each cut that has room for it.
type cutNames []float64

func (cuts cutNames) Plot(c draw.Canvas, p *plot.Plot) {
	const name = " cut"
	x, _ := p.Transforms(&c)
	style := caption(cutRed)
	for i, at := range cuts {
		if i == len(cuts)-1 || style.Width(name) < x(cuts[i+1])-x(at) {
			c.FillText(style, vg.Point{X: x(at), Y: c.Max.Y}, name)
		}
	}
}
