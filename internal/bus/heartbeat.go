package bus

import (
	"encoding/json"
	"fmt"
	"slices"
	"time"
)

// HeartbeatEvery is how often a live post says that it is there.
const HeartbeatEvery = 5 * time.Second

const maxHeartbeatBytes = 64 << 10

// Heartbeat is a live post's sign of life. It is not stored, confirmed or sent again.
type Heartbeat struct {
	Schema int `json:"schema"`
	// Outbox is as in the post's events.
	Outbox string     `json:"outbox"`
	Tracks []Fittings `json:"tracks"`
	// Backlog counts the events that the station has not yet confirmed.
	Backlog int `json:"backlog"`
}

// Fittings names a track and what watches it.
type Fittings struct {
	Track   string   `json:"track"`
	Cameras []string `json:"cameras"`
	Devices []string `json:"devices"`
}

// DecodeHeartbeat reads and checks a heartbeat.
func DecodeHeartbeat(data []byte) (beat Heartbeat, err error) {
	if len(data) > maxHeartbeatBytes {
		return beat, fmt.Errorf("a heartbeat of over %d bytes", maxHeartbeatBytes)
	}
	if err := json.Unmarshal(data, &beat); err != nil {
		return beat, fmt.Errorf("not a heartbeat: %w", err)
	}
	if beat.Schema != Schema || !idPattern.MatchString(beat.Outbox) || beat.Backlog < 0 {
		return beat, fmt.Errorf("a heartbeat needs schema %d, an outbox and a backlog of 0 or more", Schema)
	}
	for _, fitted := range beat.Tracks {
		for _, name := range slices.Concat([]string{fitted.Track}, fitted.Cameras, fitted.Devices) {
			if err := CheckName(name); err != nil {
				return beat, fmt.Errorf("a heartbeat's track, camera or device: %w", err)
			}
		}
	}
	return beat, nil
}
