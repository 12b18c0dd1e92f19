package config

import (
	"errors"
	"net/url"
	"regexp"
	"strings"
)

// Source is where a camera's video comes from. However it is printed, logged or marshalled, only
// its scheme and host are shown: some cameras take their password in the path or the query.
type Source string

// Protocol is how a source is read.
type Protocol int

// The protocols.
const (
	RTSP Protocol = iota + 1
	MJPEG
	V4L2
)

// errBadSource does not quote the source: a password in a malformed one could be anywhere.
var errBadSource = errors.New("must be rtsp://[USER:PASSWORD@]HOST[:PORT]/PATH, the same with http:// for MJPEG, " +
	"or a V4L2 device such as /dev/video0; percent-encode any punctuation in a password")

// Protocol is zero for a malformed source.
func (s Source) Protocol() Protocol {
	if strings.HasPrefix(string(s), "/dev/") {
		return V4L2
	}
	parsed, err := url.Parse(string(s))
	// An @ after the host means that a slash in a password has cut the address in the wrong place.
	if err != nil || parsed.Hostname() == "" || strings.Contains(parsed.Path+parsed.RawQuery+parsed.Fragment, "@") && parsed.User == nil {
		return 0
	}
	scheme, _, _ := strings.Cut(string(s), ":")
	return map[string]Protocol{"rtsp": RTSP, "rtsps": RTSP, "http": MJPEG, "https": MJPEG}[scheme]
}

func (s Source) String() string {
	switch s.Protocol() {
	case V4L2:
		return string(s)
	case RTSP, MJPEG:
		parsed, _ := url.Parse(string(s))
		return parsed.Scheme + "://" + parsed.Host
	}
	return "(malformed source)"
}

// GoString covers the %#v verb.
func (s Source) GoString() string { return s.String() }

// MarshalText covers JSON and structured logs.
func (s Source) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

var anyURL = regexp.MustCompile(`[a-z]+://\S*[^\s:,.'"]`)

// Scrub takes the source's secrets out of what another program said about it.
func (s Source) Scrub(text string) string {
	parsed, err := url.Parse(string(s))
	if err != nil || s.Protocol() == V4L2 {
		return text
	}
	text = anyURL.ReplaceAllLiteralString(strings.ReplaceAll(text, string(s), s.String()), s.String())
	password, _ := parsed.User.Password()
	secrets := []string{parsed.User.String(), password, parsed.RawQuery}
	// A plain path such as /1 is no secret, and blanking it would spoil "401".
	if path := strings.Trim(parsed.EscapedPath(), "/"); strings.Contains(path, "=") {
		secrets = append(secrets, path)
	}
	for _, secret := range secrets {
		if secret != "" {
			text = strings.ReplaceAll(text, secret, "***")
		}
	}
	return text
}
