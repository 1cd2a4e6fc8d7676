package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/caps/record"
)

// maxNumber bounds frames, ids and pixels, so that they convert to int safely.
const maxNumber = 1e9

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// readRows hands each line of a file of numbers to use, blank lines aside. An
// error names the file and the line.
func readRows(path string, use func(row []float64) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	text, err := io.ReadAll(record.Decode(file))
	if err != nil {
		return err
	}
	columns := 0
	for i, line := range strings.Split(lineEnds.Replace(string(text)), "\n") {
		row, err := parseRow(line)
		switch {
		case err != nil || len(row) == 0:
		case columns > 0 && len(row) != columns:
			err = fmt.Errorf("%d numbers, but the lines before have %d", len(row), columns)
		default:
			columns, err = len(row), use(row)
		}
		if err != nil {
			return fmt.Errorf("%s: line %d: %w", path, i+1, err)
		}
	}
	if columns == 0 {
		return fmt.Errorf("%s: the file has no boxes", path)
	}
	return nil
}

// parseRow reads numbers parted by commas or white space, or by semicolons or
// tabs, between which a comma is a decimal mark as spreadsheets write it.
func parseRow(line string) (row []float64, err error) {
	line = strings.TrimRightFunc(strings.TrimSpace(line), func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) })
	words := strings.Fields(line)
	switch {
	case strings.Contains(line, ";"):
		words = strings.Split(line, ";")
	case strings.Contains(line, "\t") && !strings.Contains(line, ",\t"):
	case strings.Contains(line, ","):
		words = strings.Split(line, ",")
	}
	for _, word := range words {
		word = strings.Trim(strings.TrimSpace(word), `"`)
		v, err := strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64)
		if err != nil || math.Abs(v) > maxNumber {
			return nil, fmt.Errorf("%.40q is not a number of the truth, which has no header and no comments", word)
		}
		row = append(row, v)
	}
	return row, nil
}

func boxOf(v []float64, origin float64) (geom.Box, error) {
	if slices.ContainsFunc(v, math.IsNaN) || v[2] < 0 || v[3] < 0 {
		return geom.Box{}, fmt.Errorf("%v is no box x,y,w,h", v)
	}
	return geom.Box{X: v[0] - origin, Y: v[1] - origin, W: v[2], H: v[3]}, nil
}

// readOTB returns the target's box in each frame; it is empty where the target
// is absent.
func readOTB(path string, origin float64) (boxes []geom.Box, err error) {
	err = readRows(path, func(row []float64) (err error) {
		if len(row) != 4 {
			return fmt.Errorf("%d numbers, not the 4 of x,y,w,h", len(row))
		}
		var box geom.Box
		if slices.ContainsFunc(row, func(v float64) bool { return !math.IsNaN(v) }) {
			box, err = boxOf(row, origin)
		}
		boxes = append(boxes, box)
		return err
	})
	return boxes, err
}

// readMOT returns the objects that count in each frame, from 0, and the number
// of frames up to the last that has a line.
func readMOT(path string, origin float64) (objects map[int][]object, frames int, err error) {
	const columns = 6 // and then a flag that is 0 for a box to ignore
	objects = map[int][]object{}
	err = readRows(path, func(row []float64) error {
		if len(row) < columns {
			return fmt.Errorf("%d numbers, too few for frame,id,x,y,w,h", len(row))
		}
		index, id := int(row[0])-1, int(row[1])
		switch {
		case float64(index+1) != row[0] || index < 0:
			return fmt.Errorf("%v is no frame number; they are whole, and count from 1", row[0])
		case float64(id) != row[1] || id < 0:
			return fmt.Errorf("%v is no id; give the truth (gt.txt), not detections", row[1])
		}
		box, err := boxOf(row[2:columns], origin)
		if frames = max(frames, index+1); err != nil || len(row) > columns && row[columns] == 0 {
			return err
		}
		if slices.ContainsFunc(objects[index], func(o object) bool { return o.id == id }) {
			return errors.New("this frame has a box with this id already")
		}
		objects[index] = append(objects[index], object{id, box})
		return nil
	})
	return objects, frames, err
}
