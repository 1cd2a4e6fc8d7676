package background

import (
	"image"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/blob"
	"github.com/gstmotion/gstmotion/algorithms/internal/guard"
	"github.com/gstmotion/gstmotion/algorithms/picture"
	"github.com/gstmotion/gstmotion/tests/scene"
)

var (
	size  = geom.Size{Width: 100, Height: 80}
	patch = image.Rect(30, 20, 60, 50)
)

func TestMatchEqualsItsTwin(t *testing.T) {
	const n = 64 * 9
	for _, spread := range []int{300, 3000, 16000} {
		run := func(match func(*front, []uint64, *Image, int16, int16)) (front, []uint64) {
			random, im := rand.New(rand.NewPCG(1, 2)), new(Image)
			f, missed := front{deviation: guard.Slice[int16](t, n)}, make([]uint64, n/64+1)
			for c := range f.mean {
				im.Planes[c], f.mean[c] = guard.Bytes(t, random, n), guard.Slice[int16](t, n)
				for i, sample := range im.Planes[c] {
					f.mean[c][i] = int16(min(max(int(sample)<<fraction+random.IntN(2*spread)-spread, 0), 255<<fraction))
					f.deviation[i] = int16(random.IntN(spread) / 2)
				}
			}
			match(&f, missed[:n/64], im, 10*level, 5000)
			return f, missed
		}
		got, gotMissed := run((*front).match)
		want, wantMissed := run((*front).matchGo)
		if !reflect.DeepEqual(got, want) || !slices.Equal(gotMissed, wantMissed) || gotMissed[0] == 0 || ^gotMissed[0] == 0 {
			t.Errorf("spread %d: missed %x, and in pure Go %x, or the layers differ", spread, gotMissed, wantMissed)
		}
	}
}

func TestReduceAveragesAnySubsampling(t *testing.T) {
	// The mean of a ramp is its value in the middle.
	ramp := func(x, y float64) float64 { return 10 + 2*x + y }
	for _, sub := range [][2]uint{{0, 0}, {1, 0}, {1, 1}, {2, 0}} {
		frame := picture.Frame{Size: geom.Size{Width: 77, Height: 51}, Model: picture.YUV}
		middle := func(i int, halvings uint) float64 { return (float64(i)+0.5)*float64(int(1)<<halvings) - 0.5 }
		for c := range frame.Channels {
			channel := &frame.Channels[c]
			if c > 0 {
				channel.SubX, channel.SubY = sub[0], sub[1]
			}
			plane := picture.NewPlane(frame.SizeOf(picture.Component(c)))
			for i := range plane.Pix {
				plane.Pix[i] = uint8(ramp(middle(i%plane.Width, channel.SubX), middle(i/plane.Width, channel.SubY)))
			}
			channel.Pix, channel.Stride, channel.Step = plane.Pix, plane.Stride, 1
		}
		for halvings := range uint(3) {
			im := NewImage(geom.Size{Width: 77 >> halvings, Height: 51 >> halvings})
			new(Reducer).Reduce(im, &frame, int(halvings))
			for i := range im.Width * im.Height {
				x, y := i%im.Width, i/im.Width
				want := int(ramp(middle(x, halvings), middle(y, halvings)))
				if got := im.At(y*im.Stride + x); abs(int(got[0])-want) > 1 || abs(int(got[2])-want) > 3 {
					t.Fatalf("subsampling %v halved %d times: %v at %d,%d, want %d", sub, halvings, got, x, y, want)
				}
			}
		}
	}
}

// view returns the test's scene from a camera, with the luma of patch changed.
func view(camera scene.Pose, change func(uint8) uint8) *Image {
	s := scene.Scene{Size: size, Camera: scene.Steady(camera, scene.Pose{}), Background: scene.Leaves(2).Magnify(0.6).Always()}
	im := NewImage(size)
	new(Reducer).Reduce(im, s.Render(0), 0)
	for y := patch.Min.Y; y < patch.Max.Y && change != nil; y++ {
		for i := y*im.Stride + patch.Min.X; i < y*im.Stride+patch.Max.X; i++ {
			im.Planes[0][i] = change(im.Planes[0][i])
		}
	}
	return im
}

func white(uint8) uint8 { return 250 }

func started(im *Image) *Model {
	m := New(size)
	m.Start(im)
	return m
}

// watch shows a model an image for some seconds, and returns the last foreground.
func watch(m *Model, im *Image, held *blob.Mask, seconds int) *blob.Mask {
	foreground := blob.NewMask(size)
	for range 2 * seconds {
		m.Subtract(foreground, im, 0.5, 20)
		m.Learn(im, held, 0.5)
	}
	return foreground
}

func TestLayersAreLearntAndForgotten(t *testing.T) {
	empty, parked := view(scene.Pose{}, nil), view(scene.Pose{}, white)
	m, none, all := started(empty), blob.NewMask(size), blob.NewMask(size)
	all.Fill(all.Bounds())
	for _, step := range []struct {
		name          string
		im            *Image
		held          *blob.Mask
		seconds, want int
	}{
		{"empty", empty, none, 20, 0},
		{"held", parked, all, 30, 900},
		{"new", parked, none, 2, 900},
		{"lasting", parked, none, 2, 0},
		{"both are background", empty, none, 60, 0},
		{"forgotten", parked, none, 1, 900},
	} {
		if got := watch(m, step.im, step.held, step.seconds).Count(all.Bounds()); got != step.want {
			t.Errorf("%s: %d pixels of foreground, want %d", step.name, got, step.want)
		}
	}
}

func TestEvidence(t *testing.T) {
	empty, object := view(scene.Pose{}, nil), view(scene.Pose{}, white)
	shadow, mask := view(scene.Pose{}, func(v uint8) uint8 { return v / 2 }), blob.NewMask(size)
	mask.Fill(patch)
	b, m := &new(blob.Labeler).Label(mask)[0], started(empty)
	if now, was := m.Outline(object, mask, b); now < 2*was {
		t.Errorf("an object's outline is %g, and %g in the model", now, was)
	}
	if now, was := started(object).Outline(empty, mask, b); was < 2*now {
		t.Errorf("a ghost's outline is %g, and %g in the model", now, was)
	}
	if under, behind := m.Texture(shadow, mask, b), m.Texture(object, mask, b); under != Shows || behind != Covered {
		t.Errorf("the texture is %d under a shadow and %d behind an object", under, behind)
	}
	if i := 30*mask.Stride + 40; abs(int(m.Shade(shadow, i))-128) > 3 || m.Shade(object, i) != 0 {
		t.Errorf("shade %d in a shadow and %d in an object", m.Shade(shadow, i), m.Shade(object, i))
	}
}

func TestRefineFindsThePose(t *testing.T) {
	camera := scene.Pose{X: 3.3, Y: -2.4, Angle: 0.01}
	truth := (&scene.Scene{Size: size, Camera: scene.Steady(scene.Pose{}, camera)}).Motion(1)
	m, im, registrar := started(view(scene.Pose{}, nil)), view(camera, white), new(Registrar)
	// The first guess is misled, and the other is half a pixel out.
	pose := registrar.Refine(m, im, geom.Translation(geom.Point{X: 9}), truth.Then(geom.Translation(geom.Point{X: 0.4, Y: 0.3})))
	for range 3 {
		pose = registrar.Refine(m, im, pose, pose)
	}
	if d := pose.CornerDistance(truth, size); d > 0.15 {
		t.Errorf("the pose is %.2f pixels out", d)
	}
}
