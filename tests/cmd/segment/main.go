// Command segment runs the algorithm of multibodyseg on ready trajectories.
//
//	segment -size 640x480 [-bodies N] [-seed N] < trajectories.csv > bodies.csv
//
// It reads CSV whose header names the columns frame, point, x and y. It writes
// CSV with the columns point and body: each point's body as of the last frame,
// or -1 if it has none there.
package main

import (
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/gstmotion/gstmotion/algorithms/geom"
	"github.com/gstmotion/gstmotion/algorithms/multibody"
)

const noBody = -1

func main() {
	size := flag.String("size", "", "size of the frames in pixels, as `WxH` (required)")
	bodies := flag.Int("bodies", 0, "number of bodies, the background included; 0 finds it")
	seed := flag.Uint64("seed", 1, "seed of the random numbers")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: segment -size WxH [-bodies N] [-seed N] < trajectories.csv")
		fmt.Fprintln(os.Stderr, "Reads CSV frame,point,x,y and writes CSV point,body as of the last frame (-1: no body).")
		flag.PrintDefaults()
	}
	if flag.Parse(); flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(os.Stdout, os.Stdin, *size, *bodies, *seed); err != nil {
		fmt.Fprintln(os.Stderr, "segment:", err)
		os.Exit(1)
	}
}

func run(out io.Writer, in io.Reader, sizeText string, bodies int, seed uint64) error {
	size, err := parseSize(sizeText)
	if err != nil {
		return err
	}
	if bodies < 0 || bodies > multibody.MaxBodies {
		return fmt.Errorf("-bodies is %d; give 1 to %d, or 0 to find their number", bodies, multibody.MaxBodies)
	}
	input, err := read(in, size)
	if err != nil {
		return err
	}
	segmenter := multibody.NewSegmenter(size, 1, seed)
	for _, points := range input.frames() {
		segmenter.Update(points, multibody.Options{Bodies: bodies})
	}
	rows := [][]string{{"point", "body"}}
	for id, name := range input.names {
		body, ok := segmenter.Body(id)
		if !ok {
			body = noBody
		}
		rows = append(rows, []string{name, strconv.Itoa(body)})
	}
	return csv.NewWriter(out).WriteAll(rows)
}

func parseSize(text string) (geom.Size, error) {
	w, h, _ := strings.Cut(strings.NewReplacer("X", "x", "×", "x", " ", "").Replace(text), "x")
	width, widthErr := strconv.Atoi(w)
	height, heightErr := strconv.Atoi(h)
	if errors.Join(widthErr, heightErr) != nil || width < 1 || height < 1 {
		return geom.Size{}, fmt.Errorf("-size is %q; give the frames' width and height in pixels, as in -size 640x480", text)
	}
	return geom.Size{Width: width, Height: height}, nil
}
