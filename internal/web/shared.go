package web

import (
	"context"
	"errors"
	"html/template"
	"sync"
	"time"
)

const (
	// A part rests so many times as long as it took to make, which bounds its share of a processor.
	restFactor  = 8
	longestRest = 200 * time.Millisecond
)

var errNotMade = errors.New("a shared part of the page was not made")

// sharedPart makes a part of a page once for all who are waiting for it.
// Nobody gets one that was begun before they asked, so it is never stale.
type sharedPart struct {
	mutex sync.Mutex
	// next is still open to those who ask, and last is the one before it.
	next, last *making
}

type making struct {
	done      chan struct{}
	html      template.HTML
	err       error
	restUntil time.Time
}

func (p *sharedPart) get(ctx context.Context, build func(context.Context) (template.HTML, error)) (template.HTML, error) {
	p.mutex.Lock()
	first := p.next == nil
	if first {
		p.next = &making{done: make(chan struct{}), err: errNotMade}
	}
	joined := p.next
	p.mutex.Unlock()
	if first {
		// The others still want it if this browser leaves.
		p.run(context.WithoutCancel(ctx), joined, build)
	}
	select {
	case <-joined.done:
		return joined.html, joined.err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func (p *sharedPart) run(ctx context.Context, m *making, build func(context.Context) (template.HTML, error)) {
	defer close(m.done)
	if p.last != nil {
		<-p.last.done
		time.Sleep(time.Until(p.last.restUntil))
	}
	p.mutex.Lock()
	p.next, p.last = nil, m
	p.mutex.Unlock()

	ctx, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	began := time.Now()
	m.html, m.err = build(ctx)
	m.restUntil = time.Now().Add(min(restFactor*time.Since(began), longestRest))
}
