package web

import (
	"crypto/tls"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/trust"
)

func init() { register(func(s *Server) { s.handle("GET /ca.crt", public, s.serveAuthority) }) }

// openTLS returns nil if the desk is to speak plain HTTP.
func (s *Server) openTLS() (*tls.Config, error) {
	if !s.settings.Web.Security.AppliesTo(s.settings.Web.Listen) {
		return nil, nil
	}
	folder, err := s.settings.Folder()
	if err != nil {
		return nil, err
	}
	keys := trust.Keys(folder)
	authority, err := keys.Authority(s.settings.Name)
	if err != nil {
		return nil, err
	}
	if s.settings.TLS.Certificate == "" {
		s.authority = authority.PEM()
		s.log.Info("browsers must be given the station's certificate authority", "file", keys.AuthorityFile(), "sha256", authority.Fingerprint())
	}
	return authority.ServerTLS(s.settings.TLS, s.settings.Web.Listen, time.Now, s.log)
}

func (s *Server) serveAuthority(w http.ResponseWriter, _ *http.Request) error {
	if s.authority == nil {
		return errNoSuchPage
	}
	w.Header().Set("Content-Type", "application/x-x509-ca-cert")
	_, _ = w.Write(s.authority)
	return nil
}

// insistOnHTTPS spares localhost, where the promise would bind every other program's port too.
func (s *Server) insistOnHTTPS(w http.ResponseWriter, r *http.Request) {
	secure := r.TLS != nil || r.Header.Get("X-Forwarded-Proto") == "https" && s.isProxy(r.RemoteAddr)
	if secure && (&url.URL{Host: r.Host}).Hostname() != "localhost" {
		w.Header().Set("Strict-Transport-Security", "max-age=15552000")
	}
}

// serverLog drops failed handshakes, of which a browser that lacks the authority makes several a page.
type serverLog struct{ log *slog.Logger }

func (l serverLog) Write(line []byte) (int, error) {
	if text := strings.TrimSpace(string(line)); !strings.Contains(text, "TLS handshake error") {
		l.log.Warn(text)
	}
	return len(line), nil
}
