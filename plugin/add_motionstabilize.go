package plugin

import "github.com/gstmotion/gstmotion/elements/motionstabilize"

func init() { elements = append(elements, motionstabilize.Element) }
