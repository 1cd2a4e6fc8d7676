//go:build !amd64 || purego

package cells

func fastest() kernels { return portable }
