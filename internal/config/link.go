package config

import (
	"cmp"
	"fmt"

	"github.com/nats-io/nats.go"

	"github.com/wagongate/wagongate/internal/bus"
)

// Enrolled returns the settings with what their credentials say: the post's name, and the station's name and address.
func (p Post) Enrolled() (_ Post, err error) {
	var credentials bus.Credentials
	if p.Station, credentials, err = p.Station.enrolled(); err != nil || p.Station.Credentials == "" {
		return p, err
	}
	if credentials.Role != bus.RolePost || p.Name != credentials.Name && p.Name != DefaultPost().Name {
		return p, fmt.Errorf("%s is for %s %s, not for post %s", p.Station.Credentials, credentials.Role, credentials.Name, p.Name)
	}
	p.Name = credentials.Name
	return p, nil
}

// Enrolled returns the link of a command or a system with its credentials' station and, unless it has its own, their address.
func (l Link) Enrolled() (Link, error) {
	l, credentials, err := l.enrolled()
	if err == nil && credentials.Role == bus.RolePost {
		err = fmt.Errorf("%s is a post's, which may send only what it sees; use a file from wagongate enrol --system", l.Credentials)
	}
	return l, err
}

func (l Link) enrolled() (_ Link, credentials bus.Credentials, err error) {
	if l.Credentials == "" {
		return l, credentials, nil
	}
	if credentials, err = bus.ReadCredentials(l.Credentials); err != nil {
		return l, credentials, fmt.Errorf("cannot use the credentials: %w", err)
	}
	if l.Name != credentials.Station && l.Name != defaultStation {
		return l, credentials, fmt.Errorf("%s is for station %s, not %s", l.Credentials, credentials.Station, l.Name)
	}
	if l.Name = credentials.Station; l.URL == DefaultPost().Station.URL {
		l.URL = credentials.URL
	}
	return l, credentials, nil
}

// Connect reaches the station, with the link's credentials if it has any.
func (l Link) Connect(options ...nats.Option) (*nats.Conn, error) {
	l, credentials, err := l.enrolled()
	if err != nil {
		return nil, err
	}
	if l.Credentials != "" {
		// The key is what admits, and a password left in the address would be sent instead of it.
		credentials.URL, l.URL = l.URL, bus.URL(l.URL.String())
		options = append(options, credentials.Option)
	}
	conn, err := bus.Connect(l.URL, options...)
	return conn, cmp.Or(l.Refusal(err), err)
}

// Refusal explains a failure to connect that trying again will not mend, and is nil for any other.
func (l Link) Refusal(err error) error { return bus.Refusal(err, l.Credentials != "") }
