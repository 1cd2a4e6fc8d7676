package plugin

import "github.com/gstmotion/gstmotion/elements/siftmeanshift"

func init() { elements = append(elements, siftmeanshift.Element) }
