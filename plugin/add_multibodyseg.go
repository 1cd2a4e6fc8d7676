package plugin

import "github.com/gstmotion/gstmotion/elements/multibodyseg"

func init() { elements = append(elements, multibodyseg.Element) }
