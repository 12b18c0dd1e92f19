package bus

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
)

// Option makes a connection use the credentials, and never go without TLS.
func (c Credentials) Option(options *nats.Options) (err error) {
	options.Secure, options.Timeout, options.SignatureCB = true, 2*greetingTimeout, c.key().Sign
	options.TLSConfig = &tls.Config{
		MinVersion: tls.VersionTLS12, ServerName: c.ServerName,
		// Go's own check is replaced only because it trusts this machine's clock.
		InsecureSkipVerify: true,
		VerifyConnection: func(state tls.ConnectionState) error {
			names := c.hosts() // an IP address is not sent as a server name
			if state.ServerName != "" {
				names = []string{state.ServerName}
			}
			return verifyAtAnyDate(state.PeerCertificates, c.roots(), names)
		},
	}
	options.Nkey, err = c.key().PublicKey()
	return err
}

func (c Credentials) hosts() (hosts []string) {
	for address := range strings.SplitSeq(c.URL.String(), ",") {
		if parsed, err := url.Parse(address); err == nil && parsed.Hostname() != "" {
			hosts = append(hosts, parsed.Hostname())
		}
	}
	return hosts
}

var errOtherAuthority = errors.New("the station's certificate is not from the authority in the credentials: " +
	"this is another station, or its keys were replaced; enrol again")

// verifyAtAnyDate falls back on the day that the chain became valid: a post whose clock
// has lost its battery must still deliver, and nobody is there to set it.
func verifyAtAnyDate(chain []*x509.Certificate, roots *x509.CertPool, names []string) (err error) {
	options := x509.VerifyOptions{Roots: roots, Intermediates: x509.NewCertPool()}
	var issued time.Time
	for _, certificate := range chain {
		options.Intermediates.AddCert(certificate)
		if certificate.NotBefore.After(issued) {
			issued = certificate.NotBefore
		}
	}
	for _, options.DNSName = range names {
		for _, options.CurrentTime = range []time.Time{time.Now(), issued, chain[0].NotAfter} {
			if _, err = chain[0].Verify(options); err == nil {
				return nil
			}
		}
	}
	return fmt.Errorf("%w (%v)", errOtherAuthority, err) //nolint:errorlint // Refusal must not take it for a client with no credentials
}
