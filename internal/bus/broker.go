package bus

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"strconv"
	"sync"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

// Broker is a NATS server with JetStream inside this process.
type Broker struct {
	server *server.Server
	log    *brokerLog
	gate   *gate

	stop       func()
	patrolling sync.WaitGroup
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

// StartBroker listens on a HOST:PORT, for anyone, and keeps its streams in storeDir.
func StartBroker(listen, storeDir string, log *slog.Logger) (*Broker, error) {
	return Guard{}.StartBroker(listen, storeDir, log)
}

// StartBroker starts a broker that admits only those whom the guard does.
func (g Guard) StartBroker(listen, storeDir string, log *slog.Logger) (*Broker, error) {
	host, port, err := SplitListen(listen)
	if err != nil {
		return nil, err
	}
	if port == 0 {
		port = server.RANDOM_PORT
	} else if err := checkFree(listen); err != nil {
		return nil, err
	}
	options := &server.Options{
		Host:               host,
		Port:               port,
		NoSigs:             true,
		JetStream:          true,
		StoreDir:           storeDir,
		SyncAlways:         true,
		JetStreamMaxStore:  64 * maxStreamBytes, // these two are only ceilings for the streams' own limits
		JetStreamMaxMemory: 64 * maxMemoryBytes,
	}
	stopped := make(chan struct{})
	broker := &Broker{log: &brokerLog{log: log}, stop: sync.OnceFunc(func() { close(stopped) })}
	broker.gate = newGate(g, broker)
	broker.gate.apply(options)
	if broker.server, err = server.NewServer(options); err != nil {
		return nil, fmt.Errorf("starting the broker: %w", err)
	}
	if err := broker.start(); err != nil {
		broker.Close()
		return nil, err
	}
	broker.patrolling.Go(func() { broker.gate.patrol(stopped) })
	broker.patrolling.Go(func() { broker.mend(storeDir, stopped) })
	return broker, nil
}

func (b *Broker) start() error {
	b.server.SetLogger(b.log, false, false)
	b.server.Start()
	if fatal := b.log.fatal.Load(); fatal != nil {
		return fmt.Errorf("starting the broker: %s", *fatal)
	}
	if !b.server.ReadyForConnections(time.Minute) {
		return errors.New("the broker did not start within a minute")
	}
	return nil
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

// Address is where the broker listens.
func (b *Broker) Address() string { return b.server.Addr().String() }

// LoopbackOnly reports whether other machines are kept out.
func (b *Broker) LoopbackOnly() bool {
	address, ok := b.server.Addr().(*net.TCPAddr)
	return ok && address.IP.IsLoopback()
}

// Connect joins the broker without going through the network.
func (b *Broker) Connect(options ...nats.Option) (*nats.Conn, error) {
	options = append(options, nats.InProcessServer(b.server), nats.MaxReconnects(-1), nats.Token(b.gate.token), nats.Timeout(time.Minute))
	return Connect(URL("nats://"+b.Address()), options...)
}

// Close returns when the broker has let go of its port and its files.
func (b *Broker) Close() {
	b.stop()
	b.patrolling.Wait()
	b.server.Shutdown()
	b.server.WaitForShutdown()
}
