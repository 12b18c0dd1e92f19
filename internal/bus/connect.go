package bus

import (
	"fmt"
	"log/slog"
	"time"

	"github.com/nats-io/nats.go"
)

// Connect makes one attempt to reach a broker.
func Connect(address URL, options ...nats.Option) (*nats.Conn, error) {
	return connect("the station", address, options)
}

// ConnectCluster is Connect for a station that reaches out to external servers.
func ConnectCluster(address URL, options ...nats.Option) (*nats.Conn, error) {
	return connect("the NATS cluster", address, options)
}

func connect(whom string, address URL, options []nats.Option) (*nats.Conn, error) {
	if err := address.Check(); err != nil {
		return nil, err
	}
	conn, err := nats.Connect(string(address), options...)
	if err != nil {
		return nil, fmt.Errorf("cannot reach %s at %s: %w", whom, address, err)
	}
	return conn, nil
}

// Forever makes a connection wait for its broker, at the start and after every loss.
func Forever(options *nats.Options) error {
	options.RetryOnFailedConnect = true
	return StayConnected(options)
}

// StayConnected makes a connection that has once been made come back after every loss.
func StayConnected(options *nats.Options) error {
	options.MaxReconnect = -1
	options.IgnoreAuthErrorAbort = true
	options.CustomReconnectDelayCB = func(attempts int) time.Duration {
		return Backoff(attempts, 50*time.Millisecond, 2*time.Second)
	}
	// The outbox is the buffer; a second one would only send things twice.
	options.ReconnectBufSize = -1
	// The default would take four minutes to notice a cut cable.
	options.PingInterval = 20 * time.Second
	return nil
}

// LogErrors keeps the library from printing a connection's troubles itself.
func LogErrors(log *slog.Logger) nats.Option {
	return nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { log.Warn("connection", "cause", err) })
}

// Backoff is the pause after a number of failures in a row: first, doubling up to longest.
func Backoff(failures int, first, longest time.Duration) time.Duration {
	pause := first
	for ; failures > 1 && pause < longest; failures-- {
		pause *= 2
	}
	return min(pause, longest)
}
