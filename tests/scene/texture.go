package scene

import (
	"math"
	"math/rand/v2"
	"sync"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// Color is luma and two chroma values, each from 0 to 255.
type Color [3]float32

func (c Color) mix(other Color, share float32) Color {
	return Color{c[0] + (other[0]-c[0])*share, c[1] + (other[1]-c[1])*share, c[2] + (other[2]-c[2])*share}
}

// Texture is the colour at every point of a plane.
type Texture func(p geom.Point) Color

// Flat returns a texture of one colour.
func Flat(c Color) Texture { return func(geom.Point) Color { return c } }

// Tint returns t blended towards one colour, by a share from 0 to 1.
func (t Texture) Tint(c Color, share float32) Texture {
	return func(p geom.Point) Color { return t(p).mix(c, share) }
}

// Magnify returns t enlarged k times.
func (t Texture) Magnify(k float64) Texture {
	return func(p geom.Point) Color { return t(p.Mul(1 / k)) }
}

// Always returns t as the background of a scene without cuts.
func (t Texture) Always() func(int) Texture { return func(int) Texture { return t } }

// side is the length after which a painting repeats.
const side = 1024

var paintings sync.Map // from seed to func() *painting

// Leaves returns a "dead leaves" painting: shaded shapes of all sizes that
// cover each other, which has the edges and the spectrum of a photograph. Each
// seed gives another one. It repeats every 1024 pixels.
func Leaves(seed uint64) Texture {
	painted, _ := paintings.LoadOrStore(seed, sync.OnceValue(func() *painting { return paint(seed) }))
	return painted.(func() *painting)().at
}

type painting [side * side]Color

func (p *painting) pixel(x, y int) *Color { return &p[(y&(side-1))*side+x&(side-1)] }

func (p *painting) at(q geom.Point) Color {
	fx, fy := math.Floor(q.X), math.Floor(q.Y)
	x, y, across := int(fx), int(fy), float32(q.X-fx)
	upper, lower := p.pixel(x, y).mix(*p.pixel(x+1, y), across), p.pixel(x, y+1).mix(*p.pixel(x+1, y+1), across)
	return upper.mix(lower, float32(q.Y-fy))
}

func paint(seed uint64) *painting {
	const leaves, smallest, largest = 22000, 2.5, 110.0
	random, p := rand.New(rand.NewPCG(seed, 0x1eaf)), new(painting)
	cb, cr := 128+random.NormFloat64()*8, 128+random.NormFloat64()*8
	for i := range p {
		p[i] = Color{110, float32(cb), float32(cr)}
	}
	for range leaves {
		radius := min(smallest/math.Pow(1-random.Float64(), 0.65), largest)
		p.leaf(random, radius, Color{
			float32(45 + 150*random.Float64()), float32(cb + random.NormFloat64()*13), float32(cr + random.NormFloat64()*13),
		})
	}
	return p
}

// leaf paints an ellipse with a soft edge and a slope of light.
func (p *painting) leaf(random *rand.Rand, radius float64, color Color) {
	cx, cy, narrow := random.IntN(side), random.IntN(side), 0.35+0.65*random.Float64()
	sin, cos := math.Sincos(random.Float64() * 2 * math.Pi)
	reach := int(radius/narrow) + 2
	for y := -reach; y <= reach; y++ {
		for x := -reach; x <= reach; x++ {
			along, across := (float64(x)*cos+float64(y)*sin)*narrow, float64(y)*cos-float64(x)*sin
			if cover := (radius-math.Sqrt(along*along+across*across))/1.5 + 0.5; cover > 0 {
				shaded, pixel := color, p.pixel(cx+x, cy+y)
				shaded[0] += float32(18 * along / radius)
				*pixel = pixel.mix(shaded, float32(min(cover, 1)))
			}
		}
	}
}
