package main

import (
	"fmt"
	"io"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"

	"github.com/gstmotion/gstmotion/algorithms/geom"
)

// The protocol of Wu, Lim and Yang, "Object Tracking Benchmark".
const (
	thresholds    = 21 // of overlap, from 0 to 1
	thresholdStep = 1.0 / (thresholds - 1)
	preciseWithin = 20 // pixels between the centres
)

// success is the score of one sequence, or the mean of several, in percent.
type success struct {
	name      string
	frames    int                 // that have a true box
	curve     [thresholds]float64 // frames whose overlap is above each threshold
	precision float64
}

func (s *success) auc() float64 { return stat.Mean(s.curve[:], nil) }

func evaluateOTB(out io.Writer, pairs []pair, o *options) error {
	var scores []success
	mean := success{name: "mean"}
	for _, p := range pairs {
		s, err := scorePair(p, o)
		if err != nil {
			return err
		}
		scores = append(scores, s)
		share := 1 / float64(len(pairs))
		floats.AddScaled(mean.curve[:], share, s.curve[:])
		mean.frames, mean.precision = mean.frames+s.frames, mean.precision+share*s.precision
	}
	if len(pairs) > 1 {
		scores = append(scores, mean)
	}
	fmt.Fprintln(out, "log\tframes\tAUC\tprecision")
	for _, s := range scores {
		fmt.Fprintf(out, "%s\t%d\t%.2f\t%.2f\n", s.name, s.frames, s.auc(), s.precision)
	}
	if o.plot == "" {
		return nil
	}
	return plotSuccess(o.plot, scores)
}

func scorePair(p pair, o *options) (success, error) {
	truth, err := readOTB(p.truth, o.origin)
	if err != nil {
		return success{}, err
	}
	frames, err := readLog(p.log, len(truth), o)
	if err != nil {
		return success{}, err
	}
	if last := frames[len(frames)-1].index; last >= len(truth) {
		return success{}, fmt.Errorf("%s goes on to frame %d, but %s has %d boxes; write NaN,NaN,NaN,NaN where the target is absent",
			p.log, last+1, p.truth, len(truth))
	}
	s := scoreOTB(frames, truth)
	if s.name = p.log; s.frames == 0 {
		return success{}, fmt.Errorf("%s: the target is absent in every frame of the log", p.truth)
	}
	return s, nil
}

// scoreOTB scores the first object of each frame. A frame without one fails.
func scoreOTB(frames []frame, truth []geom.Box) (s success) {
	for _, f := range frames {
		want := truth[f.index]
		if want.Empty() {
			continue
		}
		s.frames++
		if len(f.objects) == 0 {
			continue
		}
		got := f.objects[0].box
		for i := range s.curve {
			if got.Overlap(want) > float64(i)*thresholdStep {
				s.curve[i]++
			}
		}
		if got.Center().Sub(want.Center()).Norm() <= preciseWithin {
			s.precision++
		}
	}
	percent := 100 / float64(max(s.frames, 1))
	floats.Scale(percent, s.curve[:])
	s.precision *= percent
	return s
}

// plotSuccess draws a curve for each score, and the last one in bold.
func plotSuccess(path string, scores []success) error {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = "Success plot, with the area under each curve", "Overlap threshold", "Frames above it, %"
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 1, 0, 100
	p.Legend.Left, p.Legend.XOffs, p.Legend.TextStyle.Font.Size = true, 4, 9
	p.Legend.Padding = 2
	p.Add(plotter.NewGrid())
	for i, s := range scores {
		line := &plotter.Line{LineStyle: plotter.DefaultLineStyle}
		for k, share := range s.curve {
			line.XYs = append(line.XYs, plotter.XY{X: float64(k) * thresholdStep, Y: share})
		}
		if i == len(scores)-1 {
			line.Width = 3
		} else {
			line.Color, line.Dashes = plotutil.Color(i), plotutil.Dashes(i/len(plotutil.DefaultColors))
		}
		p.Add(line)
		p.Legend.Add(fmt.Sprintf("%s [%.1f]", s.name, s.auc()), line)
	}
	if err := p.Save(20*vg.Centimeter, 15*vg.Centimeter, path); err != nil {
		return fmt.Errorf("cannot write the plot %s: %w", path, err)
	}
	return nil
}
