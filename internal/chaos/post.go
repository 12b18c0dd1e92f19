package chaos

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/wake"
)

// ServePost runs a post's outbox and delivery with no cameras: the run gives it each vehicle over HTTP.
func ServePost(ctx context.Context, settings config.Post, listen string, now func() time.Time, log *slog.Logger) error {
	running, err := post.Open(ctx, settings, log)
	if err != nil {
		return err
	}
	routes := http.NewServeMux()
	handle := func(route string, work func(*http.Request) error) {
		routes.HandleFunc(route, func(w http.ResponseWriter, r *http.Request) {
			if err := work(r); err != nil {
				http.Error(w, err.Error(), http.StatusServiceUnavailable)
			}
		})
	}
	handle("POST /flush", func(r *http.Request) error { return running.Flush(r.Context()) })
	handle("POST /events", func(r *http.Request) error {
		var events []bus.Event
		if err := json.NewDecoder(r.Body).Decode(&events); err != nil {
			return err
		}
		stamp(events, now().UTC())
		return running.Publish(ctx, events, nil)
	})
	desk := &http.Server{Addr: listen, Handler: routes, ReadHeaderTimeout: time.Minute}
	context.AfterFunc(ctx, func() { _ = desk.Close() })
	go func() {
		for ; ctx.Err() == nil; wake.Sleep(ctx, 5*time.Second, running.LinkChanged()) {
			_ = running.Beat(ctx, nil) // the next one will do
		}
	}()
	return errors.Join(desk.ListenAndServe(), running.Close())
}

func stamp(events []bus.Event, now time.Time) {
	for _, event := range events {
		if vehicle := event.Vehicle; vehicle != nil {
			vehicle.FirstAt, vehicle.LastAt = now.Add(-time.Second), now
		}
		if passage := event.Passage; passage != nil {
			passage.FirstWagonAt, passage.LastWagonAt, passage.ReadAt = now.Add(-time.Minute), now, now
		}
	}
}
