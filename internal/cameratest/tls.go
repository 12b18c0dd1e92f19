package cameratest

import (
	"crypto/tls"
	"net"
	"net/http/httptest"
	"net/url"
)

// Secure puts TLS, with a self-signed certificate as cameras have, in front of a camera's URL.
func Secure(source string) (secured string, relay *Relay, err error) {
	address, err := url.Parse(source)
	if err != nil {
		return "", nil, err
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return "", nil, err
	}
	lender := httptest.NewTLSServer(nil)
	defer lender.Close()
	relay = relayFrom(tls.NewListener(listener, &tls.Config{Certificates: lender.TLS.Certificates}), address.Host)
	address.Scheme, address.Host = address.Scheme+"s", relay.Address()
	return address.String(), relay, nil
}
