package motionlog_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/gstmotion/gstmotion/tests/harness"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// redirected runs a pipeline with f as its standard output, and closes f.
func redirected(t *testing.T, f *os.File, description string) *harness.Result {
	t.Helper()
	p := harness.New(t, description)
	saved, err := unix.Dup(unix.Stdout)
	must(t, err)
	must(t, unix.Dup2(int(f.Fd()), unix.Stdout))
	p.Play()
	must(t, errors.Join(unix.Dup2(saved, unix.Stdout), unix.Close(saved), f.Close()))
	return p.Wait()
}

func TestStandardOutput(t *testing.T) {
	r, w, err := os.Pipe()
	must(t, err)
	must(t, redirected(t, w, video(3)+" ! motionlog").Err)
	log, err := io.ReadAll(r)
	must(t, errors.Join(err, r.Close()))
	if len(parse(t, string(log))) != 3 {
		t.Errorf("wrote %s", log)
	}
}

func TestAReaderThatLeavesIsAnError(t *testing.T) {
	r, w, err := os.Pipe()
	must(t, errors.Join(err, r.Close()))
	if err := redirected(t, w, video(3)+" ! motionlog location=-").Err; err == nil || !strings.Contains(err.Error(), "broken pipe") {
		t.Errorf("the error is %v", err)
	}
}

func TestAnUnwritablePathIsAnError(t *testing.T) {
	for _, path := range []string{t.TempDir(), filepath.Join(t.TempDir(), "missing", "log")} {
		harness.Fails(t, video(1)+logTo(path), path, "set location")
	}
}

func TestAFullDiskIsAnError(t *testing.T) {
	for _, format := range []string{"json", "csv"} { // the one fails on a frame, the other on its header
		harness.Fails(t, video(1)+" ! motionlog location=/dev/full format="+format, "no space left", "free some space")
	}
}

// A limit on the size of files cuts a write short, as a disk that fills up does.
func TestOnlyWholeLinesAreLeft(t *testing.T) {
	const room = 1 << 20 // enough for the files of the test binary itself
	harness.Init(t)
	var limit unix.Rlimit
	must(t, unix.Getrlimit(unix.RLIMIT_FSIZE, &limit))
	must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: room, Max: limit.Max}))
	defer func() { must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &limit)) }()

	path := filepath.Join(t.TempDir(), "log")
	for name, run := range map[string]func() *harness.Result{
		"location": func() *harness.Result { return harness.Start(t, analysed(t, 5000)+logTo(path)).Wait() },
		"standard output": func() *harness.Result {
			f, err := os.Create(path)
			must(t, err)
			return redirected(t, f, analysed(t, 5000)+" ! motionlog")
		},
	} {
		result, log := run(), contents(t, path)
		if result.Err == nil || !strings.HasSuffix(log, "}\n") || len(parse(t, log)) != len(result.Frames) || len(log) < room-1000 {
			t.Errorf("%s: %v after %d frames and %d bytes", name, result.Err, len(result.Frames), len(log))
		}
	}
}
