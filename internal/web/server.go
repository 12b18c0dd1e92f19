// Package web serves the station's pages and its JSON API. Each area of the
// product registers itself from its own files; see docs/development.md.
package web

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"html/template"
	"image"
	"log"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
)

const (
	shutdownGrace  = 5 * time.Second
	maxHeaderBytes = 64 << 10
)

// Options are what the web desk needs besides the station and its settings.
type Options struct {
	// Log defaults to silence.
	Log *slog.Logger
	// ReadPhoto finds the wagon number in a photo from the track. It is given one at a time.
	// Without it photos are only kept.
	ReadPhoto func(image.Image) (rail.Reading, error)
}

// Server is a running web desk.
type Server struct {
	station  *station.Station
	settings config.Station
	options  Options
	accounts *access.Accounts
	zone     *time.Location
	log      *slog.Logger

	// These are filled by the areas, and only read once the server listens.
	mux       *http.ServeMux
	api       huma.API
	routes    map[string]route
	menu      []menuEntry
	funcs     []func(words.Language) template.FuncMap
	templates sync.Map
	// boards holds a sharedPart for each language and set of roles.
	boards sync.Map

	proxies []netip.Prefix
	rates   rates
	streams tally
	// authority is the certificate that browsers need, if the desk's own comes from it.
	authority []byte

	scheme  string
	http    *http.Server
	address *net.TCPAddr
	// closing ends the event streams, which would otherwise never let a shutdown finish.
	closing chan struct{}
	served  chan error
	// listeners counts the event streams.
	listeners atomic.Int64
}

var areas []func(*Server)

// register is called from an area's init. Each server then calls add before it listens.
func register(add func(*Server)) { areas = append(areas, add) }

// Start returns once browsers can connect. Close the server before its station.
func Start(running *station.Station, settings config.Station, options Options) (*Server, error) {
	zone, err := settings.Zone()
	if err != nil {
		return nil, err
	}
	s := &Server{
		station: running, settings: settings, options: options, zone: zone,
		accounts: access.New(running.Record(), running.Name(), running.Now),
		log:      cmp.Or(options.Log, slog.New(slog.DiscardHandler)),
		mux:      http.NewServeMux(), routes: map[string]route{},
		closing: make(chan struct{}), served: make(chan error, 1),
	}
	if s.proxies, err = settings.Web.Proxies(); err != nil {
		return nil, err
	}
	s.streams.most = settings.Web.Limits.StreamsPerUser
	s.api = s.newAPI()
	for _, add := range areas {
		add(s)
	}
	if err := s.checkMenu(); err != nil {
		return nil, err
	}
	return s, s.listen(settings.Web.Listen)
}

func (s *Server) listen(address string) error {
	secured, err := s.openTLS()
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return fmt.Errorf("the web desk cannot start; choose another address with --web or web.listen: %w", err)
	}
	s.address = listener.Addr().(*net.TCPAddr)
	s.http = &http.Server{
		Handler:           http.HandlerFunc(s.serve),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       time.Minute,
		WriteTimeout:      10 * time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    maxHeaderBytes,
		ErrorLog:          log.New(serverLog{s.log}, "", 0),
		TLSConfig:         secured,
	}
	serve := s.http.Serve
	if s.scheme = "http"; secured != nil {
		s.scheme, serve = "https", func(l net.Listener) error { return s.http.ServeTLS(redirectingListener{l}, "", "") }
	}
	s.http.RegisterOnShutdown(sync.OnceFunc(func() { close(s.closing) }))
	go func() {
		if err := serve(s.limit(listener)); !errors.Is(err, http.ErrServerClosed) {
			s.log.Error("the web desk stopped", "error", err)
			s.served <- err
		}
		close(s.served)
	}()
	s.log.Info("web desk ready", "url", s.URL())
	if !s.address.IP.IsLoopback() && secured == nil && len(s.proxies) == 0 {
		s.log.Warn("the web desk is open to the network without TLS, so passwords cross it as typed", "listen", address)
	}
	return nil
}

// Close gives requests under way a few seconds to finish. It may be called again.
func (s *Server) Close() error {
	ctx, cancel := context.WithTimeout(context.Background(), shutdownGrace)
	defer cancel()
	if s.http.Shutdown(ctx) != nil {
		_ = s.http.Close()
	}
	return <-s.served
}

// URL is where a browser on this machine finds the desk. It has no slash at its end.
func (s *Server) URL() string {
	host := s.address.IP.String()
	if s.address.IP.IsUnspecified() {
		host = "127.0.0.1"
	}
	return s.scheme + "://" + net.JoinHostPort(host, strconv.Itoa(s.address.Port))
}

// Accounts returns the users who can sign in.
func (s *Server) Accounts() *access.Accounts { return s.accounts }
