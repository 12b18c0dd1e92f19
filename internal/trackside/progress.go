package trackside

import (
	"context"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/recorder"
	"github.com/wagongate/wagongate/internal/storage/outbox"
	"github.com/wagongate/wagongate/rail"
)

// progress is how far a track has been published. It is committed with the events that it counts.
type progress struct {
	// Settled is where reading starts again.
	Settled time.Time `json:"settled"`
	// Last is when the last published vehicle passed.
	Last recorder.Span `json:"last"`
	// Open is nil between trains.
	Open *openPassage `json:"open,omitempty"`
}

// openPassage has had vehicles published, but not its end.
type openPassage struct {
	recorder.Span
	ID        string         `json:"id"`
	Direction rail.Direction `json:"direction"`
	Vehicles  int            `json:"vehicles"`
	// LastRead is the last vehicle's number, if that was read for certain.
	LastRead rail.Number `json:"last_read,omitempty"`
}

func middle(start, end time.Time) time.Time { return start.Add(end.Sub(start) / 2) }

func (p *publisher) noteKey() string { return "progress/" + p.track.Name }

func openPublisher(ctx context.Context, t *track) (*publisher, error) {
	p := &publisher{track: t}
	saved, err := post.Recall[progress](ctx, t.post, p.noteKey())
	if err != nil {
		return nil, err
	}
	if state, known := saved[p.noteKey()]; known {
		p.state.Store(&state)
		return p, nil
	}
	return p, p.commit(ctx, progress{Settled: t.clock.now()}, nil, outbox.Notes{})
}

func (p *publisher) current() progress { return *p.state.Load() }

// commit changes nothing, on disk or in memory, unless it changes everything.
func (p *publisher) commit(ctx context.Context, next progress, events []bus.Event, notes outbox.Notes) error {
	notes[p.noteKey()] = next
	// Once begun it is finished, or a cancelled commit might be on disk and not in memory.
	if err := p.track.post.Publish(context.WithoutCancel(ctx), events, notes); err != nil {
		return err
	}
	p.state.Store(&next)
	p.track.failure.Store(nil)
	return nil
}
