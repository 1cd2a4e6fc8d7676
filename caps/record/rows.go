package record

import (
	"math"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/motion"
)

// idsPerSource keeps the ids of several trackers apart in MOTChallenge rows,
// which have no column for the source and allow an id only once in a frame.
const idsPerSource = 1_000_000

// sources lists the trackers in the order of their first rows.
type sources []string

func (s *sources) id(t *motion.Track) int {
	i := slices.Index(*s, t.Source)
	if i < 0 {
		i, *s = len(*s), append(*s, t.Source)
	}
	return i*idsPerSource + t.ID
}

// mot appends a row for each track in view. MOTChallenge counts both frames
// and pixels from 1.
func (j text) mot(r *Record, s *sources) text {
	if r.Tracks == nil {
		return j
	}
	for i := range r.Tracks.List {
		if t := &r.Tracks.List[i]; t.State != motion.Lost {
			j = j.integer(int64(r.Frame+1)).raw(",").integer(int64(s.id(t))).
				columns(",", 2, t.Box.X+1, t.Box.Y+1, t.Box.W, t.Box.H).columns(",", coarse, t.Confidence).raw(",-1,-1,-1\n")
		}
	}
	return j
}

// gmc appends a frame's row. BoT-SORT reads one line a frame and ignores the
// index, so no frame may go without one.
func (j text) gmc(r *Record) text {
	m := r.camera().Matrix
	return j.integer(int64(r.Frame)).columns("\t", fine, m.A, m.B, m.TX, m.C, m.D, m.TY).raw("\n")
}

const trfHeader = "# frame x y alpha zoom extra\n"

// trf appends a frame's row of vid.stab's global transforms.
//
// vid.stab fills the pixel at p, counted from the centre, from the pixel at
// (1 - zoom/100)·rotation(alpha)·p - (x, y). A row makes that the camera's
// matrix, which undoes the motion: the shift and the zoom change their sign,
// and the angle keeps it. The zoom is a logarithm, because rows are added up.
func (j text) trf(r *Record) text {
	c := r.camera()
	center := c.Size.Center()
	back := center.Sub(c.Matrix.Apply(center))
	return j.integer(int64(r.Frame)).columns(" ", coarse, back.X, back.Y).
		columns(" ", fine, c.Matrix.Angle(), -100*math.Log(c.Matrix.Scale())).raw(" 0\n")
}
