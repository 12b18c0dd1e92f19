package recorder

import (
	"fmt"
	"net"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// A post and a camera's recording process exchange lines of JSON over a socket in the camera's folder.
const (
	socketName = "recorder.sock"
	// processName is the first argument by which this program knows to be a recording process.
	processName = "wagongate-recorder"
	// protocol rises when a process of an earlier release must be replaced rather than adopted.
	protocol = 1
	// talkEvery is the longest that either side is silent, and talkPatience how long the other waits.
	talkEvery    = time.Second
	talkPatience = 30 * time.Second
)

// order tells the process what to record. One that asks for anything else than the first did ends it.
type order struct {
	Protocol int    `json:"protocol"`
	Source   string `json:"source"`
	// Booted is what the post's clock would have shown at the system's start.
	Booted time.Time `json:"booted"`
	Limits Limits    `json:"limits"`
}

// report is the process's news.
type report struct {
	// Booted is that of the last order; zero before the first.
	Booted time.Time `json:"booted"`
	// Segments are those new to this connection.
	Segments    []Span        `json:"segments"`
	SilentUntil time.Time     `json:"silent_until"`
	Recording   bool          `json:"recording"`
	Unheard     time.Duration `json:"unheard_ns"`
	Problem     string        `json:"problem"`
}

// uptime is the monotonic clock, in a form that two processes share.
func uptime() time.Duration {
	var now unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_MONOTONIC, &now) // every Linux has this clock
	return time.Duration(now.Nano())
}

// atSocket gives use a short address for a folder's socket, since one may be only 107 bytes long.
func atSocket[T any](folder string, use func(*net.UnixAddr) (T, error)) (result T, err error) {
	opened, err := os.Open(folder)
	if err != nil {
		return result, err
	}
	defer func() { _ = opened.Close() }()
	return use(&net.UnixAddr{Net: "unix", Name: fmt.Sprintf("/proc/self/fd/%d/%s", opened.Fd(), socketName)})
}

// dial fails unless a recording process is alive in the folder.
func dial(folder string) (*net.UnixConn, error) {
	return atSocket(folder, func(address *net.UnixAddr) (*net.UnixConn, error) { return net.DialUnix("unix", nil, address) })
}
