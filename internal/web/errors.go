package web

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

var statusOfCode = map[fault.Code]int{
	fault.Invalid:     http.StatusUnprocessableEntity,
	fault.NotFound:    http.StatusNotFound,
	fault.Conflict:    http.StatusConflict,
	fault.Forbidden:   http.StatusForbidden,
	fault.TooLarge:    http.StatusRequestEntityTooLarge,
	fault.TooMany:     http.StatusTooManyRequests,
	fault.Unavailable: http.StatusServiceUnavailable,
}

var errorTitles = map[int]string{
	http.StatusForbidden:           words.Key("No access"),
	http.StatusNotFound:            words.Key("Page not found"),
	http.StatusInternalServerError: words.Key("Something went wrong"),
}

// explain turns an error into what its user may be told. Any that is not theirs is logged instead.
func (s *Server) explain(ctx context.Context, err error) *huma.ErrorModel {
	v := visitOf(ctx)
	if limit, ok := errors.AsType[*http.MaxBytesError](err); ok {
		err = tooLarge(limit.Limit)
	}
	status, message := statusOfCode[fault.CodeOf(err)], err.Error()
	throttled, isThrottled := errors.AsType[access.ThrottledError](err)
	switch {
	case status != 0:
	case isThrottled:
		status = http.StatusTooManyRequests
		v.writer.Header().Set("Retry-After", strconv.Itoa(throttled.Seconds))
	case errors.Is(err, access.ErrNotSignedIn), errors.Is(err, access.ErrWrongPassword):
		status = http.StatusUnauthorized
		v.writer.Header().Set("WWW-Authenticate", "Bearer")
	case errors.Is(err, record.ErrNotFound):
		status, message = http.StatusNotFound, errNoSuchPage.Error()
	default:
		status, message = http.StatusInternalServerError, words.Key("the station could not do this; its log has the cause")
		if ctx.Err() == nil {
			s.log.Error("request failed", "method", v.request.Method, "path", v.request.URL.Path, "user", v.user.Login, "error", err)
		}
	}
	return &huma.ErrorModel{Status: status, Title: http.StatusText(status), Detail: languageOf(ctx).Sentence(message)}
}

// fail answers a program with JSON and a person with a page.
func (s *Server) fail(w http.ResponseWriter, r *http.Request, err error) {
	problem := s.explain(r.Context(), err)
	w.Header().Del("Content-Disposition")
	w.Header().Set("Cache-Control", "no-store")
	switch {
	case !strings.Contains(r.Header.Get("Accept"), "text/html"):
		w.Header().Set("Content-Type", "application/problem+json")
		w.WriteHeader(problem.Status)
		_ = json.NewEncoder(w).Encode(problem)
	case problem.Status == http.StatusUnauthorized:
		http.Redirect(w, r, "/sign-in?next="+url.QueryEscape(r.URL.RequestURI()), http.StatusSeeOther)
	default:
		title, found := errorTitles[problem.Status]
		if !found {
			title = words.Key("This cannot be shown")
		}
		shown := page{Template: "frame-error", Title: languageOf(r.Context()).T(title), Status: problem.Status, Data: problem}
		if s.render(w, r, shown) != nil {
			http.Error(w, problem.Detail, problem.Status)
		}
	}
}
