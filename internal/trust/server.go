package trust

import (
	"crypto/tls"
	"fmt"
	"log/slog"
	"net"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/config"
)

const (
	day = 24 * time.Hour
	// The whole life stays under the 398 days that browsers accept.
	backdated, issuedFor, renewedBefore = 7 * day, 365 * day, 90 * day
	lookEvery                           = time.Second

	// membersName is the server name that members ask for. It always gets a certificate from the station's
	// own authority, so neither a new address nor a lapsed certificate of the railway's strands a post.
	membersName = "station.wagongate.internal"
)

// certificates picks a server's certificate for each connection.
type certificates struct {
	authority  Authority
	settings   config.TLS
	listen     string
	now        func() time.Time
	log        *slog.Logger
	forMembers *tls.Certificate

	mutex   sync.Mutex
	current *tls.Certificate
	names   []string
	looked  time.Time
	trouble string
}

// ServerTLS returns the TLS of a server that listens on a HOST:PORT. It follows changes
// of the files in the settings or, without those, of the host's addresses and of the date.
func (a Authority) ServerTLS(settings config.TLS, listen string, now func() time.Time, log *slog.Logger) (*tls.Config, error) {
	c := &certificates{authority: a, settings: settings, listen: listen, now: now, log: log}
	var err error
	if c.forMembers, err = a.issue([]string{membersName}, alwaysFrom, alwaysUntil); err == nil {
		err = c.refresh()
	}
	if err != nil {
		return nil, err
	}
	return &tls.Config{MinVersion: tls.VersionTLS12, GetCertificate: c.pick}, nil
}

func (c *certificates) pick(hello *tls.ClientHelloInfo) (*tls.Certificate, error) {
	if hello.ServerName == membersName {
		return c.forMembers, nil
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.now().Sub(c.looked).Abs() >= lookEvery {
		c.looked = c.now()
		if err := c.refresh(); err == nil {
			c.trouble = ""
		} else if err.Error() != c.trouble {
			c.trouble = err.Error()
			c.log.Error("keeping the last good certificate", "cause", err)
		}
	}
	return c.current, nil
}

func (c *certificates) refresh() error {
	if c.settings.Certificate != "" {
		given, err := tls.LoadX509KeyPair(c.settings.Certificate, c.settings.Key)
		if err != nil {
			return fmt.Errorf("tls.certificate and tls.key: %w", err)
		}
		c.current = &given
		return nil
	}
	now, names := c.now(), c.wantedNames()
	if c.current != nil && slices.Equal(names, c.names) && now.After(c.current.Leaf.NotBefore) && c.current.Leaf.NotAfter.Sub(now) > renewedBefore {
		return nil
	}
	issued, err := c.authority.issue(names, now.Add(-backdated), now.Add(issuedFor))
	if err == nil {
		c.current, c.names = issued, names
	}
	return err
}

func (c *certificates) wantedNames() []string {
	names := slices.Concat(c.settings.Names, hostAddresses(), []string{"localhost", "127.0.0.1", "::1"})
	host, _ := os.Hostname()
	listening, _, _ := net.SplitHostPort(c.listen)
	for _, name := range []string{strings.ToLower(host), listening} {
		if config.IsHostName(name) && !net.ParseIP(name).IsUnspecified() {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// hostAddresses are those at which other machines may reach this one.
func hostAddresses() (found []string) {
	addresses, _ := net.InterfaceAddrs()
	for _, address := range addresses {
		if network, ok := address.(*net.IPNet); ok && network.IP.IsGlobalUnicast() {
			found = append(found, network.IP.String())
		}
	}
	return found
}
