package motionlog

import (
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"

	"github.com/gstmotion/gstmotion/elements/internal/base"
)

const standardOutput = "-"

// file is a log that only ever holds whole records. It is not buffered, so a
// live reader sees each one at once.
type file struct{ *os.File }

func create(location string) (*file, error) {
	if location == standardOutput || location == "" {
		// A broken pipe on descriptor 1 itself would make Go end the process.
		fd, err := syscall.Dup(syscall.Stdout)
		if err != nil {
			return nil, base.OpenWrite.Wrap(fmt.Errorf("cannot write to standard output: %w; set location to a file", err))
		}
		syscall.CloseOnExec(fd)
		return &file{os.NewFile(uintptr(fd), "standard output")}, nil
	}
	f, err := os.OpenFile(location, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	if err != nil {
		return nil, base.OpenWrite.Wrap(fmt.Errorf("cannot create the log: %w; set location to a file in a folder that can be written", err))
	}
	return &file{f}, nil
}

func (f *file) write(record []byte) error {
	if len(record) == 0 {
		return nil
	}
	n, err := f.Write(record)
	if err == nil {
		return nil
	}
	f.takeBack(int64(n))
	if errors.Is(err, syscall.ENOSPC) {
		return base.NoSpace.Wrap(fmt.Errorf("cannot write the log: %w; free some space, or set location to another disk", err))
	}
	return base.Write.Wrap(fmt.Errorf("cannot write the log: %w; check location, and what reads from it", err))
}

// takeBack removes the n bytes last written. A pipe or a device cannot give
// them back, and neither can a file that another writer has added to since.
func (f *file) takeBack(n int64) {
	start, err := f.Seek(-n, io.SeekCurrent)
	if err != nil {
		return
	}
	if info, err := f.Stat(); err == nil && info.Size() == start+n {
		_ = f.Truncate(start) // the error of the write is the one to report
	}
}

func (f *file) close() error {
	return base.Write.Wrap(f.Close())
}
