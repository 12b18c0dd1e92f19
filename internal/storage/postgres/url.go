package postgres

import (
	"errors"
	"strings"
)

// URL is the address of a PostgreSQL database. However it is printed, logged or marshalled, none of it shows.
type URL string

// errBadURL does not quote the address: a password in a malformed one could be anywhere.
var errBadURL = errors.New("the address is not of the form postgres://USER:PASSWORD@HOST[:PORT]/DATABASE[?OPTIONS]; percent-encode any punctuation in a password")

// Check reports whether u has the outline of an address.
func (u URL) Check() error {
	scheme, rest, _ := strings.Cut(string(u), "://")
	// An @ after the host means that a part of the password would be taken for a host or a database, which errors name.
	afterHost := rest[strings.IndexAny(rest+"/", "/?#"):]
	if scheme != "postgres" && scheme != "postgresql" || strings.Contains(afterHost, "@") {
		return errBadURL
	}
	return nil
}

func (u URL) String() string {
	if u == "" {
		return ""
	}
	return "(hidden)"
}

// GoString covers the %#v verb.
func (u URL) GoString() string { return u.String() }

// MarshalText covers JSON and structured logs.
func (u URL) MarshalText() ([]byte, error) { return []byte(u.String()), nil }
