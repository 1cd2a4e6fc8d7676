package plugin

import "github.com/gstmotion/gstmotion/elements/motionsei"

func init() { elements = append(elements, motionsei.Insert, motionsei.Extract) }
