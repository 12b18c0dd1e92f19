package config

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"regexp"
	"slices"
)

// Security says when a server uses TLS and, if it is the broker, asks for credentials.
type Security string

// The choices.
const (
	SecurityAuto     Security = "auto" // unless it listens on loopback alone
	SecurityRequired Security = "required"
	SecurityNone     Security = "none"
)

// AppliesTo reports whether a server on a HOST:PORT is secured.
func (s Security) AppliesTo(listen string) bool {
	if s == SecurityRequired || s == SecurityNone {
		return s == SecurityRequired
	}
	address, err := net.ResolveTCPAddr("tcp", listen)
	return err != nil || !address.IP.IsLoopback()
}

func (s Security) check() error {
	if !slices.Contains([]Security{SecurityAuto, SecurityRequired, SecurityNone}, s) {
		return errors.New("must be auto, required or none")
	}
	return nil
}

// TLS chooses the certificate of the web desk and the broker.
type TLS struct {
	Certificate string   `yaml:"certificate"`
	Key         string   `yaml:"key"`
	Names       []string `yaml:"names"`
}

// BrokerLimits bound the embedded broker. Zero connections means any number.
type BrokerLimits struct {
	Connections           int `yaml:"connections"`
	ConnectionsPerAddress int `yaml:"connections_per_address"`
	MessageMB             int `yaml:"message_mb"`
}

// WebLimits bound the web desk. Zero means no limit.
type WebLimits struct {
	Connections           int `yaml:"connections"`
	ConnectionsPerAddress int `yaml:"connections_per_address"`
	StreamsPerUser        int `yaml:"streams_per_user"`
	RequestsPerSecond     int `yaml:"requests_per_second"`
	RequestsAtOnce        int `yaml:"requests_at_once"`
	BodyMB                int `yaml:"body_mb"`
}

func defaultBrokerLimits() BrokerLimits {
	return BrokerLimits{Connections: 1000, ConnectionsPerAddress: 100, MessageMB: 1}
}

func defaultWeb() Web {
	return Web{Listen: "127.0.0.1:8080", Security: SecurityAuto, Limits: WebLimits{
		Connections: 2000, ConnectionsPerAddress: 300, StreamsPerUser: 100, RequestsPerSecond: 200, RequestsAtOnce: 2000, BodyMB: 32,
	}}
}

var hostName = regexp.MustCompile(`^[A-Za-z0-9_]([A-Za-z0-9_.-]{0,251}[A-Za-z0-9])?$`)

// IsHostName reports whether a certificate can be made for name, which may be an IP address.
func IsHostName(name string) bool { return hostName.MatchString(name) || net.ParseIP(name) != nil }

// Proxies returns the networks in trusted_proxies.
func (w Web) Proxies() (networks []netip.Prefix, err error) {
	for i, text := range w.TrustedProxies {
		network, err := netip.ParsePrefix(text)
		if address, notOne := netip.ParseAddr(text); notOne == nil {
			network, err = address.Unmap().Prefix(address.Unmap().BitLen())
		}
		if err != nil {
			return nil, badValue{fmt.Sprintf("web.trusted_proxies[%d]", i), errors.New("must be an IP address or a network such as 192.0.2.0/24")}
		}
		networks = append(networks, network)
	}
	return networks, nil
}

func (s Station) checkSecurity() error {
	if (s.TLS.Certificate == "") != (s.TLS.Key == "") {
		return badValue{"tls", errors.New("needs both certificate and key, or neither")}
	}
	for i, name := range s.TLS.Names {
		if !IsHostName(name) {
			return badValue{fmt.Sprintf("tls.names[%d]", i), errors.New("must be a host name in ASCII or an IP address, with no port")}
		}
	}
	const most = 1_000_000
	broker, web := s.NATS.Limits, s.Web.Limits
	_, err := s.Web.Proxies()
	return cmp.Or(err, under("nats.security", s.NATS.Security.check()), under("web.security", s.Web.Security.check()),
		between("nats.limits.connections", broker.Connections, 0, most),
		between("nats.limits.connections_per_address", broker.ConnectionsPerAddress, 0, most),
		between("nats.limits.message_mb", broker.MessageMB, 1, 8),
		between("web.limits.connections", web.Connections, 0, most),
		between("web.limits.connections_per_address", web.ConnectionsPerAddress, 0, most),
		between("web.limits.streams_per_user", web.StreamsPerUser, 0, most),
		between("web.limits.requests_per_second", web.RequestsPerSecond, 0, most),
		between("web.limits.requests_at_once", web.RequestsAtOnce, 1, most),
		between("web.limits.body_mb", web.BodyMB, 1, 1024))
}
