package plugin

import "github.com/gstmotion/gstmotion/elements/motionoverlay"

func init() { elements = append(elements, motionoverlay.Element) }
