package bus

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

const (
	mendEvery = time.Second
	// roomToMend is enough to open the streams and store the largest event.
	roomToMend = 2 << 20
)

// mend reopens the store after a failed write, as on a full disk, until stop is closed.
// Left alone, the server refuses every later message to that stream, however much room is made.
func (b *Broker) mend(storeDir string, stop <-chan struct{}) {
	settings := *b.server.JetStreamConfig()
	settings.StoreDir = storeDir
	for looks, attempts := 0, 0; ; {
		select {
		case <-stop:
			return
		case <-time.After(Backoff(attempts, mendEvery, time.Minute)):
		}
		if !b.broken() {
			looks, attempts = 0, 0
			continue
		}
		// A stream that is just being made looks broken for a moment.
		if looks++; looks > 1 && hasRoom(storeDir) {
			attempts++
			b.reopen(settings)
		}
	}
}

func (b *Broker) broken() bool {
	for _, trouble := range b.server.Healthz(&server.HealthzOptions{Details: true}).Errors {
		if trouble.Type == server.HealthzErrorJetStream || strings.HasPrefix(trouble.Stream, "WAGONGATE_") {
			return true
		}
	}
	return false
}

func hasRoom(folder string) bool {
	probe := filepath.Join(folder, "room.part")
	return errors.Join(os.WriteFile(probe, make([]byte, roomToMend), 0o600), os.Remove(probe)) == nil
}

func (b *Broker) reopen(settings server.JetStreamConfig) {
	if err := errors.Join(b.server.ShutdownJetStream(), b.server.EnableJetStream(&settings)); err != nil {
		b.log.log.Error("cannot reopen the broker's store; will try again", "cause", err)
		return
	}
	b.log.log.Warn("reopened the broker's store after a failed write")
	// Requests for messages went with the old store. Clients ask again, and send again, when they reconnect.
	if open, err := b.server.Connz(&server.ConnzOptions{Limit: math.MaxInt32}); err == nil {
		for _, conn := range open.Conns {
			_ = b.server.DisconnectClientByID(conn.Cid) // it may have left by itself
		}
	}
}
