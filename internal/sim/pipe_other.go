//go:build !linux

package sim

import "io"

// widen does nothing: only Linux can resize a pipe.
func widen(io.Writer) {}
