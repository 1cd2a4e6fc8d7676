// Package overlay draws motion results on video: block vectors as arrows or
// hues, a panel for the camera, tracks with labels and trails, and the points
// of rigid bodies.
//
// [Overlay.Draw] lays out one frame's results, and [Overlay.Paint] blends them
// into a frame of any packing, or into clear rectangles that a display lays
// over the video. The time taken follows the area that is drawn on.
package overlay
