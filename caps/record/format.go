package record

import (
	"path/filepath"
	"strings"
)

// Format is a way to write records; docs/motionlog.md describes each.
type Format int

// The formats. Only JSON holds the whole of a record.
const (
	JSON Format = iota + 1 // JSON Lines, which [ReadAll] reads
	CSV                    // camera motion, for a spreadsheet
	MOT                    // tracks, as MOTChallenge rows
	GMC                    // camera motion, for BoT-SORT
	TRF                    // camera motion, for FFmpeg's vidstabtransform
	VTT                    // cuts and patterns, as WebVTT subtitles
)

var extensions = map[string]Format{".csv": CSV, ".mot": MOT, ".gmc": GMC, ".trf": TRF, ".vtt": VTT}

// FormatOf returns the format that a file's extension names, in either case.
// For any other file it returns JSON.
func FormatOf(path string) Format {
	if format, ok := extensions[strings.ToLower(filepath.Ext(path))]; ok {
		return format
	}
	return JSON
}

// Encoder turns the records of one file into text. Its methods append whole
// lines to dst, and do not allocate once dst is large enough.
type Encoder struct {
	format  Format
	sources sources
	shots   shotLog
}

// NewEncoder returns an encoder for the start of a file.
func NewEncoder(format Format) *Encoder { return &Encoder{format: format} }

// AppendHeader appends what the file starts with, which may be nothing.
func (e *Encoder) AppendHeader(dst []byte) []byte {
	switch e.format {
	case CSV:
		return append(dst, csvHeader...)
	case TRF:
		return append(dst, trfHeader...)
	case VTT:
		return append(dst, vttHeader...)
	default:
		return dst
	}
}

// Append appends what the next frame adds to the file, which may be nothing.
func (e *Encoder) Append(dst []byte, r *Record) []byte {
	switch e.format {
	case CSV:
		return text(dst).csv(r)
	case MOT:
		return text(dst).mot(r, &e.sources)
	case GMC:
		return text(dst).gmc(r)
	case TRF:
		return text(dst).trf(r)
	case VTT:
		return e.shots.add(dst, r)
	default:
		return r.AppendJSON(dst)
	}
}

// Flush appends what waits for later frames: the last cue of a shot log. More
// records may follow it.
func (e *Encoder) Flush(dst []byte) []byte { return e.shots.flush(dst) }
