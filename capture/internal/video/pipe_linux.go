package video

import (
	"os"
	"syscall"
)

// widen enlarges a pipe, since a frame is fifty times its usual size. Failing only costs time.
func widen(pipe *os.File) {
	const setPipeSize, size = 1031, 1 << 20
	_, _, _ = syscall.Syscall(syscall.SYS_FCNTL, pipe.Fd(), setPipeSize, size)
}
