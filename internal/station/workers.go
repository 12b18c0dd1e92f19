package station

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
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
	intakes := s.intakes()
	requests := make([]*nats.Subscription, len(intakes))
	for i, kind := range intakes {
		if requests[i], err = s.conn.QueueSubscribeSync(kind.subject, "station"); err != nil {
			return err
		}
		if err := s.newInbox(kind).Create(); err != nil {
			return fmt.Errorf("cannot create the inbox: %w", err)
		}
	}
	heartbeats, err := s.openRoll(ctx)
	if err != nil {
		return err
	}
	if s.broker != nil {
		if err := bus.DropEvents(ctx, js, s.subjects); err != nil {
			return err
		}
	}
	if _, err := s.createStreams(ctx, js); err != nil {
		return err
	}

	ctx, stop := context.WithCancel(context.WithoutCancel(ctx))
	var workers sync.WaitGroup
	workers.Go(func() { s.keepRunning(ctx, "receiving events", func() error { return s.receiveEvents(ctx, js) }) })
	duties := []func(context.Context){func(ctx context.Context) {
		s.keepRunning(ctx, "announcing trains", func() error { return s.publishAnnouncements(ctx, js) })
	}}
	workers.Go(func() { s.keepRunning(ctx, "watching posts", func() error { return s.watchPosts(ctx, heartbeats) }) })
	for i, kind := range intakes {
		workers.Go(func() {
			s.keepRunning(ctx, "receiving "+kind.name, func() error { return s.receiveFiles(ctx, kind, requests[i]) })
		})
		duties = append(duties, s.newInbox(kind).Watch)
	}
	duties = append(duties, s.keepPruning)
	workers.Go(func() { s.keepRunning(ctx, "leading", func() error { return s.lead(ctx, duties) }) })
	s.onClose(workers.Wait)
	s.onClose(stop)
	return nil
}

// keepRunning starts work again whenever it fails, until ctx ends.
func (s *Station) keepRunning(ctx context.Context, name string, work func() error) {
	for failures := 1; ctx.Err() == nil; failures++ {
		began := time.Now()
		if err := work(); ctx.Err() == nil {
			if time.Since(began) > time.Minute {
				failures = 1
			}
			s.log.Error("interrupted; will try again", "work", name, "cause", err)
			wake.Sleep(ctx, bus.Backoff(failures, 100*time.Millisecond, 10*time.Second), nil)
		}
	}
}
