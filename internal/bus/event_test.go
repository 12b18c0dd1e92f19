package bus

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

// These are schema 1 as posts in the field send it, and must be read for ever.
const (
	envelope     = `"schema":1,"outbox":"00000000000000000001","sequence":7,"passage_id":"0123456789abcdef0123"`
	sha256OfABC  = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
	vehicleEvent = `{` + envelope + `,"id":"0123456789abcdef0123/vehicle/2","kind":"vehicle","added_later":true,
		"vehicle":{"position":2,"status":"doubtful","number":"5234?675","confidence":0.4,"candidates":[]},
		"pictures":[{"shows":"number","camera":1,"sha256":"` + sha256OfABC + `","jpeg":"YWJj"}]}`
	passageEvent = `{` + envelope + `,"id":"0123456789abcdef0123/passage","kind":"passage",
		"passage":{"direction":"left","vehicles":2,"read_at":"2026-03-02T12:00:00Z"}}`
	pieceEvent = `{` + envelope + `,"id":"0123456789abcdef0123/piece/` + sha256OfABC + `/1","kind":"piece",
		"piece":{"sha256":"` + sha256OfABC + `","index":1,"count":2,"data":"YQ=="}}`
	attachedEvent = `{` + envelope + `,"id":"0123456789abcdef0123/passage","kind":"passage","passage":{"direction":"left"},
		"pictures":[{"shows":"panorama","camera":1,"sha256":"` + sha256OfABC + `"},
		            {"shows":"panorama","camera":2,"sha256":"` + sha256OfABC + `"}],"attached":[0,3]}` + "\x00abc"
)

func TestDecode(t *testing.T) {
	for _, test := range []struct{ event, old, new, cause string }{
		{vehicleEvent, "", "", ""},
		{passageEvent, "", "", ""},
		{pieceEvent, "", "", ""},
		{attachedEvent, "", "", ""},
		{attachedEvent, "\x00abc", "\x00abd", "does not match"},
		{attachedEvent, "\x00abc", "", "0 bytes are left"},
		{attachedEvent, "\x00abc", "\x00abcd", "not counted"},
		{attachedEvent, "[0,3]", "[-1,4]", "size of -1"},
		{attachedEvent, "[0,3]", "[3]", "1 sizes for 2"},
		{attachedEvent, `"camera":2`, `"camera":2,"jpeg":"YWJj"`, "both"},
		{vehicleEvent, `"sequence":7`, `"sequence":0`, "sequence"},
		{vehicleEvent, "vehicle/2", "vehicle/3", "id should be"},
		{vehicleEvent, `"position":2`, `"position":1001`, "position"},
		{vehicleEvent, "doubtful", "sure", "status"},
		{vehicleEvent, "0.4", "40", "probability"},
		{vehicleEvent, "YWJj", "YWJk", "does not match"},
		{vehicleEvent, `"shows":"number"`, `"shows":"panorama"`, "does not belong"},
		{vehicleEvent, `"camera":1`, `"camera":0`, "camera"},
		{vehicleEvent, `"kind":"vehicle"`, `"kind":"piece"`, "body is missing"},
		{passageEvent, "left", "up", "direction"},
		{passageEvent, `"vehicles":2`, `"vehicles":-1`, "limit"},
		{pieceEvent, `"count":2`, `"count":999`, "limit"},
	} {
		event, err := Decode([]byte(strings.Replace(test.event, test.old, test.new, 1)))
		if (err == nil) != (test.cause == "") || err != nil && !strings.Contains(err.Error(), test.cause) || event.ID == "" {
			t.Errorf("%s with %s: %v, want %q", event.Kind, test.new, err, test.cause)
		}
	}
}

func TestEveryEventFitsTheDefaultPayloadAndReadsBack(t *testing.T) {
	passage := traintest.Passage(traintest.Wagons(1, 1), time.Now())
	passage.Panoramas = [][]byte{nil, traintest.Noise(2 << 20), traintest.Noise(maxPictureBytes)}
	for camera := 2; camera <= 4; camera++ {
		view := rail.View{Camera: camera, Reading: passage.Vehicles[0].Reading, Picture: traintest.Noise(400<<10 + camera)}
		passage.Vehicles[0].Views = append(passage.Vehicles[0].Views, view)
	}
	events, err := Split(NewID("passage"), passage)
	if err != nil || len(events) != 2+2+4 {
		t.Fatalf("%d events, %v", len(events), err)
	}
	for _, event := range events {
		if data, err := json.Marshal(event); err != nil || len(data) > 1<<20 {
			t.Errorf("%s is %d bytes, %v", event.ID, len(data), err)
		}
		event.Number(NewID("outbox"), 1)
		message, encodeErr := event.Encode()
		read, err := Decode(message)
		want, _ := json.Marshal(event)
		if got, _ := json.Marshal(read); encodeErr != nil || err != nil || string(got) != string(want) || len(message) > maxPictureBytes+4096 {
			t.Errorf("%s, in %d bytes, did not read back: %v, %v", event.ID, len(message), encodeErr, err)
		}
	}
}
