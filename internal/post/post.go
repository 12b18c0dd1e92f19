// Package post delivers what a trackside post saw to its station, through an
// outbox on the post's own disk.
package post

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/outbox"
	"github.com/wagongate/wagongate/internal/wake"
	"github.com/wagongate/wagongate/rail"
)

// Post takes passages and delivers them in the background. It is safe for concurrent use.
type Post struct {
	settings config.Post
	log      *slog.Logger
	folder   *folder.Folder
	outbox   *outbox.Outbox
	link     *link

	// changed is raised when events enter or leave the outbox.
	changed wake.Signal
	// refusal holds the first refusal that Flush has not yet reported.
	refusal chan error

	stop    context.CancelFunc
	running sync.WaitGroup
}

// Open starts delivering, beginning with whatever an earlier run left in the
// outbox. The station need not be up. ctx covers only the opening; log may be nil.
func Open(ctx context.Context, settings config.Post, log *slog.Logger) (*Post, error) {
	settings, err := settings.Enrolled()
	if err := errors.Join(err, settings.Check()); err != nil {
		return nil, err
	}
	if log == nil {
		log = slog.New(slog.DiscardHandler)
	}
	p := &Post{settings: settings, log: log, refusal: make(chan error, 1)}
	if err := p.openOutbox(ctx); err != nil {
		return nil, err
	}
	if p.link, err = dial(settings, log); err != nil {
		return nil, errors.Join(err, p.outbox.Close(), p.folder.Close())
	}
	ctx, p.stop = context.WithCancel(context.WithoutCancel(ctx))
	p.running.Go(func() { p.deliver(ctx) })
	return p, nil
}

func (p *Post) openOutbox(ctx context.Context) error {
	path, err := p.settings.Folder()
	if err != nil {
		return err
	}
	if p.folder, err = folder.Claim(path, "post"); err != nil {
		return err
	}
	if p.outbox, err = outbox.Open(ctx, p.folder.Path("outbox.db")); err != nil {
		return errors.Join(err, p.folder.Close())
	}
	return nil
}

// Report returns once the passage is on the post's disk, with the ID that its
// train has at the station. Of reports with the same key, the station keeps the first.
func (p *Post) Report(ctx context.Context, passageKey string, passage rail.Passage) (string, error) {
	if passageKey == "" {
		return "", errors.New("a passage needs a key")
	}
	id := bus.NewID(p.settings.Station.Name, p.settings.Name, passageKey)
	events, err := bus.Split(id, passage)
	if err != nil {
		return "", fmt.Errorf("cannot report the passage: %w", err)
	}
	if err := p.outbox.AddPassage(ctx, id, events); err != nil {
		return "", fmt.Errorf("writing to the outbox: %w", err)
	}
	p.changed.Raise()
	return id, nil
}

// Flush waits, for as long as ctx allows, until the station has committed every
// event. It then fails if the station has refused any since the last Flush.
func (p *Post) Flush(ctx context.Context) error {
	var waiting int
	err := p.changed.Until(ctx, func() (done bool, err error) {
		waiting, err = p.outbox.Waiting(context.WithoutCancel(ctx))
		return waiting == 0, err
	})
	if err != nil && waiting > 0 {
		return fmt.Errorf("%d events for the station at %s stay in the outbox until the next run: %w",
			waiting, p.settings.Station.URL, err)
	} else if err != nil {
		return fmt.Errorf("reading the outbox: %w", err)
	}
	select {
	case err = <-p.refusal:
	default:
	}
	return err
}

// Close does not wait for the station: undelivered events stay for the next Open.
func (p *Post) Close() error {
	p.stop()
	p.running.Wait()
	p.link.conn.Close()
	err := errors.Join(p.outbox.Close(), p.folder.Close())
	p.changed.Raise()
	return err
}
