package station

import (
	"cmp"
	"context"
	"errors"
	"math"
	"os"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/wagongate/wagongate/internal/backup"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/metrics"
	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// probePatience is for each part, and well within a scrape's default timeout for them all.
const probePatience = 3 * time.Second

// Unready names what keeps this process from its work: any of "record", "broker" and "folder".
func (s *Station) Unready(ctx context.Context) (parts []string) {
	reading, cancel := context.WithTimeout(ctx, probePatience)
	defer cancel()
	if s.db.View(reading, (*record.Tx).Ping) != nil {
		parts = append(parts, "record")
	}
	if s.queue(ctx) == nil {
		parts = append(parts, "broker")
	}
	if _, err := os.Stat(s.folder.Path(privateKeyFile)); err != nil {
		parts = append(parts, "folder")
	}
	return parts
}

// Metrics looks at the station now. What cannot be read is left out, so that the rest still shows.
func (s *Station) Metrics(ctx context.Context) prometheus.Gatherer {
	state := metrics.State{Now: s.now(), Ready: len(s.Unready(ctx)) == 0, Queue: s.queue(ctx), Disk: s.disk()}
	ctx, cancel := context.WithTimeout(ctx, probePatience)
	defer cancel()
	posts, postsErr := s.Health(ctx)
	for _, post := range posts {
		state.Posts = append(state.Posts, metrics.Post{Name: post.Name, Up: post.Up, Backlog: post.Backlog})
	}
	found, err := record.Read(ctx, s.db, s.recordState)
	if err == nil {
		state.Record = &found
	}
	if err := cmp.Or(postsErr, err); err != nil {
		s.log.Warn("some metrics are left out", "cause", err)
	}
	return metrics.Gather(s.name, s.intake, state)
}

func (s *Station) recordState(tx *record.Tx) (state metrics.Record, _ error) {
	var errs [4]error
	state.Tally, errs[0] = tx.Tally(s.name)
	state.Alarms, errs[1] = tx.RaisedAlarms(math.MaxInt32)
	state.Active, errs[2] = tx.ActiveCases(s.name)
	state.Cleared, errs[3] = tx.CasesReleased(s.name, s.now().Add(-metrics.ClearedWithin))
	return state, errors.Join(errs[:]...)
}

// queue is nil if the broker does not answer for the events' stream.
func (s *Station) queue(ctx context.Context) *metrics.Queue {
	js, err := jetstream.New(s.conn)
	if err != nil || !s.conn.IsConnected() {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, probePatience)
	defer cancel()
	stream, err := js.Stream(ctx, bus.EventsStream(s.subjects))
	if err != nil {
		return nil
	}
	info := stream.CachedInfo()
	queue := &metrics.Queue{Events: info.State.Msgs}
	if queue.Events > 0 {
		queue.Lag = max(info.TimeStamp.Sub(info.State.FirstTime), 0)
	}
	return queue
}

func (s *Station) disk() *metrics.Disk {
	free, err := folder.FreeBytes(s.folder.Path("."))
	if err != nil {
		return nil
	}
	disk := &metrics.Disk{FreeBytes: free}
	if stamp, err := os.Stat(s.folder.Path(backup.StampName)); err == nil {
		disk.LastBackup = stamp.ModTime()
	}
	return disk
}
