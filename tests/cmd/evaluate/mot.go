package main

import (
	"fmt"
	"io"
	"slices"

	"github.com/gstmotion/gstmotion/algorithms/assign"
)

const (
	// minOverlap is the intersection over union from which two boxes match.
	minOverlap = 0.5
	// keepBonus outweighs any overlap, so that a match lasts while it can.
	keepBonus = 1000
)

// counts is what the measures of MOTChallenge are made from.
type counts struct {
	frames, real, found int // real and found count boxes
	matches, switches   int
	identified          int // matches under the best lasting pairing of ids
}

func (c counts) add(d counts) counts {
	return counts{
		c.frames + d.frames, c.real + d.real, c.found + d.found,
		c.matches + d.matches, c.switches + d.switches, c.identified + d.identified,
	}
}

func (c counts) write(out io.Writer, name string) {
	missed, spurious := c.real-c.matches, c.found-c.matches
	mota := 100 * (1 - float64(missed+spurious+c.switches)/float64(c.real))
	idf1 := 200 * float64(c.identified) / float64(c.real+c.found)
	fmt.Fprintf(out, "%s\t%d\t%.2f\t%.2f\t%d\t%d\t%d\t%d\n", name, c.frames, mota, idf1, c.real, missed, spurious, c.switches)
}

func evaluateMOT(out io.Writer, pairs []pair, o *options) error {
	fmt.Fprintln(out, "log\tframes\tMOTA\tIDF1\tboxes\tmissed\tfalse\tswitches")
	var total counts
	for _, p := range pairs {
		truth, length, err := readMOT(p.truth, o.origin)
		if err != nil {
			return err
		}
		frames, err := readLog(p.log, length, o)
		if err != nil {
			return err
		}
		c := scoreMOT(frames, truth)
		if c.real == 0 {
			return fmt.Errorf("%s: no box counts in the frames of the log", p.truth)
		}
		c.write(out, p.log)
		total = total.add(c)
	}
	if len(pairs) > 1 {
		total.write(out, "all")
	}
	return nil
}

// link is a true id and a found one.
type link struct{ real, found int }

// scorer follows Bernardin and Stiefelhagen's CLEAR MOT procedure, and gathers
// what Ristani et al.'s identity measure needs.
type scorer struct {
	counts
	last     map[int]int  // the found id that each true id matched last
	together map[link]int // frames in which two ids could match
	solver   assign.Solver
}

func scoreMOT(frames []frame, truth map[int][]object) counts {
	s := scorer{last: map[int]int{}, together: map[link]int{}}
	for _, f := range frames {
		s.match(truth[f.index], f.objects)
	}
	s.identify()
	return s.counts
}

func (s *scorer) match(truth, found []object) {
	s.counts = s.add(counts{frames: 1, real: len(truth), found: len(found)})
	gains := make([]float64, len(truth)*len(found))
	for i := range gains {
		t, f := truth[i/len(found)], found[i%len(found)]
		if overlap := t.box.Overlap(f.box); overlap >= minOverlap {
			s.together[link{t.id, f.id}]++
			gains[i] = overlap
			if id, known := s.last[t.id]; known && id == f.id {
				gains[i] += keepBonus
			}
		}
	}
	for row, col := range s.solver.Maximize(gains, len(truth), len(found)) {
		if col == assign.None {
			continue
		}
		if id, known := s.last[truth[row].id]; known && id != found[col].id {
			s.switches++
		}
		s.last[truth[row].id] = found[col].id
		s.matches++
	}
}

// identify pairs true and found ids one to one, for the most frames together.
func (s *scorer) identify() {
	var rows, cols []int
	for l := range s.together {
		rows, cols = append(rows, l.real), append(cols, l.found)
	}
	rows, cols = slices.Compact(slices.Sorted(slices.Values(rows))), slices.Compact(slices.Sorted(slices.Values(cols)))
	gains := make([]float64, len(rows)*len(cols))
	for i := range gains {
		gains[i] = float64(s.together[link{rows[i/len(cols)], cols[i%len(cols)]}])
	}
	for row, col := range s.solver.Maximize(gains, len(rows), len(cols)) {
		if col != assign.None {
			s.identified += s.together[link{rows[row], cols[col]}]
		}
	}
}
