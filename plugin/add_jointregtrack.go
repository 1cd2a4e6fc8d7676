package plugin

import "github.com/gstmotion/gstmotion/elements/jointregtrack"

func init() { elements = append(elements, jointregtrack.Element) }
