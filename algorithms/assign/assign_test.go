package assign_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gstmotion/gstmotion/algorithms/assign"
)

func Example() {
	// Distances from two tracks to three detections. Taking the nearest pair
	// first would cost 1 + 7.
	var solver assign.Solver
	fmt.Println(solver.Minimize([]float64{
		1, 2, math.Inf(1),
		3, 9, 7,
	}, 2, 3))
	// Output: [1 0]
}

// pairings calls visit with the count and the total of every way to pair the
// rows of a table with the columns that are not in the bit set used.
func pairings(table []float64, cols, used, count int, total float64, visit func(int, float64)) {
	if len(table) == 0 {
		visit(count, total)
		return
	}
	pairings(table[cols:], cols, used, count, total, visit)
	for col, v := range table[:cols] {
		if used&(1<<col) == 0 && !math.IsInf(v, 0) && !math.IsNaN(v) {
			pairings(table[cols:], cols, used|1<<col, count+1, total+v, visit)
		}
	}
}

func score(t *testing.T, result []int, table []float64, cols int) (count int, total float64) {
	t.Helper()
	taken := map[int]bool{}
	for row, col := range result {
		if col == assign.None {
			continue
		}
		if taken[col] {
			t.Fatalf("%v uses column %d twice", result, col)
		}
		taken[col] = true
		count, total = count+1, total+table[row*cols+col]
	}
	return count, total
}

func TestAgainstEveryPairing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var solver assign.Solver
	for range 2000 {
		rows, cols := random.IntN(6), random.IntN(6)
		table := make([]float64, rows*cols)
		for i := range table {
			// Whole numbers make ties, and exact totals.
			table[i] = [...]float64{math.Inf(1), math.NaN(), float64(random.IntN(20) - 5)}[min(random.IntN(7), 2)]
		}
		most, least, greatest := 0, 0.0, 0.0
		pairings(table, cols, 0, 0, 0, func(count int, total float64) {
			if count > most || count == most && total < least {
				most, least = count, total
			}
			greatest = max(greatest, total)
		})
		if count, total := score(t, solver.Minimize(table, rows, cols), table, cols); count != most || total != least {
			t.Fatalf("Minimize(%v, %d, %d) makes %d pairs for %v, want %d for %v", table, rows, cols, count, total, most, least)
		}
		if _, total := score(t, solver.Maximize(table, rows, cols), table, cols); total != greatest {
			t.Fatalf("Maximize(%v, %d, %d) gains %v, want %v", table, rows, cols, total, greatest)
		}
	}
}

func randomTable(n int) []float64 {
	random := rand.New(rand.NewPCG(3, 4))
	table := make([]float64, n*n)
	for i := range table {
		table[i] = random.Float64()
	}
	return table
}

func TestReusesMemory(t *testing.T) {
	table := randomTable(20)
	var solver assign.Solver
	if n := testing.AllocsPerRun(3, func() { solver.Minimize(table, 20, 20) }); n > 0 {
		t.Errorf("%v allocations a call", n)
	}
}

func BenchmarkMinimize(b *testing.B) {
	table := randomTable(100)
	var solver assign.Solver
	for b.Loop() {
		solver.Minimize(table, 100, 100)
	}
}
