// Package meta reads and writes the plugin's results as buffer metadata.
//
// Each kind of result is a GstCustomMeta, whose fields docs/metadata.md lists.
// Read methods fill memory that the caller supplies, and report whether the
// buffer has such metadata. Write methods need a writable buffer, and replace
// what it had.
//
// A Go program gets a [Buffer] from go-gst's with
//
//	meta.Wrap(unsafe.Pointer(buffer.Instance()))
package meta
