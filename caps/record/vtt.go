package record

import (
	"time"

	"github.com/gstmotion/gstmotion/algorithms/motion"
)

const (
	vttHeader = "WEBVTT\n\n"

	// assumedDuration serves a frame that does not say how long it lasts.
	assumedDuration = time.Second / 30

	// maxReordering is how far back a frame in decoding order may lie. A longer
	// step back is a seek, after which running time starts again.
	maxReordering = time.Second
)

// shotLog gathers frames into cues, which follow one another without overlap.
type shotLog struct {
	cuts   int
	offset time.Duration // from running time to the time in the file
	last   time.Duration // when the latest frame starts
	end    time.Duration // when it ends

	cue cue
}

// cue is a run of frames of one shot in which the camera does the same.
type cue struct {
	frames   int
	start    time.Duration
	cut      bool
	patterns motion.Patterns
	settled  bool // a frame with measured motion has given the patterns
}

func (s *shotLog) add(dst text, r *Record) text {
	start, camera := s.startOf(r), r.camera()
	if r.Camera == nil {
		camera.Patterns = 0
	}
	if camera.Cut || (camera.Patterns != s.cue.patterns && (s.cue.settled || s.cue.frames > 1)) {
		s.end = start
		dst = s.flush(dst)
	}
	if camera.Cut {
		s.cuts++
	}
	if s.cue.frames == 0 {
		s.cue = cue{start: start, cut: camera.Cut}
	}
	s.cue.frames++
	s.cue.patterns, s.cue.settled = camera.Patterns, camera.Confidence > 0

	s.last, s.end = start, start+r.Duration
	if r.Duration <= 0 {
		s.end = start + assumedDuration
	}
	return dst
}

// startOf returns the time of a frame in the file, which never runs backwards.
func (s *shotLog) startOf(r *Record) time.Duration {
	if r.RunningTime == NoTime {
		return s.end
	}
	if r.RunningTime+s.offset < s.last-maxReordering {
		s.offset = s.end - r.RunningTime
	}
	return max(r.RunningTime+s.offset, s.last)
}

// flush ends the open cue. WebVTT has no cue that lasts no time.
func (s *shotLog) flush(dst text) text {
	c := s.cue
	s.cue = cue{}
	if c.frames == 0 || s.end.Milliseconds() <= c.start.Milliseconds() {
		return dst
	}
	title := "\nShot "
	if c.cut {
		title = "\nCut to shot "
	}
	dst = dst.clock(c.start).raw(" --> ").clock(s.end).raw(title).integer(int64(s.cuts + 1))
	if c.patterns != 0 {
		dst = dst.raw(": ").patterns(c.patterns, ", ")
	}
	return dst.raw("\n\n")
}

// clock appends HH:MM:SS.mmm. It rounds down, so a cue shows on its first frame.
func (j text) clock(t time.Duration) text {
	ms := t.Milliseconds()
	return j.padded(ms/3_600_000, 10).raw(":").padded(ms/60_000%60, 10).raw(":").padded(ms/1000%60, 10).
		raw(".").padded(ms%1000, 100)
}

// padded appends n with at least as many digits as least, a power of ten, has.
func (j text) padded(n, least int64) text {
	for ; least > max(n, 1); least /= 10 {
		j = append(j, '0')
	}
	return j.integer(n)
}
