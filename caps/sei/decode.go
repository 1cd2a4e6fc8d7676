package sei

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

// Decoder reads payloads. The zero value is ready, and reuses its memory.
type Decoder struct {
	camera motion.Camera
	tracks motion.Tracks
	names  []string
}

// Decode returns the results in a stored payload, which are valid until the
// next call. A payload is accepted or refused as a whole.
func (d *Decoder) Decode(data []byte) (Payload, error) {
	switch {
	case len(data) > MaxSize:
		return Payload{}, oversized(len(data), MaxSize, "bytes")
	case len(data) > 0 && data[0] != version:
		return Payload{}, fmt.Errorf("%w: its version is %d, and this release reads version %d", ErrForeign, data[0], version)
	case len(data) < 1+crc32.Size:
		return Payload{}, ErrTruncated
	}
	end := len(data) - crc32.Size
	p, err := d.sections(reader{rest: data[1:end]})
	if err == nil && crc32.ChecksumIEEE(data[:end]) != binary.BigEndian.Uint32(data[end:]) {
		err = fmt.Errorf("%w: its checksum is wrong", ErrForeign)
	}
	if err != nil {
		return Payload{}, err
	}
	return p, nil
}

// sections skips sections that it does not know, and bytes at the end of those
// that it does: that is how the format grows within a version.
func (d *Decoder) sections(r reader) (p Payload, err error) {
	for len(r.rest) > 0 {
		kind := r.byte()
		section := reader{rest: r.bytes(r.uint(math.MaxInt32))}
		if r.err != nil {
			return p, r.err
		}
		switch kind {
		case cameraSection:
			p.Camera = d.readCamera(&section)
		case tracksSection:
			p.Tracks = d.readTracks(&section)
		}
		if section.err != nil {
			return p, section.err
		}
	}
	return p, nil
}

func (d *Decoder) readCamera(r *reader) *motion.Camera {
	c := &d.camera
	c.Size = r.size()
	for _, value := range cameraFloats(c) {
		*value = r.float()
	}
	for _, value := range cameraShares(c) {
		*value = r.share()
	}
	c.Patterns = motion.Patterns(r.uint(math.MaxUint16))
	c.Cut = r.byte()&cutFlag != 0
	return c
}

func (d *Decoder) readTracks(r *reader) *motion.Tracks {
	t := &d.tracks
	t.Size, t.List = r.size(), t.List[:0]
	d.readNames(r)
	count := r.uint(math.MaxInt32)
	if count > MaxTracks {
		r.fail(oversized(count, MaxTracks, "tracks"))
	}
	for len(t.List) < count && r.err == nil {
		track := motion.Track{
			ID: r.uint(math.MaxInt32), Source: r.name(d.names), Label: r.name(d.names),
			State: motion.State(r.byte()), Confidence: r.share(),
			Box: geom.Box{X: r.length(), Y: r.length(), W: r.length(), H: r.length()},
		}
		r.check(track.State <= motion.Lost, "a track's state is unknown")
		r.check(track.Box.W >= 0 && track.Box.H >= 0, "a box has a negative side")
		t.List = append(t.List, track)
	}
	return t
}

// readNames keeps the strings of the previous payload where they are the same,
// as they mostly are.
func (d *Decoder) readNames(r *reader) {
	count := int(r.byte())
	d.names = slices.Grow(d.names[:0], count)[:count]
	for i := range d.names {
		if name := r.bytes(int(r.byte())); string(name) != d.names[i] {
			d.names[i] = string(name)
		}
		r.check(isText(d.names[i]), "a name is not UTF-8 text")
	}
}

func isText(name string) bool { return utf8.ValidString(name) && !strings.ContainsRune(name, 0) }

// reader takes values off the front of some bytes. It keeps its first error,
// and gives zeros from then on.
type reader struct {
	rest []byte
	err  error
}

func (r *reader) fail(err error) {
	if r.err == nil {
		r.rest, r.err = nil, err
	}
}

func (r *reader) check(ok bool, fault string) {
	if !ok && r.err == nil {
		r.fail(fmt.Errorf("%w: %s", ErrForeign, fault))
	}
}

func (r *reader) bytes(n int) (taken []byte) {
	if n > len(r.rest) {
		r.fail(ErrTruncated)
		return nil
	}
	taken, r.rest = r.rest[:n], r.rest[n:]
	return taken
}

func (r *reader) byte() uint8 {
	if taken := r.bytes(1); taken != nil {
		return taken[0]
	}
	return 0
}

func (r *reader) varint(most uint64) uint64 {
	value, n := binary.Uvarint(r.rest)
	if n == 0 {
		r.fail(ErrTruncated)
	}
	if r.check(n > 0 && value <= most, "a number is out of range"); r.err != nil {
		return 0
	}
	r.rest = r.rest[n:]
	return value
}

func (r *reader) uint(most uint64) int { return int(r.varint(most)) }

// length reads one number of a box, which is stored in zigzag form.
func (r *reader) length() float64 {
	stored := int64(r.varint(2 * math.MaxInt32))
	return float64(stored>>1^-(stored&1)) / boxUnit
}

func (r *reader) share() float64 { return float64(r.byte()) / shareUnit }

func (r *reader) float() float64 {
	taken := r.bytes(4)
	if taken == nil {
		return 0
	}
	value := float64(math.Float32frombits(binary.BigEndian.Uint32(taken)))
	r.check(math.Abs(value) <= math.MaxFloat32, "a number is not finite")
	return value
}

func (r *reader) size() geom.Size {
	size := geom.Size{Width: r.uint(maxSide), Height: r.uint(maxSide)}
	r.check(size.Width > 0 && size.Height > 0, "its frame is empty")
	return size
}

func (r *reader) name(names []string) string {
	index := int(r.byte())
	if r.check(index < len(names), "a track has a name that is not in the table"); r.err != nil {
		return ""
	}
	return names[index]
}
