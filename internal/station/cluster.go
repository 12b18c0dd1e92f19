package station

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/wake"
)

// electionPatience lets a cluster that is starting, or has just lost a node, choose its leaders.
const electionPatience = time.Minute

// RecordPlace says where the settings have a station's record.
func RecordPlace(settings config.Station) (record.Place, error) {
	path, err := settings.Folder()
	return record.Place{Folder: path, Station: settings.Name, URL: settings.Database.URL}, err
}

// JoinCluster makes one attempt to reach the external NATS servers.
func JoinCluster(cluster config.Cluster, options ...nats.Option) (*nats.Conn, error) {
	if cluster.Credentials != "" {
		options = append(options, nats.UserCredentials(cluster.Credentials))
	}
	if cluster.CA != "" {
		options = append(options, nats.RootCAs(cluster.CA))
	}
	return bus.ConnectCluster(cluster.URL, options...)
}

func (s *Station) openCluster() (err error) {
	s.conn, err = JoinCluster(s.cluster, bus.StayConnected, nats.Name("wagongate station "+s.name), bus.LogErrors(s.log), nats.NoEcho(),
		nats.DisconnectErrHandler(func(_ *nats.Conn, cause error) {
			if cause != nil {
				s.log.Warn("lost a NATS server", "cause", cause)
			}
		}),
		nats.ReconnectHandler(func(conn *nats.Conn) {
			s.log.Info("joined a NATS server", "url", bus.URL(conn.ConnectedUrl()))
			// Word of a change may have been missed, either way.
			s.tellChanged()
		}))
	if err != nil {
		return err
	}
	s.onClose(s.conn.Close)
	_, err = s.conn.Subscribe(s.subjects.Changed(), func(*nats.Msg) { s.changed.Raise() })
	return err
}

// tellChanged wakes whoever waits for a change, in this process and in the station's others.
func (s *Station) tellChanged() {
	s.changed.Raise()
	if s.shared {
		// It fails only while the link is down, and is sent again when that is back.
		_ = s.conn.Publish(s.subjects.Changed(), nil)
	}
}

func (s *Station) createStreams(ctx context.Context, js jetstream.JetStream) (jetstream.Consumer, error) {
	if s.broker != nil {
		return bus.CreateStreams(ctx, js, s.subjects, bus.Embedded)
	}
	for attempt, began := 1, time.Now(); ; attempt++ {
		// A cluster that is between leaders drops a request without an answer.
		asking, cancel := context.WithTimeout(ctx, bus.Backoff(attempt, 3*time.Second, 20*time.Second))
		consumer, err := bus.CreateStreams(asking, js, s.subjects, s.cluster.Replicas)
		cancel()
		if errors.Is(err, bus.ErrNotClustered) {
			return nil, fmt.Errorf("nats.replicas must be 1: %w", err)
		} else if err == nil || ctx.Err() != nil || time.Since(began) > electionPatience {
			return consumer, err
		}
		s.log.Warn("waiting for the NATS cluster", "cause", err)
		wake.Sleep(ctx, bus.Backoff(attempt, 250*time.Millisecond, 5*time.Second), nil)
	}
}

// lead runs the duties that only one of the station's processes has at a time. Each must last until its context ends.
func (s *Station) lead(ctx context.Context, duties []func(context.Context)) error {
	return s.db.Lead(ctx, func(ctx context.Context) {
		if s.shared {
			s.log.Info("this process leads the station")
		}
		s.leading.Store(true)
		defer s.leading.Store(false)
		var running sync.WaitGroup
		for _, duty := range duties {
			running.Go(func() { duty(ctx) })
		}
		running.Wait()
	})
}

// Leading reports whether this process is the one that announces, watches the inbox and finds posts down.
func (s *Station) Leading() bool { return s.leading.Load() }
