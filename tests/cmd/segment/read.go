package main

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/multibody"
	"github.com/gstmotion/gstmotion/caps/record"
)

// The columns, in the order of columnNames.
const (
	frameColumn = iota
	pointColumn
	xColumn
	yColumn
)

var columnNames = [...]string{"frame", "point", "x", "y"}

// maxOverhang is how many frame sizes from the origin a point may lie. Trackers
// do report points outside the frame, but not that far.
const maxOverhang = 10

// trajectories is the input. A point's id is the index of its name.
type trajectories struct {
	names   []string
	ids     map[string]int
	byFrame map[float64][]multibody.Point
	lines   map[sighting]int
}

type sighting struct {
	frame float64
	id    int
}

// frames returns the points of each frame, in an order that does not depend on
// the order of the rows.
func (t *trajectories) frames() (frames [][]multibody.Point) {
	for _, frame := range slices.Sorted(maps.Keys(t.byFrame)) {
		points := t.byFrame[frame]
		slices.SortFunc(points, func(a, b multibody.Point) int {
			p, q := t.names[a.ID], t.names[b.ID]
			return cmp.Or(cmp.Compare(len(p), len(q)), cmp.Compare(p, q))
		})
		frames = append(frames, points)
	}
	return frames
}

// read takes the columns and the rows in any order, and passes over other
// columns and empty rows.
func read(in io.Reader, size geom.Size) (*trajectories, error) {
	text, err := io.ReadAll(record.Decode(in))
	if err != nil {
		return nil, err
	}
	reader := newReader(string(text))
	t := &trajectories{ids: map[string]int{}, byFrame: map[float64][]multibody.Point{}, lines: map[sighting]int{}}
	var header []string
	for {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err // it names its line
		}
		for i := range row {
			row[i] = strings.TrimSpace(row[i])
		}
		line, _ := reader.FieldPos(0)
		switch {
		case strings.Join(row, "") == "":
		case header == nil:
			header, err = parseHeader(row)
		default:
			err = t.add(header, row, line, reader.Comma, size)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", line, err)
		}
	}
	if header == nil {
		return nil, errors.New("line 1: the input is empty; it must start with the header frame,point,x,y")
	}
	return t, nil
}

// newReader returns a reader for the separator that the first line uses.
func newReader(text string) *csv.Reader {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	reader := csv.NewReader(strings.NewReader(text))
	if i := strings.IndexAny(text, ",;\t|"); i >= 0 {
		reader.Comma = rune(text[i])
	}
	reader.FieldsPerRecord, reader.TrimLeadingSpace = -1, reader.Comma != '\t'
	return reader
}

func parseHeader(row []string) ([]string, error) {
	for i := range row {
		row[i] = strings.ToLower(row[i])
	}
	for _, name := range columnNames {
		if i := slices.Index(row, name); i < 0 || slices.Contains(row[i+1:], name) {
			return nil, fmt.Errorf("the header must have one column %q; start the input with frame,point,x,y", name)
		}
	}
	return row, nil
}

func (t *trajectories) add(header, row []string, line int, separator rune, size geom.Size) error {
	if len(row) > len(header) && strings.Join(row[len(header):], "") != "" {
		return fmt.Errorf("%d values under a header of %d; write decimals with a point", len(row), len(header))
	}
	var numbers [len(columnNames)]float64
	var point string
	for column, name := range columnNames {
		i := slices.Index(header, name)
		if i >= len(row) || row[i] == "" {
			return fmt.Errorf("%s is missing; leave out the row of a point that is not seen", name)
		}
		if column == pointColumn {
			point = row[i]
			continue
		}
		text := row[i]
		if separator != ',' {
			text = strings.Replace(text, ",", ".", 1)
		}
		number, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
			return fmt.Errorf("%s is %q; give a number such as 12.5", name, row[i])
		}
		numbers[column] = number
	}
	return t.see(numbers[frameColumn], point, geom.Point{X: numbers[xColumn], Y: numbers[yColumn]}, line, size)
}

func (t *trajectories) see(frame float64, point string, p geom.Point, line int, size geom.Size) error {
	if frame != math.Trunc(frame) {
		return fmt.Errorf("frame is %v; give a whole number", frame)
	}
	if math.Abs(p.X) > maxOverhang*float64(size.Width) || math.Abs(p.Y) > maxOverhang*float64(size.Height) {
		return fmt.Errorf("%v,%v is far outside the %dx%d frame; check -size", p.X, p.Y, size.Width, size.Height)
	}
	id, known := t.ids[point]
	if !known {
		id, t.names = len(t.names), append(t.names, point)
		t.ids[point] = id
	}
	if first, twice := t.lines[sighting{frame, id}]; twice {
		return fmt.Errorf("point %s is in frame %v already, on line %d", point, frame, first)
	}
	t.lines[sighting{frame, id}] = line
	t.byFrame[frame] = append(t.byFrame[frame], multibody.Point{ID: id, Point: p})
	return nil
}
