//go:build !nolibav

package plugin

import "github.com/gstmotion/gstmotion/elements/mvdecode"

func init() { elements = append(elements, mvdecode.Element) }
