package trust

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"strings"
	"time"
)

// The authority's dates are fixed, because the station's clock may be wrong on the day that it is made.
var (
	alwaysFrom  = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)
	alwaysUntil = time.Date(2100, 1, 1, 0, 0, 0, 0, time.UTC)
)

// Authority is a station's own certificate authority.
type Authority struct{ pair tls.Certificate }

// Authority returns the station's, making it if there is none.
func (k Keys) Authority(station string) (Authority, error) {
	path := k.path("ca.key")
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		if text, err = newAuthority(station); err == nil {
			err = place(path, text, 0o600, os.Link)
		}
		if errors.Is(err, fs.ErrExist) { // another process was first
			text, err = os.ReadFile(path)
		}
	}
	var a Authority
	if err == nil {
		a.pair, err = tls.X509KeyPair(text, text)
	}
	if err != nil {
		return a, fmt.Errorf("cannot use the station's certificate authority %s: %w", path, err)
	}
	if shown, _ := os.ReadFile(k.AuthorityFile()); string(shown) != string(a.PEM()) {
		err = place(k.AuthorityFile(), a.PEM(), 0o644, os.Rename)
	}
	return a, err
}

// AuthorityFile is the path of the certificate that browsers are given.
func (k Keys) AuthorityFile() string { return k.path("ca.crt") }

func newAuthority(station string) ([]byte, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return nil, err
	}
	template := &x509.Certificate{
		// Browsers confuse two authorities of one name.
		Subject:   pkix.Name{CommonName: "wagongate " + station + " " + rand.Text()[:6]},
		NotBefore: alwaysFrom, NotAfter: alwaysUntil,
		IsCA: true, BasicConstraintsValid: true, MaxPathLenZero: true,
		KeyUsage: x509.KeyUsageCertSign, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
	}
	certificate, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		return nil, err
	}
	private, err := x509.MarshalPKCS8PrivateKey(key)
	return append(inPEM("CERTIFICATE", certificate), inPEM("PRIVATE KEY", private)...), err
}

func inPEM(kind string, der []byte) []byte {
	return pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der})
}

// PEM is the authority's certificate, without its key.
func (a Authority) PEM() []byte { return inPEM("CERTIFICATE", a.pair.Leaf.Raw) }

// Fingerprint is the certificate's SHA-256, as browsers show it.
func (a Authority) Fingerprint() string {
	return strings.ReplaceAll(fmt.Sprintf("% X", sha256.Sum256(a.pair.Leaf.Raw)), " ", ":")
}

func (a Authority) issue(names []string, from, until time.Time) (*tls.Certificate, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return nil, err
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: "wagongate station"}, NotBefore: from, NotAfter: until, BasicConstraintsValid: true,
		KeyUsage: x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageServerAuth},
	}
	for _, name := range names {
		if address := net.ParseIP(name); address != nil {
			template.IPAddresses = append(template.IPAddresses, address)
		} else {
			template.DNSNames = append(template.DNSNames, name)
		}
	}
	der, err := x509.CreateCertificate(rand.Reader, template, a.pair.Leaf, key.Public(), a.pair.PrivateKey)
	if err != nil {
		return nil, err
	}
	leaf, err := x509.ParseCertificate(der)
	return &tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key, Leaf: leaf}, err
}
