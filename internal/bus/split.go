package bus

import (
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// maxPictureBytes in one event leaves room, after base64, in NATS's default payload of 1 MiB.
const maxPictureBytes = 512 << 10

// Split turns a passage into its events, not yet numbered. Pieces come last, so
// that on a slow link the comparison does not wait for a panorama.
func Split(passageID string, passage rail.Passage) ([]Event, error) {
	var s splitter
	for i, vehicle := range passage.Vehicles {
		if vehicle.Position != i+1 {
			return nil, fmt.Errorf("vehicle %d has position %d", i+1, vehicle.Position)
		}
		s.addVehicle(vehicle)
	}
	s.addPassage(passage)

	events := slices.Concat(s.events, s.pieces)
	for i := range events {
		event := &events[i]
		event.Schema, event.PassageID = Schema, passageID
		event.ID = event.stableID()
		if err := event.checkContent(); err != nil {
			return nil, fmt.Errorf("event %s: %w", event.ID, err)
		}
	}
	return events, nil
}

type splitter struct {
	events, pieces []Event
}

func (s *splitter) addVehicle(vehicle rail.Sighting) {
	event := Event{Kind: KindVehicle, Vehicle: &vehicle}
	for _, view := range vehicle.Views {
		s.attach(&event, ShowsNumber, view.Camera, view.Crop)
		s.attach(&event, ShowsVehicle, view.Camera, view.Picture)
	}
	s.events = append(s.events, event)
}

func (s *splitter) addPassage(passage rail.Passage) {
	event := Event{Kind: KindPassage, Passage: &Passage{
		Direction:    passage.Direction,
		Vehicles:     len(passage.Vehicles),
		FirstWagonAt: passage.FirstWagonAt.UTC(),
		LastWagonAt:  passage.LastWagonAt.UTC(),
		ReadAt:       passage.ReadAt.UTC(),
	}}
	for i, panorama := range passage.Panoramas {
		s.attach(&event, ShowsPanorama, i+1, panorama)
	}
	s.events = append(s.events, event)
}

// attach puts jpeg inside the event if there is room, and otherwise into pieces.
func (s *splitter) attach(event *Event, shows Shows, camera int, jpeg []byte) {
	if len(jpeg) == 0 {
		return
	}
	room := maxPictureBytes
	for _, attached := range event.Pictures {
		room -= len(attached.JPEG)
	}
	picture := Picture{Shows: shows, Camera: camera, SHA256: Digest(jpeg)}
	if len(jpeg) <= room {
		picture.JPEG = jpeg
	} else {
		parts := slices.Collect(slices.Chunk(jpeg, maxPictureBytes))
		for i, part := range parts {
			piece := Piece{SHA256: picture.SHA256, Index: i + 1, Count: len(parts), Data: part}
			s.pieces = append(s.pieces, Event{Kind: KindPiece, Piece: &piece})
		}
	}
	event.Pictures = append(event.Pictures, picture)
}
