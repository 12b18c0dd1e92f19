package web

import (
	"fmt"
	"net/http"
	"strings"

	"github.com/prometheus/client_golang/prometheus/promhttp"
)

func init() {
	register(func(s *Server) {
		s.handle("GET /healthz", public, func(w http.ResponseWriter, _ *http.Request) error { return probed(w, http.StatusOK, "ok") })
		s.handle("GET /readyz", public, s.serveReadiness)
		s.handle("GET /metrics", office, s.serveMetrics)
	})
}

// serveReadiness names the parts that fail but not why, since anyone may ask.
func (s *Server) serveReadiness(w http.ResponseWriter, r *http.Request) error {
	if parts := s.station.Unready(r.Context()); len(parts) > 0 {
		return probed(w, http.StatusServiceUnavailable, "not ready: "+strings.Join(parts, ", "))
	}
	return probed(w, http.StatusOK, "ready")
}

func probed(w http.ResponseWriter, status int, text string) error {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	w.WriteHeader(status)
	_, _ = fmt.Fprintln(w, text)
	return nil
}

func (s *Server) serveMetrics(w http.ResponseWriter, r *http.Request) error {
	promhttp.HandlerFor(s.station.Metrics(r.Context()), promhttp.HandlerOpts{ErrorHandling: promhttp.ContinueOnError}).ServeHTTP(w, r)
	return nil
}
