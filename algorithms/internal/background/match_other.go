//go:build !amd64 || purego

package background

func (*front) matchSIMD([]uint64, *Image, int16, int16) bool { return false }
