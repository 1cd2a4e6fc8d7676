// Package sei carries camera motion and tracks inside H.264 and H.265, as one
// unregistered user-data SEI message in each access unit.
//
// [Payload] is the message's content, in the format that docs/sei.md defines.
// [Editor] finds, replaces and removes the message in an access unit. Neither
// needs GStreamer, and both are safe on untrusted input.
package sei
