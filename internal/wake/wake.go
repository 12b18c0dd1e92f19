// Package wake lets goroutines sleep until something that they look at has changed.
package wake

import (
	"context"
	"sync"
	"time"
)

// Signal wakes everyone who waits for it. The zero value is ready to use.
type Signal struct {
	mutex sync.Mutex
	next  chan struct{}
}

// Next returns a channel that the next Raise closes. Call it before looking at
// the state, or a change in between is missed.
func (s *Signal) Next() <-chan struct{} {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.next == nil {
		s.next = make(chan struct{})
	}
	return s.next
}

// Raise never blocks.
func (s *Signal) Raise() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.next != nil {
		close(s.next)
		s.next = nil
	}
}

// Until calls check now and after every Raise, until it reports done or fails, or ctx ends.
func (s *Signal) Until(ctx context.Context, check func() (done bool, err error)) error {
	for {
		changed := s.Next()
		if done, err := check(); done || err != nil {
			return err
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// Sleep returns after pause, or sooner if ctx ends or early, which may be nil, is closed.
func Sleep(ctx context.Context, pause time.Duration, early <-chan struct{}) {
	select {
	case <-time.After(pause):
	case <-early:
	case <-ctx.Done():
	}
}
