package recorder

import (
	"encoding/json"
	"errors"
	"net"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// readReports goes on until take reports false or the connection ends. It kills a process that hangs.
func readReports(folder string, conn *net.UnixConn, take func(report) bool) {
	for reports := json.NewDecoder(conn); ; {
		var news report
		_ = conn.SetReadDeadline(time.Now().Add(talkPatience)) // it fails only if reading does
		err := reports.Decode(&news)
		if errors.Is(err, os.ErrDeadlineExceeded) {
			killProcess(folder)
		}
		if err != nil || !take(news) {
			return
		}
	}
}

// Dismiss stops the shelf's recording process, if it has one, and returns once that is gone.
func (s *Shelf) Dismiss() {
	for conn, err := dial(s.folder); err == nil; conn, err = dial(s.folder) {
		_ = json.NewEncoder(conn).Encode(order{}) // an order for nothing ends it
		readReports(s.folder, conn, func(report) bool { return true })
		_ = conn.Close()
	}
}

// OrphansTime returns the clock of a recording process that an earlier post left, if there is one.
func (s *Shelf) OrphansTime() (now func() time.Time, found bool) {
	conn, err := dial(s.folder)
	if err != nil {
		return nil, false
	}
	defer func() { _ = conn.Close() }()
	var booted time.Time
	readReports(s.folder, conn, func(news report) bool { booted = news.Booted; return false })
	return func() time.Time { return booted.Add(uptime()) }, !booted.IsZero()
}

// killProcess asks the system who listens in the folder now, so it cannot hit a stranger with a reused ID.
func killProcess(folder string) {
	conn, err := dial(folder)
	if err != nil {
		return
	}
	defer func() { _ = conn.Close() }()
	if pid := peer(conn); pid > 0 && pid != os.Getpid() {
		_ = unix.Kill(pid, unix.SIGKILL)
	}
}

// peer returns the ID of the process at the other end, or 0.
func peer(conn *net.UnixConn) (pid int) {
	if raw, err := conn.SyscallConn(); err == nil {
		_ = raw.Control(func(descriptor uintptr) {
			if credentials, err := unix.GetsockoptUcred(int(descriptor), unix.SOL_SOCKET, unix.SO_PEERCRED); err == nil {
				pid = int(credentials.Pid)
			}
		})
	}
	return pid
}
