package recorder

import (
	"context"
	"encoding/json"
	"errors"
	"net"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/wake"
)

const (
	// listenerDescriptor is where a recording process finds its socket.
	listenerDescriptor = 3
	// orphanedAfter without an order, nobody is making room on the disk.
	orphanedAfter = 3 * talkEvery
	// recentSegments covers those that a post can have missed between listing the folder and connecting.
	recentSegments = 1000
)

// Any program that can start a recording process, a test too, is thus able to be one.
func init() {
	if len(os.Args) == 2 && os.Args[0] == processName {
		if runProcess(os.Args[1]) != nil {
			os.Exit(1)
		}
		os.Exit(0)
	}
}

// process records one camera for whichever post is connected, and for a while with none.
// It leaves its connections for the exit to close, so their end means that it is gone.
type process struct {
	shelf *Shelf
	stop  context.CancelFunc
	// ordered is raised by each order.
	ordered wake.Signal
	// latest and recorder are nil before the first order.
	latest   atomic.Pointer[receivedOrder]
	recorder atomic.Pointer[Recorder]
}

type receivedOrder struct {
	order
	at time.Time
}

func runProcess(cameraFolder string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// Listening again makes this process the socket's peer, by which a post finds it if it hangs.
	if err := syscall.Listen(listenerDescriptor, syscall.SOMAXCONN); err != nil {
		return err
	}
	inherited := os.NewFile(listenerDescriptor, socketName)
	listener, listenErr := net.FileListener(inherited)
	shelf, shelfErr := OpenShelf(cameraFolder)
	if err := errors.Join(listenErr, shelfErr, inherited.Close()); err != nil {
		return err
	}
	p := &process{shelf: shelf}
	ctx, p.stop = context.WithCancel(ctx)
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go p.obey(conn)
			go p.reportTo(conn)
		}
	}()
	return p.record(ctx)
}

func (p *process) record(ctx context.Context) error {
	first, cancel := context.WithTimeout(ctx, talkPatience)
	defer cancel()
	if err := p.ordered.Until(first, func() (bool, error) { return p.latest.Load() != nil, nil }); err != nil {
		return err
	}
	r := New(config.Source(p.latest.Load().Source), p.shelf, func() time.Time { return p.latest.Load().Booted.Add(uptime()) })
	p.recorder.Store(r)
	var recording sync.WaitGroup
	recording.Go(func() { r.Run(ctx) })
	for ; ctx.Err() == nil && p.mayGoOn(); wake.Sleep(ctx, talkEvery, nil) {
		p.shelf.keepOnlyLast(recentSegments)
	}
	p.stop()
	recording.Wait()
	return nil
}

func (p *process) mayGoOn() bool {
	last := p.latest.Load()
	alone := time.Since(last.at)
	if alone < orphanedAfter {
		return true
	}
	free, err := folder.FreeBytes(p.shelf.folder)
	return alone < last.Limits.Time && err == nil && free >= last.Limits.FreeBytes
}

func (p *process) obey(conn net.Conn) {
	for orders := json.NewDecoder(conn); ; {
		var next order
		if orders.Decode(&next) != nil {
			return
		}
		if last := p.latest.Load(); next.Protocol != protocol || last != nil && next.Source != last.Source {
			p.stop()
			return
		}
		p.latest.Store(&receivedOrder{next, time.Now()})
		p.ordered.Raise()
	}
}

func (p *process) reportTo(conn net.Conn) {
	defer func() { _ = conn.Close() }()
	var told time.Time
	for reports := json.NewEncoder(conn); ; {
		changed := p.shelf.changed.Next()
		news := p.news(told)
		if reports.Encode(news) != nil {
			return
		}
		if n := len(news.Segments); n > 0 {
			told = news.Segments[n-1].End
		}
		wake.Sleep(context.Background(), talkEvery, changed)
	}
}

func (p *process) news(after time.Time) (news report) {
	news.Segments, news.SilentUntil = p.shelf.since(after)
	if last := p.latest.Load(); last != nil {
		news.Booted = last.Booted
	}
	if r := p.recorder.Load(); r != nil {
		state := r.State()
		news.Recording, news.Unheard, news.Problem = state.Recording, time.Since(state.LastHeard), state.Problem
	}
	return news
}
