package main

import (
	"os"
	"syscall"
)

// peakMB is the resident memory of the largest of a process and its children.
func peakMB(state *os.ProcessState) int64 {
	return state.SysUsage().(*syscall.Rusage).Maxrss * 1024 / 1e6
}
