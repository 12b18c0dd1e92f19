package devices

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/wire"
)

// silence is how long a device may give no valid reading before it is connected afresh.
const silence = 3 * time.Second

var (
	errSilent = errors.New("no valid reading for 3 s: check the protocol, the wiring and the serial settings")
	errHungUp = errors.New("the device closed the connection")
)

// stream listens to a device whose readings arrive as a stream of bytes.
type stream struct {
	device config.Device
	read   func(*bufio.Reader) (reading, error)
	// request, if any, is sent again and again to a device that speaks only when asked.
	request []byte
	quiet   bool
}

func (s stream) listen(ctx context.Context, out sink) error {
	port, err := openPort(ctx, s.device)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancelCause(ctx)
	var loops sync.WaitGroup
	defer loops.Wait()
	defer cancel(nil)
	loops.Go(func() {
		<-ctx.Done()
		_ = port.Close()
	})
	if s.request != nil {
		// A write that fails shows as a read that fails, or as silence.
		loops.Go(func() { every(ctx, weightPoll, func() { _, _ = port.Write(s.request) }) })
	}
	watchdog := time.AfterFunc(silence, func() { cancel(errSilent) })
	defer watchdog.Stop()
	heard := func() { watchdog.Reset(silence) }
	if s.quiet {
		loops.Go(func() { every(ctx, usualRepeat, func() { heard(); out.take(reading{}) }) })
	}
	err = s.pump(bufio.NewReader(port), out, heard)
	return cmp.Or(context.Cause(ctx), err)
}

func (s stream) pump(r *bufio.Reader, out sink, heard func()) error {
	for {
		next, err := s.read(r)
		switch {
		case err == nil:
			heard()
			out.take(next)
		case errors.Is(err, wire.ErrGarbage):
			out.skip()
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return errHungUp
		default:
			return err
		}
	}
}

func every(ctx context.Context, interval time.Duration, do func()) {
	for ctx.Err() == nil {
		do()
		sleep(ctx, interval)
	}
}
