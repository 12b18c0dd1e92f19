package devices

import (
	"sync"
	"time"
)

// passage is the latest time for which the cameras have seen one train. A wheel sensor alone
// cannot tell a slow train that has gone from one that stands with a coupling over it.
type passage struct {
	mu       sync.Mutex
	from, to time.Time
}

func (p *passage) note(from, to time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.from, p.to = from, to
}

// around widens a time to the passage, if it begins within it.
func (p *passage) around(from, to time.Time) (time.Time, time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if from.Before(p.from) || from.After(p.to) {
		return from, to
	}
	if p.to.After(to) {
		to = p.to
	}
	return p.from, to
}
