package chaos

import (
	"os"
	"sync/atomic"
	"time"
)

// clockVariable names a file that says how far a process's clock is from the machine's.
const clockVariable = "WAGONGATE_CHAOS_CLOCK"

// Clock returns the clock of a process under test, which jumps when the run says so.
func Clock() func() time.Time {
	path := os.Getenv(clockVariable)
	if path == "" {
		return time.Now
	}
	var offset atomic.Int64
	follow := func() {
		if jump, err := time.ParseDuration(string(contents(path))); err == nil {
			offset.Store(int64(jump))
		}
	}
	follow()
	go func() {
		for range time.Tick(100 * time.Millisecond) {
			follow()
		}
	}()
	// A real jump leaves the monotonic reading alone, but Add cannot. Without one, this is the harsher case.
	return func() time.Time { return time.Now().Round(0).Add(time.Duration(offset.Load())) }
}

func (p *process) setClock(offset time.Duration) error {
	return os.WriteFile(p.clockFile(), []byte(offset.String()), 0o600)
}
