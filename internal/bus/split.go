package bus

import (
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// maxPictureBytes in one event leaves room, after base64, in NATS's default payload of 1 MiB.
const maxPictureBytes = 512 << 10

// Split turns a whole passage into its events.
func Split(passageID string, passage rail.Passage) ([]Event, error) {
	batch := Batch{PassageID: passageID}
	for i, vehicle := range passage.Vehicles {
		if vehicle.Position != i+1 {
			return nil, fmt.Errorf("vehicle %d has position %d", i+1, vehicle.Position)
		}
		batch.AddVehicle(vehicle)
	}
	batch.AddPassage(Passage{
		Direction:    passage.Direction,
		Vehicles:     len(passage.Vehicles),
		FirstWagonAt: passage.FirstWagonAt.UTC(),
		LastWagonAt:  passage.LastWagonAt.UTC(),
		ReadAt:       passage.ReadAt.UTC(),
	}, passage.Panoramas)
	return batch.Events()
}

// Batch gathers some of the events of one passage.
type Batch struct {
	PassageID string
	Place     Place

	events, pieces []Event
}

// Events are checked but not yet numbered. Pieces come last, so that on a slow
// link the comparison does not wait for a panorama.
func (b *Batch) Events() ([]Event, error) {
	events := slices.Concat(b.events, b.pieces)
	for i := range events {
		event := &events[i]
		event.Schema, event.PassageID, event.Place = Schema, b.PassageID, b.Place
		event.ID = event.stableID()
		if err := event.checkContent(); err != nil {
			return nil, fmt.Errorf("event %s: %w", event.ID, err)
		}
	}
	return events, nil
}

// AddVehicle adds a vehicle with its pictures.
func (b *Batch) AddVehicle(vehicle rail.Sighting) {
	event := Event{Kind: KindVehicle, Vehicle: &vehicle}
	for _, view := range vehicle.Views {
		b.attach(&event, ShowsNumber, view.Camera, view.Crop)
		b.attach(&event, ShowsVehicle, view.Camera, view.Picture)
	}
	if vehicle.Measures != nil {
		b.attach(&event, ShowsFill, thermalCamera, vehicle.Measures.FillPicture)
	}
	b.events = append(b.events, event)
}

// AddPassage adds the event that closes the passage, with a panorama, or nil, for each camera.
func (b *Batch) AddPassage(passage Passage, panoramas [][]byte) {
	event := Event{Kind: KindPassage, Passage: &passage}
	for i, panorama := range panoramas {
		b.attach(&event, ShowsPanorama, i+1, panorama)
	}
	b.events = append(b.events, event)
}

// attach puts jpeg inside the event if there is room, and otherwise into pieces.
func (b *Batch) attach(event *Event, shows Shows, camera int, jpeg []byte) {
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
			b.pieces = append(b.pieces, Event{Kind: KindPiece, Piece: &piece})
		}
	}
	event.Pictures = append(event.Pictures, picture)
}
