package post

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"github.com/nats-io/nats.go"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/outbox"
)

// Publish returns once the events and the notes are on the post's disk, all or none.
func (p *Post) Publish(ctx context.Context, events []bus.Event, notes outbox.Notes) error {
	if err := p.outbox.Add(ctx, events, notes); err != nil {
		return fmt.Errorf("writing to the outbox: %w", err)
	}
	if len(events) > 0 {
		p.changed.Raise()
	}
	return nil
}

// Recall returns the published notes whose keys start with prefix.
func Recall[T any](ctx context.Context, p *Post, prefix string) (map[string]T, error) {
	return outbox.ReadNotes[T](ctx, p.outbox, prefix)
}

// Path returns where a slash-separated name in the post's data folder is.
func (p *Post) Path(name string) string { return p.folder.Path(name) }

// Beat tells the station that the post is alive. While the link is down there is nobody to tell.
func (p *Post) Beat(ctx context.Context, tracks []bus.Fittings) error {
	name, nameErr := p.outbox.Name(ctx)
	backlog, backlogErr := p.outbox.Waiting(ctx)
	if err := cmp.Or(nameErr, backlogErr); err != nil {
		return fmt.Errorf("reading the outbox: %w", err)
	}
	data, err := json.Marshal(bus.Heartbeat{Schema: bus.Schema, Outbox: name, Tracks: tracks, Backlog: backlog})
	if err != nil || !p.link.conn.IsConnected() {
		return err
	}
	return p.link.conn.Publish(p.link.station.Heartbeat(p.link.post), data)
}

// LinkChanged is closed when the connection to the station next comes or goes.
func (p *Post) LinkChanged() <-chan struct{} { return p.link.changed.Next() }

// ServeClips answers requests for video, one at a time, until ctx ends.
func (p *Post) ServeClips(ctx context.Context, answer func(context.Context, bus.ClipRequest) (bus.ClipReply, error)) error {
	requests := make(chan *nats.Msg, 64)
	subscription, err := p.link.conn.ChanSubscribe(p.link.station.Clips(p.link.post), requests)
	if err != nil {
		return err
	}
	defer func() { _ = subscription.Unsubscribe() }()
	for {
		select {
		case <-ctx.Done():
			return nil
		case message := <-requests:
			var reply bus.ClipReply
			request, err := bus.DecodeClipRequest(message.Data)
			if err == nil {
				reply, err = answer(ctx, request)
			}
			p.respond(message, reply, err)
		}
	}
}

func (p *Post) respond(request *nats.Msg, reply bus.ClipReply, failure error) {
	if failure != nil {
		reply = bus.ClipReply{Error: failure.Error()}
	}
	reply.Schema = bus.Schema
	data, err := json.Marshal(reply)
	if err == nil {
		err = request.Respond(data)
	}
	if err != nil {
		p.log.Warn("cannot answer a request for a clip", "cause", err)
	}
}
