// Package trackside runs a live post: it records each track's cameras, has the
// recordings read, publishes what passed and looks after its own clock and disk.
package trackside

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/wake"
)

// Options are what a live post needs besides its settings.
type Options struct {
	// Watch reads a track until ctx ends, as capture.Watch does. It is called again if it returns sooner.
	Watch func(ctx context.Context, track capture.Track) error
	// Log defaults to silence.
	Log *slog.Logger
	// Now is the system's clock, which may jump. It defaults to time.Now.
	Now func() time.Time
	// FreeBytes defaults to asking the system about the disk that holds path.
	FreeBytes func(path string) (int64, error)
}

// site is a running live post.
type site struct {
	Options
	settings config.Post
	post     *post.Post
	clock    *clock
	tracks   []*track
	keeper   *keeper
	alarms   *alarms
}

// Run returns an error if the post cannot start, and otherwise nil once ctx has ended.
func Run(ctx context.Context, settings config.Post, options Options) (err error) {
	s := &site{Options: options, settings: settings}
	s.Log = cmp.Or(s.Log, slog.New(slog.DiscardHandler))
	if s.Now == nil {
		s.Now = time.Now
	}
	if s.FreeBytes == nil {
		s.FreeBytes = folder.FreeBytes
	}
	if s.post, err = post.Open(ctx, settings, s.Log); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, s.close()) }()
	if err := s.open(ctx); err != nil {
		return err
	}
	s.Log.Info("post ready", "name", settings.Name, "tracks", len(s.tracks), "station", settings.Station.URL, "data", s.post.Path("."))
	s.work(ctx)
	s.Log.Info("post stopped")
	return nil
}

func (s *site) open(ctx context.Context) (err error) {
	if s.keeper, err = openKeeper(ctx, s); err != nil {
		return err
	}
	s.dismissUnfitted()
	if s.clock, err = openClock(ctx, s.post, s.Now, s.keeper.newest()); err != nil {
		return err
	}
	s.keepOrphansTime()
	for _, settings := range s.settings.Tracks {
		opened, err := openTrack(ctx, s, settings)
		if err != nil {
			return err
		}
		s.tracks = append(s.tracks, opened)
	}
	s.alarms, err = openAlarms(ctx, s.post, s.Log, s.clock.now)
	return err
}

func (s *site) work(ctx context.Context) {
	var workers sync.WaitGroup
	defer workers.Wait()
	for _, t := range s.tracks {
		for _, c := range t.cameras {
			workers.Go(func() { t.keepRecording(ctx, c) })
		}
		workers.Go(func() { t.keepReading(ctx) })
	}
	workers.Go(func() { s.repeat(ctx, "pruning video", func() error { return s.keeper.prune(ctx) }) })
	workers.Go(func() { s.repeat(ctx, "keeping time", func() error { return s.clock.tend(ctx, s.idle()) }) })
	workers.Go(func() { s.repeat(ctx, "raising alarms", func() error { return s.alarms.update(ctx, s.health()) }) })
	workers.Go(func() { s.repeat(ctx, "sending heartbeats", func() error { return s.beat(ctx) }) })
	workers.Go(func() { s.repeat(ctx, "serving clips", func() error { return s.serveClips(ctx) }) })
}

// repeat does a chore every second, and logs the first of each run of failures.
func (s *site) repeat(ctx context.Context, name string, chore func() error) {
	for failing := false; ctx.Err() == nil; wake.Sleep(ctx, time.Second, nil) {
		err := chore()
		if err != nil && !failing && ctx.Err() == nil {
			s.Log.Error("interrupted; will try again", "work", name, "cause", err)
		}
		failing = err != nil
	}
}

// idle reports whether every track is read up to about now, with no train on it.
func (s *site) idle() bool {
	for _, t := range s.tracks {
		if state := t.publisher.current(); state.Open != nil || s.clock.now().Sub(state.Settled) > 20*time.Second {
			return false
		}
	}
	return true
}

func (s *site) close() (err error) {
	for _, t := range s.tracks {
		err = errors.Join(err, t.devices.Close())
	}
	return errors.Join(err, s.post.Close())
}
