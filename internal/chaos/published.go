package chaos

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// readPublished adds the events in a station's outgoing streams to a set.
func readPublished(ctx context.Context, js jetstream.JetStream, published map[fact]bool) error {
	for _, name := range []string{"WAGONGATE_TRAINS_" + stationName, "WAGONGATE_DESKS_" + stationName} {
		stream, err := js.Stream(ctx, name)
		if err != nil {
			return err
		}
		state := stream.CachedInfo().State
		for sequence := max(state.FirstSeq, 1); sequence <= state.LastSeq; sequence++ {
			message, err := stream.GetMsg(ctx, sequence)
			if errors.Is(err, jetstream.ErrMsgNotFound) {
				continue
			} else if err != nil {
				return err
			}
			var event struct{ ID string }
			if err := json.Unmarshal(message.Data, &event); err != nil {
				return err
			}
			published[eventFact(event.ID)] = true
		}
	}
	return nil
}

// readWiped does so for a store that was taken from under an embedded broker.
func readWiped(ctx context.Context, store string, published map[fact]bool) error {
	broker, err := server.NewServer(&server.Options{
		DontListen: true, NoSigs: true, NoLog: true, JetStream: true, StoreDir: store, JetStreamMaxStore: 1 << 40,
	})
	if err != nil {
		return err
	}
	broker.Start()
	defer broker.WaitForShutdown()
	defer broker.Shutdown()
	if !broker.ReadyForConnections(time.Minute) {
		return errors.New("no broker starts on it")
	}
	conn, err := nats.Connect("", nats.InProcessServer(broker), nats.Timeout(time.Minute))
	if err != nil {
		return err
	}
	defer conn.Close()
	js, err := jetstream.New(conn, jetstream.WithDefaultTimeout(time.Minute))
	if err != nil {
		return err
	}
	return readPublished(ctx, js, published)
}
