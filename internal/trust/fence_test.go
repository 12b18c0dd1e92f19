package trust_test

import (
	"bytes"
	"context"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/traintest"
)

func TestAnEnrolledPostDeliversATrainAndServesAClip(t *testing.T) {
	r := newRig(t)
	r.checkPostWorks(r.enrol(bus.RolePost, "north"), r.connect(r.keys.OwnCredentials()))
}

func (r *rig) checkPostWorks(credentials string, own *nats.Conn) {
	video := traintest.Noise(bus.ClipChunk + 1000)
	var got bytes.Buffer
	fetch := func() error {
		got.Reset()
		_, err := bus.FetchClip(r.ctx, own, subjects.Clips("north"), bus.ClipRequest{From: time.Unix(1, 0), To: time.Unix(2, 0)}, &got)
		return err
	}
	heartbeats, err := own.SubscribeSync(subjects.Heartbeat("*"))
	r.must(err)
	r.must(own.Flush())
	p, stop := r.openPost(linkWith(credentials), r.t.TempDir())
	id := r.report(p, 1)
	r.must(p.Flush(r.ctx))
	r.wantTrain(id, "north")
	r.must(p.Beat(r.ctx, nil))
	_, err = heartbeats.NextMsgWithContext(r.ctx)
	r.must(err)

	go func() {
		_ = p.ServeClips(r.ctx, func(_ context.Context, request bus.ClipRequest) (bus.ClipReply, error) {
			rest := video[request.Offset:]
			return bus.ClipReply{Size: int64(len(video)), Data: rest[:min(len(rest), bus.ClipChunk)]}, nil
		})
	}()
	r.eventually("a clip", func() bool { return fetch() == nil })
	if !bytes.Equal(got.Bytes(), video) {
		r.t.Errorf("the clip has %d bytes of %d", got.Len(), len(video))
	}
	stop()
	r.eventually("word that the post is away", func() bool {
		ctx, cancel := context.WithTimeout(r.ctx, time.Second)
		defer cancel()
		_, err := bus.FetchClip(ctx, own, subjects.Clips("north"), bus.ClipRequest{}, &got)
		return err != nil && strings.Contains(err.Error(), "not connected")
	})
}

func (r *rig) wantDenied(conn *nats.Conn, publish, subscribe []string) {
	r.t.Helper()
	for _, subject := range publish {
		r.must(conn.Publish(subject, []byte("{}")))
		r.waitForLog(`Permissions Violation for Publish to \"` + subject + `\"`)
	}
	for _, subject := range subscribe {
		_, err := conn.SubscribeSync(subject)
		r.must(err)
		r.waitForLog(`Permissions Violation for Subscription to \"` + subject + `\"`)
	}
}

func TestAPostPublishesOnlyAsItselfAndReadsNothingElse(t *testing.T) {
	r := newRig(t)
	r.checkPostIsFenced(r.enrol(bus.RolePost, "north"), r.connect(r.keys.OwnCredentials()))
}

func (r *rig) checkPostIsFenced(credentials string, own *nats.Conn) {
	north := r.connect(credentials, nats.CustomInboxPrefix(subjects.Replies("north")))
	others := []string{
		subjects.Event("south", bus.KindVehicle), subjects.Heartbeat("south"), subjects.Receipts("south"), subjects.Clips("south"),
		subjects.AddList(), subjects.Trains(bus.Reconciled), subjects.Desk("review"),
	}
	seen := make(chan *nats.Msg, 100)
	for _, subject := range others {
		_, err := own.ChanSubscribe(subject, seen)
		r.must(err)
	}
	r.must(own.Flush())
	r.wantDenied(north, append(others, subjects.Receipts("north"), "$JS.API.STREAM.PURGE.WAGONGATE_EVENTS_chop"),
		append(others, ">", "_INBOX.>", subjects.Receipts("*"), subjects.Replies("south")+".>"))

	// The broker acknowledges each event at its reply subject, and in order.
	for _, subject := range others {
		r.must(north.PublishRequest(subjects.Event("north", bus.KindVehicle), subject, []byte("{}")))
	}
	_, err := north.RequestWithContext(r.ctx, subjects.Event("north", bus.KindVehicle), []byte("{}"))
	r.must(err)
	if r.must(own.Flush()); len(seen) > 0 {
		r.t.Errorf("the post got a message onto %s", (<-seen).Subject)
	}
}

func TestASystemSendsListsAndReadsItsOwnConsumers(t *testing.T) {
	r := newRig(t)
	credentials := r.enrol(bus.RoleSystem, "asoup")
	// As a program that knows nothing of wagongate would use the file.
	key, err := nats.NkeyOptionFromSeed(credentials)
	r.must(err)
	conn, err := bus.Connect(r.URL(), key, nats.RootCAs(credentials), nats.Timeout(time.Minute), bus.LogErrors(r.log()))
	r.must(err)
	defer conn.Close()
	r.connect(r.enrol(bus.RoleSystem, "customs"))

	p, _ := r.openPost(linkWith(r.enrol(bus.RolePost, "north")), t.TempDir())
	id := r.report(p, 1)
	_, err = bus.SendLists(r.ctx, conn, subjects, "list.txt", traintest.List(1, 2, traintest.Wagons(1, 3)))
	r.must(err)
	for _, subject := range []string{subjects.AddWaybills(), subjects.AddAnswer()} {
		reply, err := conn.RequestWithContext(r.ctx, subject, []byte("nothing of use"))
		if r.must(err); !bytes.Contains(reply.Data, []byte(`"error"`)) {
			t.Errorf("%s: %s", subject, reply.Data)
		}
	}
	for _, stream := range []string{"WAGONGATE_TRAINS_chop", "WAGONGATE_DESKS_chop"} {
		if event := r.readEvent(conn, stream); !bytes.Contains(event.Data(), []byte(id)) || !strings.HasPrefix(event.Subject(), "wagongate.chop.") {
			t.Errorf("%s: %s", event.Subject(), event.Data())
		}
	}
	r.wantDenied(conn, []string{
		subjects.Event("north", bus.KindVehicle), subjects.Trains(bus.Reconciled), subjects.Clips("north"),
		"$JS.API.CONSUMER.MSG.NEXT.WAGONGATE_TRAINS_chop.other", "$JS.API.CONSUMER.CREATE.WAGONGATE_TRAINS_chop.asoup",
		"$JS.API.CONSUMER.MSG.NEXT.WAGONGATE_EVENTS_chop.station",
	}, []string{subjects.AllEvents(), subjects.AddList()})
}

func (r *rig) readEvent(system *nats.Conn, stream string) jetstream.Msg {
	r.t.Helper()
	js, err := jetstream.New(system)
	r.must(err)
	consumer, err := js.Consumer(r.ctx, stream, "asoup")
	r.must(err)
	events, err := consumer.Messages()
	r.must(err)
	defer events.Stop()
	event, err := events.Next(jetstream.NextContext(r.ctx))
	r.must(err)
	r.must(event.DoubleAck(r.ctx))
	return event
}
