package station

import (
	"fmt"
	"testing"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/pins"
)

func TestPinnedSubjectsAndEvents(t *testing.T) {
	r, of := newRig(t), bus.Subjects("STATION")
	lines := []string{fmt.Sprint("schema ", bus.Schema)}
	for _, subject := range []string{
		of.Event("POST", bus.KindVehicle), of.Event("POST", bus.KindPassage), of.Event("POST", bus.KindPiece), of.Event("POST", bus.KindAlarm),
		of.Heartbeat("POST"), of.Receipts("POST"), of.Replies("POST"), of.Clips("POST"), of.AddList(), of.AddWaybills(), of.AddAnswer(),
		of.Trains(bus.Reconciled), of.Trains(bus.Withdrawn), of.Desk("DESK"), of.Changed(),
	} {
		lines = append(lines, "subject "+subject)
	}
	for _, outcome := range []bus.Outcome{bus.Stored, bus.Duplicate, bus.Refused} {
		lines = append(lines, fmt.Sprint("receipt.outcome = ", outcome))
	}
	for name, message := range map[string]any{
		"event": bus.Event{}, "receipt": bus.Receipt{}, "heartbeat": bus.Heartbeat{}, "clip_request": bus.ClipRequest{}, "clip_reply": bus.ClipReply{},
		"list_reply": bus.ListReply{}, "waybill_receipt": bus.WaybillReceipt{}, "train": trainEvent{}, "review": reviewEvent{}, "border": borderEvent{},
	} {
		lines = append(lines, pins.Fields("json", name, message)...)
	}
	js, err := jetstream.New(r.conn)
	r.must(err)
	for stream := range js.ListStreams(r.ctx).Info() {
		for _, subject := range stream.Config.Subjects {
			lines = append(lines, "stream "+stream.Config.Name+" "+subject)
		}
	}
	pins.Check(t, "events", lines)
}
