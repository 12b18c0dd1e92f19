package devices

import (
	"fmt"
	"os"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/wagongate/wagongate/internal/config"
)

// openTerminal returns the device's end of a raw pseudo-terminal, and the name of the post's end.
func openTerminal(t *testing.T) (*os.File, string) {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	fd, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	check(err)
	check(unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0))
	check(unix.IoctlSetTermios(fd, unix.TCSETS, &unix.Termios{Cflag: unix.CS8 | unix.CREAD | unix.B9600}))
	number, err := unix.IoctlGetInt(fd, unix.TIOCGPTN)
	check(err)
	name := fmt.Sprint("/dev/pts/", number)
	// The device's end cannot be read while nobody holds the other.
	holder, err := os.OpenFile(name, os.O_RDWR|unix.O_NOCTTY, 0)
	check(err)
	t.Cleanup(func() { _ = holder.Close() })
	return os.NewFile(uintptr(fd), "terminal"), name
}

func TestEveryProtocolOverASerialPort(t *testing.T) {
	eachProtocol(t, func(s *site, device *config.Device, want []byte) {
		terminal, name := openTerminal(s.t)
		device.Address = name
		s.connect()
		simulated := s.rig.Devices[s.devices[0].name]
		simulated.Attach(terminal)
		s.expectReading(start, want)

		simulated.HangUp()
		s.await("the port to be missed", func() bool { return !s.Health()[0].Connected })
	})
}
