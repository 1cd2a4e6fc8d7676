package canvas

import (
	"image"
	"image/color"
	"math"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

const (
	// CapHeight is the height of a capital, as a share of the text's size.
	CapHeight = 0.72

	// phases is how many positions a glyph can take between two pixels.
	phases = 4

	// em is the size at which outlines are read, and then scaled.
	em = fixed.Int26_6(1 << 12)
)

var typeface = sync.OnceValue(func() *sfnt.Font {
	face, err := sfnt.Parse(gomedium.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return face
})

// typesetter keeps the glyphs that have been used. The font's glyphs, the
// phases and the few sizes in use bound their number.
type typesetter struct {
	buffer  sfnt.Buffer
	letters map[rune]letter
	glyphs  map[glyphKey]Shape
}

type letter struct {
	index   sfnt.GlyphIndex
	advance float64 // as a share of the text's size
}

type glyphKey struct {
	size  float32
	index sfnt.GlyphIndex
	phase uint16
}

// letter returns the font's box, which is glyph 0, for a rune that it lacks.
func (t *typesetter) letter(r rune) letter {
	if l, ok := t.letters[r]; ok {
		return l
	}
	if t.letters == nil {
		t.letters, t.glyphs = map[rune]letter{}, map[glyphKey]Shape{}
	}
	index, _ := typeface().GlyphIndex(&t.buffer, r)
	advance, _ := typeface().GlyphAdvance(&t.buffer, index, em, font.HintingNone)
	l := letter{index, float64(advance) / float64(em)}
	if index != 0 {
		t.letters[r] = l
	}
	return l
}

// Width returns the width of a line of text of the given size.
func (c *Canvas) Width(text []byte, size float64) (width float64) {
	for _, r := range string(text) {
		width += c.letter(r).advance * size
	}
	return width
}

// Text marks a line of text. It starts at at.X, and the middle of its capitals
// is at at.Y. Sizes should be few, as the glyphs of each are kept.
func (c *Canvas) Text(text []byte, at geom.Point, size float64, ink color.NRGBA) {
	baseline := int(math.Round((at.Y + CapHeight*size/2) * c.scale.Y))
	for _, r := range string(text) {
		l, x := c.letter(r), int(math.Round(at.X*c.scale.X*phases))
		phase := x & (phases - 1)
		shape := c.glyph(glyphKey{float32(size), l.index, uint16(phase)})
		shape.Bounds = shape.Bounds.Add(image.Pt((x-phase)/phases, baseline))
		c.add(shape, ink)
		at.X += l.advance * size
	}
}

func (c *Canvas) glyph(key glyphKey) Shape {
	if shape, ok := c.glyphs[key]; ok {
		return shape
	}
	scale, shift := float64(key.size)/float64(em), float64(key.phase)/phases/c.scale.X
	point := func(p fixed.Point26_6) geom.Point {
		return geom.Point{X: float64(p.X)*scale + shift, Y: float64(p.Y) * scale}
	}
	// A glyph that does not load is left blank. TrueType has no cubic curves.
	segments, _ := typeface().LoadGlyph(&c.buffer, key.index, em, nil)
	for _, s := range segments {
		switch p := point(s.Args[0]); s.Op {
		case sfnt.SegmentOpMoveTo:
			c.step(move, p, p)
		case sfnt.SegmentOpQuadTo:
			c.step(curve, p, point(s.Args[1]))
		default:
			c.step(line, p, p)
		}
	}
	c.glyphs[key] = c.Keep()
	return c.glyphs[key]
}
