package inbox

import (
	"errors"

	"golang.org/x/sys/unix"
)

// openForWriting asks for a read lease, which Linux refuses while the file has a
// writer. For another user's file, or where there are no leases, it reports false.
func openForWriting(path string) bool {
	descriptor, err := unix.Open(path, unix.O_RDONLY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err == nil {
		_, err = unix.FcntlInt(uintptr(descriptor), unix.F_SETLEASE, unix.F_RDLCK)
		_ = unix.Close(descriptor) // which also ends the lease
	}
	return errors.Is(err, unix.EAGAIN)
}
