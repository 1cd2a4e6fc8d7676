// Command plotlog turns a JSON log of motionlog into one picture: the camera's
// pan, tilt, zoom and roll over time, with its patterns and the cuts marked.
//
//	plotlog LOG PICTURE
//
// The picture's extension gives its format: .png, .jpg, .svg or .pdf.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg/draw"

	"github.com/gstmotion/gstmotion/caps/record"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "plotlog:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("usage: plotlog LOG PICTURE")
	}
	log, picture := args[0], args[1]
	canvas, err := draw.NewFormattedCanvas(width, height, strings.ToLower(strings.TrimPrefix(filepath.Ext(picture), ".")))
	if err != nil {
		return fmt.Errorf("%s: %w; end the name in .png, .jpg, .svg or .pdf", picture, err)
	}
	records, err := record.ReadFile(log)
	if err != nil {
		return err
	}
	t, err := newTimeline(records)
	if err != nil {
		return fmt.Errorf("%s: %w", log, err)
	}
	drawChart(draw.New(canvas), t, filepath.Base(log))

	var encoded bytes.Buffer
	if _, err := canvas.WriteTo(&encoded); err != nil {
		return err
	}
	return os.WriteFile(picture, encoded.Bytes(), 0o666)
}
