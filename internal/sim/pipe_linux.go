package sim

import (
	"io"
	"syscall"
)

// widen lets most of a frame into the pipe at once; at the default 64 KB, each
// frame costs twenty switches to ffmpeg and back. Failing only loses that speed.
func widen(pipe io.Writer) {
	conn, ok := pipe.(syscall.Conn)
	if !ok {
		return
	}
	if raw, err := conn.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) {
			_, _, _ = syscall.Syscall(syscall.SYS_FCNTL, fd, syscall.F_SETPIPE_SZ, 1<<20)
		})
	}
}
