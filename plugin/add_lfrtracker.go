package plugin

import "github.com/gstmotion/gstmotion/elements/lfrtracker"

func init() { elements = append(elements, lfrtracker.Element) }
