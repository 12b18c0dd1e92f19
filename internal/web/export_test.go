package web

import (
	"context"
	"errors"
	"io/fs"
	"net/http"
	"path"
	"strings"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/words"
)

type probeUpload struct {
	Name    string `query:"name"`
	RawBody []byte
}

type probeEcho struct {
	ID   string `path:"id"`
	Body map[string]any
}

// AddProbes adds routes that use each part of the frame. Call it before the first request.
func (s *Server) AddProbes() {
	operation(s, "POST /api/v1/probe/echo/{id}", signedIn, "", func(_ context.Context, in *probeEcho) ([]any, error) {
		return []any{in.ID, in.Body}, nil
	})
	operation(s, "POST /api/v1/probe/upload", office, "", func(_ context.Context, in *probeUpload) ([]any, error) {
		return []any{in.Name, len(in.RawBody)}, nil
	}, upload(2<<20))
	s.handle("GET /probe/fail/{code}", signedIn, func(_ http.ResponseWriter, r *http.Request) error {
		switch r.PathValue("code") {
		case "plain":
			return errors.New("the inner cause")
		case "panic":
			panic("the inner cause")
		}
		return fault.New(fault.Code(r.PathValue("code")), "there is no user %q", "x")
	})
	s.mux.HandleFunc("GET /probe/undeclared", func(http.ResponseWriter, *http.Request) {})
}

// ParseTemplates parses every page, which a server does only when each is first asked for.
func (s *Server) ParseTemplates() error {
	names, err := fs.Glob(templateFiles, "templates/*.html")
	for _, name := range names {
		if !strings.HasSuffix(name, ".part.html") {
			_, parseErr := s.template(strings.TrimSuffix(path.Base(name), ".html"), words.Ukrainian)
			err = errors.Join(err, parseErr)
		}
	}
	return err
}
