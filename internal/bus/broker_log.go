package bus

import (
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// A refused post tries again every two seconds, for ever.
	repeatRefusalsAfter = 15 * time.Minute
	maxRefusalsLogged   = 200
)

// brokerLog passes on the server's troubles and drops its chatter.
type brokerLog struct {
	log   *slog.Logger
	fatal atomic.Pointer[string]

	mutex  sync.Mutex
	logged map[[2]string]bool
	since  time.Time
}

func (*brokerLog) Noticef(string, ...any) {}
func (*brokerLog) Debugf(string, ...any)  {}
func (*brokerLog) Tracef(string, ...any)  {}

func (b *brokerLog) Warnf(format string, values ...any) {
	b.log.Warn("broker", "detail", fmt.Sprintf(format, values...))
}

func (b *brokerLog) Errorf(format string, values ...any) {
	detail := fmt.Sprintf(format, values...)
	client, _, _ := strings.Cut(detail, " - ")
	switch {
	case strings.Contains(detail, "authentication error"): // the gate has said why
	case strings.Contains(detail, "TLS handshake"):
		b.refused(hostOf(client), "the TLS handshake failed, as it does for a post with no credentials; "+upgradeAdvice)
	case strings.Contains(detail, "maximum connections exceeded"):
		b.refused(hostOf(client), "too many connections; see nats.limits.connections")
	default:
		b.log.Error("broker", "detail", detail)
	}
}

func (b *brokerLog) Fatalf(format string, values ...any) {
	b.fatal.CompareAndSwap(nil, new(fmt.Sprintf(format, values...)))
	b.Errorf(format, values...)
}

func (b *brokerLog) refused(address, cause string) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.logged == nil || time.Since(b.since) > repeatRefusalsAfter {
		b.logged, b.since = map[[2]string]bool{}, time.Now()
	}
	if refusal := [2]string{address, cause}; !b.logged[refusal] && len(b.logged) < maxRefusalsLogged {
		b.logged[refusal] = true
		b.log.Warn("connection refused", "from", address, "cause", cause)
	}
}
