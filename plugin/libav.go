//go:build !nolibav

package plugin

import "github.com/gstmotion/gstmotion/elements/mvdecode"

// The decoder is left out where libavcodec is missing.
func init() { elements = append(elements, mvdecode.Element) }
