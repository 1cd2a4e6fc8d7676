package record

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/motion"
)

// maxLine holds the vectors of the largest frame at the smallest block size.
const maxLine = 1 << 26

// Decode returns r as UTF-8, whichever byte-order mark an editor or a shell
// put before it.
func Decode(r io.Reader) io.Reader {
	return transform.NewReader(r, unicode.BOMOverride(transform.Nop))
}

// ReadAll reads a log of JSON lines. An error names its line.
func ReadAll(r io.Reader) ([]Record, error) {
	var records []Record
	lines := bufio.NewScanner(Decode(r))
	lines.Buffer(nil, maxLine)
	for n := 1; lines.Scan(); n++ {
		if len(bytes.TrimSpace(lines.Bytes())) == 0 {
			continue
		}
		record, err := parse(lines.Bytes())
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", n, err)
		}
		records = append(records, record)
	}
	return records, lines.Err()
}

// jsonRecord is a line as it is written. Keys match fields whatever their case.
type jsonRecord struct {
	Version, Frame int
	PTS, Duration  time.Duration
	RunningTime    time.Duration `json:"running_time"`
	Timecode       string
	Reference      Reference
	geom.Size
	Camera *struct {
		motion.Camera
		Matrix   [6]float64
		Patterns []string
	}
	Tracks []struct {
		motion.Track
		Box   [4]float64
		State string
	}
	Bodies []struct {
		motion.Body
		Points          [][2]float64
		RotationSpread  float64 `json:"rotation_spread"`
		DirectionSpread float64 `json:"direction_spread"`
	}
	Vectors *motion.Field
}

func parse(line []byte) (Record, error) {
	in := jsonRecord{PTS: NoTime, RunningTime: NoTime, Duration: NoTime}
	if err := json.Unmarshal(line, &in); err != nil {
		return Record{}, fmt.Errorf("not a JSON record of motionlog: %w", err)
	}
	switch {
	case in.Version < 1:
		return Record{}, errors.New(`not a record of motionlog: it has no "version"`)
	case in.Version > Version:
		return Record{}, fmt.Errorf("format version %d needs a newer release; this one reads up to %d", in.Version, Version)
	}
	r := Record{
		Frame: in.Frame, Size: in.Size, PTS: in.PTS, RunningTime: in.RunningTime, Duration: in.Duration,
		Timecode: in.Timecode, Reference: in.Reference,
	}
	in.results(&r)
	if r.Camera != nil && !r.Camera.Matrix.Inverse().Finite() {
		return Record{}, errors.New(`the "camera" has no usable "matrix"`)
	}
	if r.Vectors != nil && !r.Vectors.Valid() {
		return Record{}, errors.New(`the "vectors" do not fit the frame's "width" and "height"`)
	}
	return r, nil
}

// results gives r the results that the line holds.
func (in *jsonRecord) results(r *Record) {
	if c := in.Camera; c != nil {
		r.Camera = &c.Camera
		r.Camera.Size, r.Camera.Patterns = in.Size, motion.ParsePatterns(strings.Join(c.Patterns, "+"))
		r.Camera.Matrix = geom.Affine{A: c.Matrix[0], B: c.Matrix[1], TX: c.Matrix[2], C: c.Matrix[3], D: c.Matrix[4], TY: c.Matrix[5]}
	}
	if in.Tracks != nil {
		r.Tracks = &motion.Tracks{Size: in.Size}
	}
	for _, t := range in.Tracks {
		t.Track.Box, t.Track.State = geom.Box{X: t.Box[0], Y: t.Box[1], W: t.Box[2], H: t.Box[3]}, motion.ParseState(t.State)
		r.Tracks.List = append(r.Tracks.List, t.Track)
	}
	if in.Bodies != nil {
		r.Bodies = &motion.Bodies{Size: in.Size}
	}
	for _, b := range in.Bodies {
		b.Body.RotationSpread, b.Body.DirectionSpread = b.RotationSpread, b.DirectionSpread
		for _, p := range b.Points {
			b.Body.Points = append(b.Body.Points, geom.Point{X: p[0], Y: p[1]})
		}
		r.Bodies.List = append(r.Bodies.List, b.Body)
	}
	if in.Vectors != nil {
		r.Vectors = in.Vectors
		r.Vectors.Size = in.Size
	}
}
