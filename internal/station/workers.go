package station

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/wake"
)

func (s *Station) startWorkers(ctx context.Context) error {
	js, err := jetstream.New(s.conn)
	if err != nil {
		return err
	}
	// Subscribed before the streams are asked for, so that the broker's answer covers both.
	requests, err := s.conn.QueueSubscribeSync(s.subjects.AddList(), "station")
	if err != nil {
		return err
	}
	heartbeats, err := s.openRoll(ctx)
	if err != nil {
		return err
	}
	if _, err := bus.CreateStreams(ctx, js, s.subjects); err != nil {
		return err
	}
	inbox := s.newInbox()
	if err := inbox.Create(); err != nil {
		return fmt.Errorf("cannot create the inbox: %w", err)
	}

	ctx, stop := context.WithCancel(context.WithoutCancel(ctx))
	var workers sync.WaitGroup
	workers.Go(func() { s.keepRunning(ctx, "receiving events", func() error { return s.receiveEvents(ctx, js) }) })
	workers.Go(func() { s.keepRunning(ctx, "receiving lists", func() error { return s.receiveLists(ctx, requests) }) })
	workers.Go(func() {
		s.keepRunning(ctx, "announcing trains", func() error { return s.publishAnnouncements(ctx, js) })
	})
	workers.Go(func() { s.keepRunning(ctx, "watching posts", func() error { return s.watchPosts(ctx, heartbeats) }) })
	workers.Go(func() { inbox.Watch(ctx) })
	s.onClose(workers.Wait)
	s.onClose(stop)
	return nil
}

// keepRunning starts work again whenever it fails, until ctx ends.
func (s *Station) keepRunning(ctx context.Context, name string, work func() error) {
	for failures := 1; ctx.Err() == nil; failures++ {
		if err := work(); ctx.Err() == nil {
			s.log.Error("interrupted; will try again", "work", name, "cause", err)
			wake.Sleep(ctx, bus.Backoff(failures, 100*time.Millisecond, 10*time.Second), nil)
		}
	}
}
