package parallel

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestEveryPartRunsOnce(t *testing.T) {
	var pool Pool
	defer pool.Close()
	for _, threads := range []int{1, 4, 2, 1, 3} {
		pool.Resize(threads)
		counts := make([]int, 100)
		pool.Run(len(counts), func(i int) { counts[i]++ })
		if slices.Min(counts) != 1 || slices.Max(counts) != 1 {
			t.Errorf("%d threads: %v", threads, counts)
		}
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	var pool Pool
	defer pool.Close()
	pool.Resize(3)
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "broken part") {
			t.Errorf("recovered %s", cause)
		}
	}()
	pool.Run(10, func(int) { panic("broken part") })
}
