package geom

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// maxCoordinate bounds typed numbers far beyond any picture, so that they
// convert to int safely.
const maxCoordinate = 1e6

// ParseBoxes reads boxes typed as "x,y,w,h", several joined by ";". Spaces and
// decimals are accepted. Blank text gives no boxes; an empty box is an error.
func ParseBoxes(text string) ([]Box, error) {
	var boxes []Box
	for part := range strings.SplitSeq(text, ";") {
		if part = trim(part); part == "" {
			continue
		}
		box, err := parseBox(part)
		if err != nil {
			return nil, err
		}
		boxes = append(boxes, box)
	}
	return boxes, nil
}

func parseBox(text string) (Box, error) {
	words := strings.Split(text, ",")
	if len(words) == 1 {
		words = strings.Fields(text)
	}
	var v [4]float64
	if len(words) != len(v) {
		return Box{}, fmt.Errorf("%q does not have 4 numbers", text)
	}
	for i, word := range words {
		var err error
		if v[i], err = strconv.ParseFloat(trim(word), 64); err != nil || math.IsNaN(v[i]) || math.Abs(v[i]) > maxCoordinate {
			return Box{}, fmt.Errorf("%q in %q is not a number of pixels", trim(word), text)
		}
	}
	box := Box{v[0], v[1], v[2], v[3]}
	if box.Empty() {
		return Box{}, fmt.Errorf("%q is empty: its width and height must be above 0", text)
	}
	return box, nil
}

// trim removes white space, and the byte-order mark of text pasted from a file.
func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' })
}
