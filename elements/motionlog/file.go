package motionlog

import (
	"errors"
	"fmt"
	"os"
	"syscall"

	"github.com/gstmotion/gstmotion/elements/internal/base"
)

const standardOutput = "-"

// file is a log that only ever holds whole records. It is not buffered, so a
// live reader sees each one at once.
type file struct {
	*os.File
	whole   int64 // bytes in whole records
	created bool  // the file is ours alone, so it may be cut back
}

func create(location string) (*file, error) {
	if location == standardOutput || location == "" {
		// A broken pipe on descriptor 1 itself would make Go end the process.
		fd, err := syscall.Dup(syscall.Stdout)
		if err != nil {
			return nil, base.OpenWrite.Wrap(fmt.Errorf("cannot write to standard output: %w; set location to a file", err))
		}
		syscall.CloseOnExec(fd)
		return &file{File: os.NewFile(uintptr(fd), "standard output")}, nil
	}
	f, err := os.OpenFile(location, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	if err != nil {
		return nil, base.OpenWrite.Wrap(fmt.Errorf("cannot create the log: %w; set location to a file in a folder that can be written", err))
	}
	return &file{File: f, created: true}, nil
}

func (f *file) write(record []byte) error {
	n, err := f.Write(record)
	if err == nil {
		f.whole += int64(n)
		return nil
	}
	if f.created {
		_ = f.Truncate(f.whole) // fails only on a pipe or a device, which keeps nothing
	}
	if errors.Is(err, syscall.ENOSPC) {
		return base.NoSpace.Wrap(fmt.Errorf("cannot write the log: %w; free some space, or set location to another disk", err))
	}
	return base.Write.Wrap(fmt.Errorf("cannot write the log: %w; check location, and what reads from it", err))
}

func (f *file) close() error {
	if f == nil {
		return nil
	}
	return base.Write.Wrap(f.Close())
}
