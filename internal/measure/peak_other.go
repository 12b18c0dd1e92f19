//go:build !linux

package main

import "os"

// peakMB is not known here; the reader runs only on Linux.
func peakMB(*os.ProcessState) int64 { return 0 }
