package bus

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	maxStreamBytes    = 256 << 20
	maxMemoryBytes    = 64 << 20
	maxStreamMessages = 100_000
	maxMessageAge     = 7 * 24 * time.Hour
)

// Change is what happened to a train.
type Change string

// The changes that a station announces.
const (
	Reconciled Change = "reconciled"
	// Withdrawn voids the last comparison: the list turned out to be another train's.
	Withdrawn Change = "withdrawn"
)

// ErrNotClustered is a lone server's answer when it is asked for replicas.
var ErrNotClustered = &jetstream.APIError{ErrorCode: jetstream.ErrorCode(server.JSStreamReplicasNotSupportedErr)}

// Embedded stands for the number of replicas in a station's own broker, which holds posts' events only in memory:
// a post keeps each until the station has committed it, so a file would write every picture twice for nothing.
const Embedded = 0

// EventsStream names the stream of a station's posts.
func EventsStream(station Subjects) string { return "WAGONGATE_EVENTS_" + string(station) }

// DropEvents clears away an Embedded stream that an earlier release kept on disk. Posts send those events again.
func DropEvents(ctx context.Context, js jetstream.JetStream, station Subjects) error {
	if err := js.DeleteStream(ctx, EventsStream(station)); err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) {
		return fmt.Errorf("emptying stream %s: %w", EventsStream(station), err)
	}
	return nil
}

// CreateStreams makes sure of a station's streams, each kept by so many servers, and returns the consumer of its posts' events.
func CreateStreams(ctx context.Context, js jetstream.JetStream, station Subjects, replicas int) (jetstream.Consumer, error) {
	events := boundedStream(EventsStream(station), station.AllEvents(), jetstream.WorkQueuePolicy)
	trains := boundedStream("WAGONGATE_TRAINS_"+string(station), station.Trains("*"), jetstream.LimitsPolicy)
	desks := boundedStream("WAGONGATE_DESKS_"+string(station), station.Desk("*"), jetstream.LimitsPolicy)
	if replicas == Embedded {
		events.Storage, events.MaxBytes = jetstream.MemoryStorage, maxMemoryBytes
	}
	for _, stream := range []jetstream.StreamConfig{events, trains, desks} {
		stream.Replicas = max(replicas, 1)
		if _, err := js.CreateOrUpdateStream(ctx, stream); err != nil {
			return nil, fmt.Errorf("creating stream %s: %w", stream.Name, err)
		}
	}
	consumer, err := js.CreateOrUpdateConsumer(ctx, events.Name, jetstream.ConsumerConfig{
		Durable:       "station",
		AckPolicy:     jetstream.AckExplicitPolicy,
		AckWait:       30 * time.Second,
		MaxAckPending: 1024,
	})
	if err != nil {
		return nil, fmt.Errorf("creating the consumer of %s: %w", events.Name, err)
	}
	return consumer, nil
}

// boundedStream refuses new messages when full, so that their senders keep them.
func boundedStream(name, subject string, retention jetstream.RetentionPolicy) jetstream.StreamConfig {
	return jetstream.StreamConfig{
		Name:      name,
		Subjects:  []string{subject},
		Retention: retention,
		Storage:   jetstream.FileStorage,
		Discard:   jetstream.DiscardNew,
		MaxBytes:  maxStreamBytes,
		MaxMsgs:   maxStreamMessages,
		MaxAge:    maxMessageAge,
	}
}
