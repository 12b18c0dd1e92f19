package post

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/storage/outbox"
	"github.com/wagongate/wagongate/internal/wake"
)

// publishTimeout lets an event through a link of 100 kbit/s. It is no longer than that needs,
// because a cluster never answers for a message that a dying node had taken.
func publishTimeout(size int) time.Duration {
	return 10*time.Second + time.Duration(size)*time.Second/12_500
}

// link is the post's connection to its station.
type link struct {
	post     string
	station  bus.Subjects
	conn     *nats.Conn
	js       jetstream.JetStream
	receipts chan *nats.Msg
	// changed is raised when the connection comes or goes.
	changed wake.Signal
	// refusal is why the station has turned the post away since it was last connected.
	refusal atomic.Pointer[string]
}

func dial(settings config.Post, log *slog.Logger) (*link, error) {
	l := &link{
		post:     settings.Name,
		station:  bus.Subjects(settings.Station.Name),
		receipts: make(chan *nats.Msg, 16*bus.WindowEvents),
	}
	raise := func(*nats.Conn) { l.refusal.Store(nil); l.changed.Raise() }
	var err error
	l.conn, err = settings.Station.Connect(bus.Forever,
		nats.Name("wagongate post "+l.post),
		nats.CustomInboxPrefix(l.station.Replies(l.post)),
		nats.ConnectHandler(raise),
		nats.ReconnectHandler(raise),
		nats.DisconnectErrHandler(func(*nats.Conn, error) { l.changed.Raise() }),
		nats.ReconnectErrHandler(func(_ *nats.Conn, err error) { l.noteRefusal(settings.Station, err, log) }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			if !l.noteRefusal(settings.Station, err, log) {
				log.Warn("connection", "cause", err)
			}
		}))
	if err != nil {
		return nil, err
	}
	if l.js, err = jetstream.New(l.conn); err == nil {
		_, err = l.conn.ChanSubscribe(l.station.Receipts(l.post), l.receipts)
	}
	if err != nil {
		l.conn.Close()
		return nil, err
	}
	return l, nil
}

// noteRefusal reports whether err is a refusal, and logs it if it is the first.
func (l *link) noteRefusal(station config.Link, err error, log *slog.Logger) bool {
	refusal := station.Refusal(err)
	if refusal == nil {
		return false
	}
	if last := l.refusal.Swap(new(refusal.Error())); last == nil {
		log.Error("not admitted; events stay in the outbox", "url", station.URL, "cause", refusal)
	}
	return true
}

// publish sets no Nats-Msg-Id: the broker would drop the repeat that asks again for a lost receipt.
func (l *link) publish(ctx context.Context, entry outbox.Entry) error {
	if !l.conn.IsConnected() {
		if refusal := l.refusal.Load(); refusal != nil {
			return errors.New(*refusal)
		}
		if cause := l.conn.LastError(); cause != nil {
			return fmt.Errorf("not connected: %w", cause)
		}
		return errors.New("not connected")
	}
	ctx, cancel := context.WithTimeout(ctx, publishTimeout(len(entry.Body)))
	defer cancel()
	_, err := l.js.Publish(ctx, l.station.Event(l.post, entry.Kind), entry.Body)
	if errors.Is(err, jetstream.ErrNoStreamResponse) {
		return fmt.Errorf("the broker knows no station named %q", l.station)
	}
	return err
}

func (l *link) nextReceipt(ctx context.Context, patience time.Duration) (bus.Receipt, error) {
	timeout := time.After(patience)
	for {
		select {
		case message := <-l.receipts:
			var receipt bus.Receipt
			if json.Unmarshal(message.Data, &receipt) == nil && receipt.Final() {
				return receipt, nil
			}
		case <-timeout:
			return bus.Receipt{}, errors.New("the broker has the events, but the station has not confirmed them")
		case <-ctx.Done():
			return bus.Receipt{}, context.Cause(ctx)
		}
	}
}
