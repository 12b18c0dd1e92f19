package bus

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

// Broker is a NATS server with JetStream inside this process.
type Broker struct {
	server *server.Server
}

// SplitListen takes apart an address to listen on. Port 0 means any free port.
func SplitListen(listen string) (host string, port int, err error) {
	host, digits, splitErr := net.SplitHostPort(listen)
	number, portErr := strconv.ParseUint(digits, 10, 16)
	if splitErr != nil || portErr != nil {
		return "", 0, errors.New("the address to listen on must be HOST:PORT, such as 127.0.0.1:4222")
	}
	return host, int(number), nil
}

// StartBroker listens on a HOST:PORT and keeps its streams in storeDir.
func StartBroker(listen, storeDir string, log *slog.Logger) (*Broker, error) {
	host, port, err := SplitListen(listen)
	if err != nil {
		return nil, err
	}
	if port == 0 {
		port = server.RANDOM_PORT
	} else if err := checkFree(listen); err != nil {
		return nil, err
	}
	embedded, err := server.NewServer(&server.Options{
		Host:               host,
		Port:               port,
		NoSigs:             true,
		JetStream:          true,
		StoreDir:           storeDir,
		SyncAlways:         true,
		JetStreamMaxStore:  64 * maxStreamBytes, // only a ceiling for the streams' own limits
		JetStreamMaxMemory: 1 << 20,
	})
	if err != nil {
		return nil, fmt.Errorf("starting the broker: %w", err)
	}
	logger := &brokerLog{log: log}
	embedded.SetLogger(logger, false, false)
	embedded.Start()

	broker := &Broker{server: embedded}
	if fatal := logger.fatal.Load(); fatal != nil {
		broker.Close()
		return nil, fmt.Errorf("starting the broker: %s", *fatal)
	}
	if !embedded.ReadyForConnections(time.Minute) {
		broker.Close()
		return nil, errors.New("the broker did not start within a minute")
	}
	return broker, nil
}

// checkFree gets the system's own error, which the server would only log.
func checkFree(listen string) error {
	listener, err := net.Listen("tcp", listen)
	if err != nil {
		if failed, ok := errors.AsType[*net.OpError](err); ok {
			err = failed.Err
		}
		return fmt.Errorf("cannot listen on %s: %w", listen, err)
	}
	return listener.Close()
}

// URL is where posts reach the broker.
func (b *Broker) URL() URL { return URL(b.server.ClientURL()) }

// LoopbackOnly reports whether other machines are kept out.
func (b *Broker) LoopbackOnly() bool {
	address, ok := b.server.Addr().(*net.TCPAddr)
	return ok && address.IP.IsLoopback()
}

// Connect joins the broker without going through the network.
func (b *Broker) Connect(options ...nats.Option) (*nats.Conn, error) {
	return Connect(b.URL(), append(options, nats.InProcessServer(b.server), nats.MaxReconnects(-1))...)
}

// Close returns when the broker has let go of its port and its files.
func (b *Broker) Close() {
	b.server.Shutdown()
	b.server.WaitForShutdown()
}

// brokerLog passes on the server's troubles and drops its chatter.
type brokerLog struct {
	log   *slog.Logger
	fatal atomic.Pointer[string]
}

func (*brokerLog) Noticef(string, ...any) {}
func (*brokerLog) Debugf(string, ...any)  {}
func (*brokerLog) Tracef(string, ...any)  {}

func (b *brokerLog) Warnf(format string, values ...any) {
	b.log.Warn("broker", "detail", fmt.Sprintf(format, values...))
}

func (b *brokerLog) Errorf(format string, values ...any) {
	b.log.Error("broker", "detail", fmt.Sprintf(format, values...))
}

func (b *brokerLog) Fatalf(format string, values ...any) {
	b.fatal.CompareAndSwap(nil, new(fmt.Sprintf(format, values...)))
	b.Errorf(format, values...)
}
