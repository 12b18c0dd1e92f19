package trust

import (
	"errors"
	"io/fs"
	"log/slog"
	"net"
	"os"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
)

// OwnCredentials is the path of those of the station's commands. There are none unless the broker asks for them.
func (k Keys) OwnCredentials() string { return k.path("station.creds") }

// listenFile holds where a broker with TLS last listened, which a flag may have chosen.
func (k Keys) listenFile() string { return k.path("listen") }

// StartBroker starts the station's embedded broker, guarded as its settings ask.
func (k Keys) StartBroker(settings config.Station, storeDir string, log *slog.Logger) (*bus.Broker, error) {
	listen, limits := settings.NATS.Listen, settings.NATS.Limits
	guard := bus.Guard{
		Station: bus.Subjects(settings.Name), MessageBytes: limits.MessageMB << 20,
		Connections: limits.Connections, ConnectionsPerAddress: limits.ConnectionsPerAddress,
	}
	if settings.NATS.Security.AppliesTo(listen) {
		return k.startSecured(guard, settings, storeDir, log)
	}
	for _, stale := range []string{k.OwnCredentials(), k.listenFile()} {
		if err := os.Remove(stale); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	broker, err := guard.StartBroker(listen, storeDir, log)
	if err == nil && !broker.LoopbackOnly() {
		log.Warn("the broker is open to the network and asks for no credentials", "listen", listen)
	}
	return broker, err
}

func (k Keys) startSecured(guard bus.Guard, settings config.Station, storeDir string, log *slog.Logger) (*bus.Broker, error) {
	authority, err := k.Authority(settings.Name)
	if err != nil {
		return nil, err
	}
	if guard.TLS, err = authority.ServerTLS(settings.TLS, settings.NATS.Listen, time.Now, log); err != nil {
		return nil, err
	}
	// Made now, so that it is the station's even if root is the first to enrol.
	if err := os.MkdirAll(k.path(registerFolder), 0o750); err != nil {
		return nil, err
	}
	var own atomic.Pointer[bus.Member]
	guard.Members = func() ([]bus.Member, error) {
		members, err := k.Members()
		if member := own.Load(); member != nil {
			members = append(members, *member)
		}
		return members, err
	}
	broker, err := guard.StartBroker(settings.NATS.Listen, storeDir, log)
	if err != nil {
		return nil, err
	}
	credentials := authority.Credentials(settings.Name, bus.RoleStation, settings.Name, urlOf(broker.Address(), nil))
	key, err := writeCredentials(credentials, k.OwnCredentials())
	if err = errors.Join(err, place(k.listenFile(), []byte(broker.Address()), 0o644, os.Rename)); err != nil {
		broker.Close()
		return nil, err
	}
	own.Store(&bus.Member{Name: settings.Name, Role: bus.RoleStation, Key: key})
	if members, _ := k.Members(); !slices.ContainsFunc(members, func(m bus.Member) bool { return !m.Revoked() }) {
		log.Warn(`no post can connect yet; enrol each, or keep the broker open to anyone with "nats.security: none"`, "command", "wagongate enrol POST")
	}
	return broker, nil
}

// Credentials are for the station's embedded broker, and have no key yet.
func (a Authority) Credentials(station string, role bus.Role, name string, url bus.URL) bus.Credentials {
	return bus.Credentials{Station: station, Role: role, Name: name, URL: url, ServerName: membersName, CA: a.PEM()}
}

// BrokerURL is where other machines reach the embedded broker. secured is false if it would not ask for credentials.
func (k Keys) BrokerURL(settings config.Station) (url bus.URL, secured bool) {
	listen := settings.NATS.Listen
	secured = settings.NATS.Security.AppliesTo(listen)
	if last, err := os.ReadFile(k.listenFile()); err == nil && (listen == config.DefaultStation().NATS.Listen || strings.HasSuffix(listen, ":0")) {
		listen, secured = string(last), true
	}
	hosts := settings.TLS.Names
	if len(hosts) == 0 {
		hosts = hostAddresses()
	}
	return urlOf(listen, hosts), secured
}

// urlOf names each of hosts, or else loopback, for a broker that listens on every address.
func urlOf(listen string, hosts []string) bus.URL {
	host, port, _ := net.SplitHostPort(listen)
	if host != "" && !net.ParseIP(host).IsUnspecified() {
		hosts = []string{host}
	} else if len(hosts) == 0 {
		hosts = []string{"127.0.0.1"}
	}
	urls := make([]string, len(hosts))
	for i, host := range hosts {
		urls[i] = "tls://" + net.JoinHostPort(host, port)
	}
	return bus.URL(strings.Join(urls, ","))
}
