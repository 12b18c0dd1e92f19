package bus

import (
	"bytes"
	"cmp"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/nats-io/nkeys"
)

const maxCredentialsBytes = 1 << 20

// Credentials are all that a member needs to reach its station. Their file also serves
// nats.go as both its nkey seed file and its CA file, which is why the seed has a line of its own.
type Credentials struct {
	Station, Name string
	Role          Role
	URL           URL
	// ServerName is what the broker's certificate must be for. Empty means the URL's host.
	ServerName string
	// CA is in PEM. Empty means the system's authorities.
	CA []byte
	// key is behind a function, so that no way of printing can show it.
	key func() nkeys.KeyPair
}

// NewKey gives the credentials a key, and returns its public half.
func (c *Credentials) NewKey() (string, error) {
	key, err := nkeys.CreateUser()
	if err != nil {
		return "", err
	}
	c.key = func() nkeys.KeyPair { return key }
	return key.PublicKey()
}

// File returns the text of the credentials' file, secret and all.
func (c Credentials) File() ([]byte, error) {
	seed, err := c.key().Seed()
	return fmt.Appendf(nil, "# wagongate credentials. Keep this file secret.\n"+
		"station: %s\nrole: %s\nname: %s\nurl: %s\nserver_name: %s\nseed:\n%s\n%s",
		c.Station, c.Role, c.Name, c.URL, c.ServerName, seed, c.CA), err
}

// ReadCredentials never quotes the file in an error.
func ReadCredentials(path string) (Credentials, error) {
	file, err := os.Open(path)
	if err != nil {
		return Credentials{}, err
	}
	defer func() { _ = file.Close() }()
	text, err := io.ReadAll(io.LimitReader(file, maxCredentialsBytes))
	if err != nil {
		return Credentials{}, err
	}
	c, ok := parseCredentials(text)
	if !ok {
		return Credentials{}, fmt.Errorf("%s is not a whole file from wagongate enrol", path)
	}
	return c, nil
}

func parseCredentials(text []byte) (c Credentials, ok bool) {
	head, _, _ := bytes.Cut(text, []byte("-----BEGIN"))
	fields := map[string]string{}
	for line := range strings.Lines(strings.Replace(strings.ReplaceAll(string(head), "\r", ""), "seed:\n", "seed:", 1)) {
		name, value, _ := strings.Cut(line, ":")
		fields[name] = strings.TrimSpace(value)
	}
	key, err := nkeys.FromSeed([]byte(fields["seed"]))
	c = Credentials{
		Station: fields["station"], Name: fields["name"], Role: Role(fields["role"]), URL: URL(fields["url"]),
		ServerName: fields["server_name"], CA: text[len(head):], key: func() nkeys.KeyPair { return key },
	}
	trusts := c.roots() != nil || len(c.CA) == 0 && c.ServerName == ""
	return c, trusts && cmp.Or(err, CheckName(c.Station), CheckName(c.Name), c.URL.Check()) == nil
}

// TrustFile takes the certificates, and nothing else, from a PEM file. An empty path is none.
func (c *Credentials) TrustFile(path string) error {
	if path == "" {
		return nil
	}
	text, err := os.ReadFile(path)
	for block, rest := pem.Decode(text); block != nil; block, rest = pem.Decode(rest) {
		if block.Type == "CERTIFICATE" {
			c.CA = append(c.CA, pem.EncodeToMemory(block)...)
		}
	}
	if err == nil && c.roots() == nil {
		err = fmt.Errorf("%s holds no certificate", path)
	}
	return err
}

func (c Credentials) roots() *x509.CertPool {
	if roots := x509.NewCertPool(); roots.AppendCertsFromPEM(c.CA) {
		return roots
	}
	return nil
}
