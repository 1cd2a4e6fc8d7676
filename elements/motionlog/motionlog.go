// Package motionlog is the element that writes each buffer's results to a file,
// and passes the buffer on.
//
//	gst-launch-1.0 videotestsrc num-buffers=100 ! mvextract ! ovfmcammotion ! motionlog location=out.jsonl ! fakesink
package motionlog

import (
	"github.com/gstmotion/gstmotion/caps"
	"github.com/gstmotion/gstmotion/caps/meta"
	"github.com/gstmotion/gstmotion/caps/record"
	"github.com/gstmotion/gstmotion/elements/internal/base"
	"github.com/gstmotion/gstmotion/elements/internal/prop"
)

// Element is motionlog.
var Element = &base.Filter[settings, *logger]{
	Info: base.Info{
		Name: "motionlog", Title: "Motion log", Class: "Filter/Analyzer/Video",
		Description: "Writes the motion metadata of every buffer to a file",
	},
	Caps:       caps.Any,
	Access:     base.Observe,
	Properties: (*settings).properties,
	New:        func(*base.Element) *logger { return new(logger) },
}

type settings struct {
	location string
	vectors  bool
}

func (s *settings) properties() []prop.Property {
	return []prop.Property{
		prop.UntilReady(prop.String{Name: "location", Value: &s.location, Default: standardOutput, Blurb: "File to write ('-': standard output)"}),
		prop.Bool{Name: "vectors", Value: &s.vectors, Blurb: "Write the block vectors too, which are large"},
	}
}

type logger struct {
	file    *file
	count   int
	results meta.Results
	line    []byte
}

func (l *logger) Start(s *settings) (err error) {
	l.count = 0
	l.file, err = create(s.location)
	return err
}

func (l *logger) Stop() error { return l.file.close() }

// Reset keeps the count: a log numbers every buffer of a run.
func (l *logger) Reset() {}

func (l *logger) Process(frame *base.Frame, s *settings) error {
	r := record.Record{Frame: l.count, PTS: frame.PTS, Size: frame.Size}
	l.results.Read(&r, frame.Buffer, s.vectors)
	l.count++
	l.line = r.AppendJSON(l.line[:0])
	return l.file.write(l.line)
}
