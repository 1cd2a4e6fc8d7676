package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

// lattice slides left for ten frames while its first 20 points fall. Point
// "gone" is in the first frame alone.
func lattice() (rows []string) {
	for frame := range 10 {
		for point := range 100 {
			x, y := float64(point/10*60+40-2*frame), float64(point%10*40)
			if point < 20 {
				y += 2.5 * float64(frame)
			}
			rows = append(rows, fmt.Sprintf("%d,%d,%.1f,%.1f", frame, point, x, y))
		}
	}
	return append(rows, "0,gone,5,5")
}

func segment(t testing.TB, input, size string, bodies int) map[string]string {
	t.Helper()
	var out strings.Builder
	if err := run(&out, strings.NewReader(input), size, bodies, 1); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	if err != nil || !slices.Equal(rows[0], []string{"point", "body"}) {
		t.Fatalf("got %q (%v)", out.String(), err)
	}
	found := map[string]string{}
	for _, row := range rows[1:] {
		found[row[0]] = row[1]
	}
	return found
}

func TestEverySpellingGivesTheSameBodies(t *testing.T) {
	const header = "frame,point,x,y\n"
	rows := lattice()
	plain := header + strings.Join(rows, "\n")
	slices.Reverse(rows)
	for name, input := range map[string]string{
		"plain": plain, "rows reversed": header + strings.Join(rows, "\n"),
		"spreadsheet":  "\ufeff" + strings.NewReplacer(",", ";", ".", ",", "\n", ";\r\n").Replace(plain) + "\r\n;;;;",
		"tabs":         strings.ReplaceAll(plain, ",", "\t"),
		"more columns": "note, " + strings.NewReplacer("frame", "Frame ", "\n", "\na, ").Replace(plain),
	} {
		found := segment(t, input, "640x480", 0)
		for point := range 100 {
			if want := found[fmt.Sprint(min(point/20, 1)*99)]; found[fmt.Sprint(point)] != want {
				t.Errorf("%s: point %d is in body %s, want %s", name, point, found[fmt.Sprint(point)], want)
			}
		}
		if len(found) != 101 || found["gone"] != "-1" || found["0"] == found["99"] || found["0"] == "-1" || found["99"] == "-1" {
			t.Errorf("%s: got %v", name, found)
		}
	}
}

func TestBadInputNamesItsLine(t *testing.T) {
	const start = "frame,point,x,y\n0,0,1,2\n\n"
	for input, want := range map[string]string{
		"":                    "line 1: the input is empty",
		"0,0,1,2\n":           `line 1: the header must have one column "frame"`,
		"frame,point,x,x,y\n": `line 1: the header must have one column "x"`,
		start + "1,0,one,2":   `line 4: x is "one"`,
		start + "1,0,1,NaN":   `line 4: y is "NaN"`,
		start + "1,0,1":       "line 4: y is missing",
		start + "1,0,1,5,2,5": "line 4: 6 values under a header of 4",
		start + "0.5,0,1,2":   "line 4: frame is 0.5",
		start + "0,0,3,4":     "line 4: point 0 is in frame 0 already, on line 2",
		start + "1,0,1e9,2":   "line 4: 1e+09,2 is far outside the 640x480 frame",
		start + `1,0,"1"x,2`:  "line 4",
	} {
		if err := run(io.Discard, strings.NewReader(input), "640x480", 0, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", input, err, want)
		}
	}
}

func TestBadFlagsAreRefused(t *testing.T) {
	for _, c := range []struct {
		size   string
		bodies int
		want   string
	}{{"", 0, "-size"}, {"640", 0, "-size"}, {"0x480", 0, "-size"}, {"640x480", -1, "-bodies"}, {"640x480", 17, "-bodies"}} {
		if err := run(io.Discard, strings.NewReader("frame,point,x,y"), c.size, c.bodies, 1); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
