package web

import (
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
)

const (
	// changeGap gathers a burst of changes into one event.
	changeGap = 500 * time.Millisecond
	// gapPerStream widens that for many listeners, whose fetches would otherwise crowd out the trains.
	gapPerStream = 40 * time.Millisecond
	// pingEvery is also the longest that a quiet stream outlives its session.
	pingEvery        = 5 * time.Second
	streamWriteLimit = 30 * time.Second
)

func init() {
	register(func(s *Server) {
		s.download("GET /api/v1/events", signedIn, "Be told when the record changes", "text/event-stream", s.streamEvents)
	})
}

// streamEvents says only that something changed, never what, so every role may listen.
func (s *Server) streamEvents(w http.ResponseWriter, r *http.Request) error {
	login := userOf(r.Context()).Login
	if !s.streams.add(login) {
		w.Header().Set("Retry-After", "5")
		return fault.New(fault.TooMany, "this user has too many live pages open; close some")
	}
	defer s.streams.remove(login)
	w.Header().Set("Content-Type", "text/event-stream")
	w.Header().Set("X-Accel-Buffering", "no")
	s.listeners.Add(1)
	defer s.listeners.Add(-1)
	changed := s.station.Changed()
	for event := "ping"; s.sendEvent(w, event) && r.Method != http.MethodHead; {
		if event == "signed-out" || event == "changed" && !s.await(r, s.gap(), nil) || !s.await(r, pingEvery, changed) {
			break
		}
		select {
		case <-changed:
			event, changed = "changed", s.station.Changed()
		default:
			event = "ping"
		}
		if _, err := s.identify(r); errors.Is(err, access.ErrNotSignedIn) {
			event = "signed-out"
		}
	}
	return nil
}

func (s *Server) gap() time.Duration {
	return min(max(changeGap, time.Duration(s.listeners.Load())*gapPerStream), pingEvery)
}

// await waits for a signal, up to a limit, and reports whether the stream should go on.
func (s *Server) await(r *http.Request, limit time.Duration, signal <-chan struct{}) bool {
	select {
	case <-time.After(limit):
	case <-signal:
	case <-r.Context().Done():
		return false
	case <-s.closing:
		return false
	}
	return true
}

// sendEvent reports whether the listener is still there.
func (s *Server) sendEvent(w http.ResponseWriter, event string) bool {
	control := http.NewResponseController(w)
	_ = control.SetWriteDeadline(time.Now().Add(streamWriteLimit))
	_, err := fmt.Fprintf(w, "event: %s\ndata: {\"time\":%q}\n\n", event, s.station.Now().UTC().Format(time.RFC3339Nano))
	return err == nil && control.Flush() == nil
}
