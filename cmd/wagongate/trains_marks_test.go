package main

import (
	"errors"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

func markedTrainAndAlarm(t *testing.T, id string) []bus.Event {
	t.Helper()
	now, vehicles := time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC), traintest.Seen([]rail.Number{"318049550123", "50112374"})
	vehicles[0].Containers, vehicles[0].FirstAt = []string{"MSKU0462956"}, now
	vehicles[0].Measures = &rail.Measures{Axles: 6, TagVerdict: rail.TagMissing, GrossKg: 84250}
	vehicles[1].Owner = "22"
	vehicles[1].Measures = &rail.Measures{
		Tag: "50124742", TagVerdict: rail.TagDiffers, Fill: rail.FillVisible, FillPercent: 73, FillPicture: traintest.Noise(500),
	}
	batch := bus.Batch{PassageID: id, Place: bus.Place{Track: "north", Movement: bus.Departure}}
	batch.AddVehicle(vehicles[0])
	batch.AddVehicle(vehicles[1])
	clip := bus.Clip{Camera: 1, Name: "a-body", Start: now, End: now.Add(time.Minute)}
	batch.AddPassage(bus.Passage{Direction: rail.Left, Vehicles: 2, Interrupted: true, Clips: []bus.Clip{clip}}, nil)
	events, err := batch.Events()
	alarm, alarmErr := bus.AlarmEvent(bus.Alarm{Part: bus.Part{Kind: "disk"}, Condition: "nearly_full", Detail: "9 MB\x1b[2J", At: now})
	if err := errors.Join(err, alarmErr); err != nil {
		t.Fatal(err)
	}
	return append(events, alarm)
}

func TestTrainsAndAlarmsShowWhatALivePostFound(t *testing.T) {
	data, id := t.TempDir(), bus.NewID("marked")
	url, stop := startServe(t, data)
	defer stop()
	on := func(args ...string) []string { return append(args, "--data", data) }
	wantFromStation(t, on("alarms", "--json"), 0, `{"alarms":[]}`)

	settings, err := postSettingsFrom("--station-url", url, "--data", t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	p, err := post.Open(t.Context(), settings, nil)
	if err == nil {
		err = errors.Join(p.Publish(t.Context(), markedTrainAndAlarm(t, id), nil), p.Flush(t.Context()), p.Close())
	}
	if err != nil {
		t.Fatal(err)
	}
	wantFromStation(t, on("trains"), 0, "north", "departure", "interrupted")
	wantFromStation(t, on("trains", id), 0, "318049550123", "MSKU0462956", "OWNER", "84250", "73%", " fill ", "12:00:00.00",
		"position 1 has no tag", "position 2 has a tag that disagrees: tag 50124742, paint 50112374", "a-body")
	wantFromStation(t, on("trains", "clip", id, "--position", "3"), 2, "--position must be from 1 to 2")
	wantFromStation(t, on("trains", "clip", id, "--camera", "2"), 2, "no video from camera 2")
	wantFromStation(t, on("alarms"), 0, "post-1", "disk", "nearly full")
	wantFromStation(t, on("alarms", "--history", "--json"), 0, `"part":"disk","condition":"nearly_full"`)
}
