package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"runtime/debug"
	"strings"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
)

var securityHeaders = map[string]string{
	"Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; media-src 'self' blob:; " +
		"object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
	"X-Content-Type-Options":       "nosniff",
	"X-Frame-Options":              "DENY",
	"Permissions-Policy":           "geolocation=(), microphone=(), payment=(), usb=()",
	"Cross-Origin-Resource-Policy": "same-origin",
	// Over plain HTTP the check of origins rests on the Origin header, which no-referrer would blank.
	"Referrer-Policy": "same-origin",
	"Cache-Control":   "no-store",
}

func setSecurityHeaders(header http.Header) {
	for name, value := range securityHeaders {
		header.Set(name, value)
	}
}

var sameOrigin = http.NewCrossOriginProtection()

// serve is the only way to the mux, and lets nothing through that was not declared.
func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	setSecurityHeaders(w.Header())
	s.insistOnHTTPS(w, r)
	r.RemoteAddr = s.clientOf(r)
	v := &visit{request: r, writer: w}
	r = r.WithContext(context.WithValue(r.Context(), visitKey{}, v))
	defer s.survive(w, r)
	if err := s.admit(v, r); err != nil {
		s.fail(w, r, err)
		return
	}
	s.mux.ServeHTTP(w, r)
}

func (s *Server) admit(v *visit, r *http.Request) (err error) {
	_, pattern := s.mux.Handler(r)
	declared, found := s.routes[pattern]
	if !strings.HasPrefix(pattern, "GET /static/") {
		v.user, err = s.identify(r)
	}
	if err := s.checkRate(v); err != nil {
		return err
	}
	declared.bodyLimit = min(declared.bodyLimit, int64(s.settings.Web.Limits.BodyMB)<<20)
	switch {
	case err != nil && !errors.Is(err, access.ErrNotSignedIn):
		return err
	case !found:
		return errNoSuchPage
	case sameOrigin.Check(r) != nil:
		return fault.New(fault.Forbidden, "this request came from a page of another site")
	case err != nil && !declared.who.public:
		return err
	case !declared.who.admits(v.user):
		return fault.New(fault.Forbidden, "your role does not allow this")
	case r.ContentLength > declared.bodyLimit:
		return tooLarge(declared.bodyLimit)
	}
	r.Body = http.MaxBytesReader(v.writer, r.Body, declared.bodyLimit)
	return nil
}

func tooLarge(limit int64) error {
	return fault.New(fault.TooLarge, "what was sent is larger than the limit of %.3g MB", float64(limit)/(1<<20))
}

func (s *Server) identify(r *http.Request) (access.User, error) {
	if scheme, secret, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return s.accounts.ByToken(r.Context(), strings.TrimSpace(secret))
	}
	if cookie, err := r.Cookie(sessionCookie); err == nil {
		return s.accounts.BySession(r.Context(), cookie.Value)
	}
	return access.User{}, access.ErrNotSignedIn
}

func (s *Server) survive(w http.ResponseWriter, r *http.Request) {
	switch cause := recover(); cause {
	case nil:
	case http.ErrAbortHandler:
		panic(cause)
	default:
		s.fail(w, r, fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
	}
}
