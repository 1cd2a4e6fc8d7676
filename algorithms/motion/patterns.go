package motion

import (
	"iter"
	"slices"
	"strings"
)

// Patterns is a set of things that the camera does.
type Patterns uint16

// The patterns. Their values are stored in recordings, and never change.
const (
	Still Patterns = 1 << iota
	PanLeft
	PanRight
	TiltUp
	TiltDown
	ZoomIn
	ZoomOut
	RollCW
	RollCCW
)

var patternNames = [...]string{
	"still", "pan-left", "pan-right", "tilt-up", "tilt-down", "zoom-in", "zoom-out", "roll-cw", "roll-ccw",
}

// Names yields the name of each pattern in p, in a fixed order.
func (p Patterns) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for i, name := range patternNames {
			if p&(1<<i) != 0 && !yield(name) {
				return
			}
		}
	}
}

// String returns the names of the patterns, joined by "+".
func (p Patterns) String() string {
	text := ""
	for name := range p.Names() {
		if text != "" {
			text += "+"
		}
		text += name
	}
	return text
}

// ParsePatterns is the inverse of [Patterns.String]. It skips unknown names.
func ParsePatterns(text string) Patterns {
	var p Patterns
	for name := range strings.SplitSeq(text, "+") {
		if i := slices.Index(patternNames[:], name); i >= 0 {
			p |= 1 << i
		}
	}
	return p
}
