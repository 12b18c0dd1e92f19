package web

import (
	"bufio"
	"bytes"
	"io"
	"net"
	"net/http"
	"strings"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/wagongate/wagongate/internal/access"
)

// limitedListener closes each connection that would be one too many.
type limitedListener struct {
	net.Listener
	server          *Server
	all, perAddress tally
	warning         rate.Sometimes
}

func (s *Server) limit(listener net.Listener) net.Listener {
	limits := s.settings.Web.Limits
	return &limitedListener{
		Listener: listener, server: s, warning: rate.Sometimes{Interval: time.Minute},
		all: tally{most: limits.Connections}, perAddress: tally{most: limits.ConnectionsPerAddress},
	}
}

func (l *limitedListener) Accept() (net.Conn, error) {
	for {
		conn, err := l.Listener.Accept()
		if err != nil {
			return nil, err
		}
		if release := l.count(conn.RemoteAddr().String()); release != nil {
			return &countedConn{Conn: conn, release: sync.OnceFunc(release)}, nil
		}
		l.warning.Do(func() { l.server.log.Warn("too many connections; see web.limits", "from", conn.RemoteAddr()) })
		_ = conn.Close()
	}
}

// count returns nil if there is no room.
func (l *limitedListener) count(remote string) (release func()) {
	if !l.all.add("") {
		return nil
	}
	if l.server.isProxy(remote) {
		return func() { l.all.remove("") }
	}
	place := access.PlaceOf(remote)
	if !l.perAddress.add(place) {
		l.all.remove("")
		return nil
	}
	return func() { l.all.remove(""); l.perAddress.remove(place) }
}

type countedConn struct {
	net.Conn
	release func()
}

func (c *countedConn) Close() error {
	c.release()
	return c.Conn.Close()
}

// CloseWrite lets the server refuse a large body without resetting the connection over its answer.
func (c *countedConn) CloseWrite() error {
	if half, ok := c.Conn.(*net.TCPConn); ok {
		return half.CloseWrite()
	}
	return nil
}

// redirectingListener lies under TLS, and answers those who come with plain HTTP.
type redirectingListener struct{ net.Listener }

func (l redirectingListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return &redirectingConn{Conn: conn}, nil
}

type redirectingConn struct {
	net.Conn
	begun bool
}

const (
	tlsHandshakeRecord = 22
	httpsOnly          = "This station speaks HTTPS here. Use https://, or, behind a proxy that adds TLS, " +
		"set \"web.security: none\" (serve --web-security none).\n"
)

func (c *redirectingConn) Read(data []byte) (int, error) {
	n, err := c.Conn.Read(data)
	if c.begun || n == 0 || data[0] == tlsHandshakeRecord {
		c.begun = c.begun || n > 0
		return n, err
	}
	request, err := http.ReadRequest(bufio.NewReader(io.LimitReader(io.MultiReader(bytes.NewReader(data[:n]), c.Conn), maxHeaderBytes)))
	if err == nil {
		answer := answerPlain(request)
		_, _ = answer.Write(c.Conn), answer.Body.Close()
	}
	return 0, io.EOF
}

// answerPlain redirects only a person. A proxy would go round in circles, and a program would go on sending its token in the clear.
func answerPlain(r *http.Request) *http.Response {
	answer := &http.Response{
		StatusCode: http.StatusBadRequest, ProtoMajor: 1, ProtoMinor: 1, Close: true,
		Header: http.Header{"Content-Type": {"text/plain; charset=utf-8"}},
		Body:   io.NopCloser(strings.NewReader(httpsOnly)), ContentLength: int64(len(httpsOnly)),
	}
	setSecurityHeaders(answer.Header)
	proxied := r.Header.Get("X-Forwarded-Proto")+r.Header.Get("X-Forwarded-For")+r.Header.Get("Forwarded") != ""
	if r.Method == http.MethodGet && r.Host != "" && !proxied && strings.Contains(r.Header.Get("Accept"), "text/html") {
		answer.StatusCode = http.StatusTemporaryRedirect
		answer.Header.Set("Location", "https://"+r.Host+r.URL.RequestURI())
	}
	return answer
}
