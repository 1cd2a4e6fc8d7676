package main

import (
	"compress/gzip"
	"encoding/csv"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/assign"
	"github.com/gstmotion/gstmotion/tests/dataset"
)

// table reads a CSV file of the test data, and returns it also as rows, without
// the header.
func table(t testing.TB, name string) (string, [][]string) {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
	}
	file, err := os.Open(dataset.Path(t, "trajectories/"+name))
	must(err)
	defer file.Close()
	var in io.Reader = file
	if strings.HasSuffix(name, ".gz") {
		in, err = gzip.NewReader(file)
		must(err)
	}
	text, err := io.ReadAll(in)
	must(err)
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	must(err)
	return string(text), rows[1:]
}

// number gives the distinct values of labels the numbers from 0.
func number(labels map[string]string) map[string]int {
	numbers := map[string]int{}
	for _, label := range labels {
		if _, known := numbers[label]; !known {
			numbers[label] = len(numbers)
		}
	}
	return numbers
}

// wrong returns the percentage of points that are in no body, or in the wrong
// one when bodies and labels are best paired.
func wrong(found, truth map[string]string) float64 {
	rows, cols := number(truth), number(found)
	shared, right := make([]float64, len(rows)*len(cols)), 0.0
	for point, label := range truth {
		if found[point] != "-1" {
			shared[rows[label]*len(cols)+cols[found[point]]]++
		}
	}
	for row, col := range new(assign.Solver).Maximize(shared, len(rows), len(cols)) {
		if col != assign.None {
			right += shared[row*len(cols)+col]
		}
	}
	return 100 * (1 - right/float64(len(truth)))
}

// hopkins returns the mean percentage of points wrong over every so many of the
// Hopkins155 sequences (Tron and Vidal) in the test data.
func hopkins(t testing.TB, every int) (given, unknown float64) {
	_, index := table(t, "index.csv")
	n := 0.0
	for i := 0; i < len(index); i += every {
		input, rows := table(t, index[i][0]+".csv.gz")
		truth, size := map[string]string{}, index[i][1]+"x"+index[i][2]
		for _, row := range rows {
			truth[row[1]] = row[4]
		}
		given += wrong(segment(t, input, size, len(number(truth))), truth)
		unknown += wrong(segment(t, input, size, 0), truth)
		n++
	}
	return given / n, unknown / n
}

func TestHopkins(t *testing.T) {
	if given, unknown := hopkins(t, 5); given > 2.18 || unknown > 6 {
		t.Errorf("%.2f%% of points are wrong with the count given, and %.2f%% without", given, unknown)
	}
}

// BenchmarkHopkins reports the accuracy on all sequences.
func BenchmarkHopkins(b *testing.B) {
	for b.Loop() {
		given, unknown := hopkins(b, 1)
		b.ReportMetric(given, "%wrong-given")
		b.ReportMetric(unknown, "%wrong-unknown")
	}
}
