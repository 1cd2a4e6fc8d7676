package lfr

import (
	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/internal/background"
	"github.com/gstmotion/gstmotion/algorithms/motion"
	"github.com/gstmotion/gstmotion/algorithms/picture"
)

const (
	// tremor is the shake, in pixels of the analysis, that needs no warping.
	tremor = 0.15
	// panReach is the share of the picture's longer side by which the view may
	// stray from the model's. More is a pan, not shake.
	panReach = 0.06
	// A view that has been off by nudgeReach for nudgeTime seconds has moved
	// for good, and leaves a strip of the picture unwatched.
	nudgeReach, nudgeTime = 0.01, 10
)

// view maps frames to the small, steady images that are analysed.
type view struct {
	size     geom.Size // of the frames
	halvings int
	reducer  background.Reducer

	// pose maps the model to the last reduced frame, and moved maps that to the
	// next, as far as the camera's motion is known.
	pose, moved geom.Affine
	measured    bool // the camera's motion is given
	cut         bool
	nudged      float64 // seconds
	shaken      *background.Image
	registrar   background.Registrar
}

// restart takes the next frame as the model's view.
func (v *view) restart() {
	v.pose, v.moved, v.cut, v.nudged = geom.Identity(), geom.Identity(), false, 0
}

// reduction returns the map from a frame to the reduced frame.
func (v *view) reduction() geom.Affine {
	k := 1 / float64(int(1)<<v.halvings)
	return geom.Affine{A: k, TX: (k - 1) / 2, D: k, TY: (k - 1) / 2}
}

// toFrame returns the map from the model to the last frame.
func (v *view) toFrame() geom.Affine { return v.pose.Then(v.reduction().Inverse()) }

// move notes the camera's motion up to a frame. It may be nil.
func (v *view) move(camera *motion.Camera) {
	if v.measured = camera != nil; !v.measured {
		return
	}
	v.cut = v.cut || camera.Cut
	if camera.Confidence > 0 && camera.Matrix.Finite() {
		v.moved = v.moved.Then(camera.Matrix.In(v.reduction()))
	}
}

// read sets the segmenter's image to the frame in the model's view. It reports
// false if the camera has left that view. A small lasting shift counts as that
// only while the tracker is idle.
func (v *view) read(s *segmenter, frame *picture.Frame, dt float64, idle bool) bool {
	size := s.image.Size
	if v.cut {
		return false
	}
	if !v.measured && v.pose == geom.Identity() {
		v.reducer.Reduce(s.image, frame, v.halvings)
		return true
	}
	if v.shaken == nil || v.shaken.Size != size {
		v.shaken = background.NewImage(size)
	}
	v.reducer.Reduce(v.shaken, frame, v.halvings)
	pose := v.registrar.Refine(s.model, v.shaken, v.pose.Then(v.moved), v.pose)

	off, side := pose.CornerDistance(geom.Identity(), size), float64(max(size.Width, size.Height))
	if v.nudged += dt; off < nudgeReach*side {
		v.nudged = 0
	}
	if stayed := off < panReach*side && (v.nudged < nudgeTime || !idle); !stayed {
		return false
	}
	v.pose, v.moved = pose, geom.Identity()
	if off > tremor {
		s.model.Warp(s.image, v.shaken, pose)
	} else {
		s.image, v.shaken = v.shaken, s.image
	}
	return true
}
