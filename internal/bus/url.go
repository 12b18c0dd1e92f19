package bus

import (
	"errors"
	"net/url"
	"strings"
)

// URL is the address of a broker, or several separated by commas. However it is
// printed, logged or marshalled, its credentials are left out.
type URL string

// errBadURL does not quote the address: a password in a malformed one could be anywhere.
var errBadURL = errors.New("the address is not of the form nats://[USER:PASSWORD@]HOST[:PORT]; percent-encode any punctuation in a password")

// Check reports whether u is well formed.
func (u URL) Check() error {
	_, err := u.withoutCredentials()
	return err
}

func (u URL) withoutCredentials() (string, error) {
	var servers []string
	for server := range strings.SplitSeq(string(u), ",") {
		parsed, err := url.Parse(strings.TrimSpace(server))
		if err != nil || parsed.Scheme != "nats" && parsed.Scheme != "tls" || parsed.Hostname() == "" {
			return "", errBadURL
		}
		if strings.Trim(parsed.Path, "/") != "" || strings.ContainsAny(server, "?#") {
			return "", errBadURL
		}
		servers = append(servers, parsed.Scheme+"://"+parsed.Host)
	}
	return strings.Join(servers, ","), nil
}

func (u URL) String() string {
	shown, err := u.withoutCredentials()
	if err != nil && u != "" {
		return "(malformed address)"
	}
	return shown
}

// GoString covers the %#v verb.
func (u URL) GoString() string { return u.String() }

// MarshalText covers JSON and structured logs.
func (u URL) MarshalText() ([]byte, error) { return []byte(u.String()), nil }
