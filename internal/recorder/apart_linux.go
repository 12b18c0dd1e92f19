package recorder

import (
	"context"
	"encoding/json"
	"errors"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"syscall"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/instant"
	"github.com/wagongate/wagongate/internal/wake"
)

var errProcessEnded = errors.New("the recording process ended")

// RunApart is Run in a process of its own, which goes on within limits if this one is killed.
// It adopts one that an earlier post left, and stops it when ctx ends. It returns sooner only
// if no process can be started.
func (r *Recorder) RunApart(ctx context.Context, limits Limits) error {
	defer r.shelf.Dismiss()
	for failures := 1; ctx.Err() == nil; failures++ {
		conn, err := dial(r.shelf.folder)
		if err != nil {
			if conn, err = startProcess(r.shelf.folder); err != nil {
				return err
			}
		}
		began := time.Now()
		if r.command(ctx, conn, limits); time.Since(began) > steadyRun {
			failures = 1
		}
		r.failed(errProcessEnded)
		// The next process mends what this one left, so readers wait for it, but not for ever.
		if failures > 2 {
			r.shelf.markSilent(r.now().Add(-openingLag))
		}
		wake.Sleep(ctx, bus.Backoff(failures, 10*time.Millisecond, 5*time.Second), nil)
	}
	return nil
}

// startProcess listens on the process's behalf, so that there is no moment at which it runs but cannot be found.
func startProcess(folder string) (*net.UnixConn, error) {
	path := filepath.Join(folder, socketName)
	_ = os.Remove(path) // if it stays, listening says so
	listener, err := atSocket(folder, func(address *net.UnixAddr) (*net.UnixListener, error) { return net.ListenUnix("unix", address) })
	if err != nil {
		return nil, err
	}
	listener.SetUnlinkOnClose(false)
	socket, err := listener.File()
	defer func() { _ = socket.Close() }()
	if err := errors.Join(err, listener.Close(), os.Chmod(path, 0o600)); err != nil {
		return nil, err
	}
	child := &exec.Cmd{
		Path: "/proc/self/exe", Args: []string{processName, folder}, ExtraFiles: []*os.File{socket},
		// A session of its own keeps it from whatever is sent to the post's terminal or group.
		SysProcAttr: &syscall.SysProcAttr{Setsid: true},
	}
	if err := child.Start(); err != nil {
		return nil, err
	}
	go func() { _ = child.Wait() }()
	return dial(folder)
}

// command returns when the process or ctx has ended.
func (r *Recorder) command(ctx context.Context, conn *net.UnixConn, limits Limits) {
	ctx, stop := context.WithCancel(ctx)
	var ordering sync.WaitGroup
	defer ordering.Wait()
	defer stop()
	context.AfterFunc(ctx, func() { _ = conn.Close() })
	ordering.Go(func() {
		for orders := json.NewEncoder(conn); ctx.Err() == nil; wake.Sleep(ctx, talkEvery, nil) {
			// A failure shows as the end of the reports.
			_ = orders.Encode(order{Protocol: protocol, Source: string(r.source), Booted: r.booted(), Limits: limits})
		}
	})
	readReports(r.shelf.folder, conn, func(news report) bool {
		r.shelf.learn(news.Segments, news.SilentUntil)
		r.copyState(news)
		return true
	})
}

// booted takes the least of a few tries, since a pause between reading the two clocks only ever adds.
func (r *Recorder) booted() time.Time {
	try := func() time.Time {
		up := uptime()
		return r.now().UTC().Add(-up)
	}
	return instant.Earlier(try(), instant.Earlier(try(), try()))
}

func (r *Recorder) copyState(news report) {
	if news.Problem == "" {
		return // it has had no order yet
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.state.Recording, r.state.Problem = news.Recording, news.Problem
	// A process that is started again and again must not pass for a camera that is heard.
	if news.Recording {
		r.state.LastHeard = time.Now().Add(-news.Unheard)
	}
}
