package bus

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"
	"time"

	"github.com/wagongate/wagongate/rail"
)

// Schema is the version of every message. Adding a field does not raise it.
const Schema = 1

// Kind says which of its bodies an event has.
type Kind string

// The kinds of event.
const (
	KindVehicle Kind = "vehicle"
	KindPassage Kind = "passage"
	KindPiece   Kind = "piece"
	KindAlarm   Kind = "alarm"
)

// Event is one fact about a passage or a post. Its sender is named only by its subject,
// which the broker can vouch for.
type Event struct {
	Schema int    `json:"schema"`
	ID     string `json:"id"`
	Kind   Kind   `json:"kind"`
	// Outbox names the run of Sequence, which starts again if a post loses its disk.
	Outbox   string `json:"outbox"`
	Sequence int64  `json:"sequence"`
	// PassageID is also the ID of the train at the station. An alarm has none.
	PassageID string `json:"passage_id,omitempty"`
	Place

	Vehicle  *rail.Sighting `json:"vehicle,omitempty"`
	Passage  *Passage       `json:"passage,omitempty"`
	Piece    *Piece         `json:"piece,omitempty"`
	Alarm    *Alarm         `json:"alarm,omitempty"`
	Pictures []Picture      `json:"pictures,omitempty"`
	// Attached is set only in a message: the size of each picture, or of the piece, that follows the JSON.
	Attached []int `json:"attached,omitempty"`
}

// Place says where a passage is and what it means. It is empty for one read from a video file.
type Place struct {
	Track    string   `json:"track,omitempty"`
	Movement Movement `json:"movement,omitempty"`
}

// Movement is what a passage is to the station.
type Movement string

// The movements.
const (
	Arrival   Movement = "arrival"
	Departure Movement = "departure"
)

// Passage closes a passage: it says how many vehicle events there are.
type Passage struct {
	Direction    rail.Direction `json:"direction"`
	Vehicles     int            `json:"vehicles"`
	FirstWagonAt time.Time      `json:"first_wagon_at,omitzero"`
	LastWagonAt  time.Time      `json:"last_wagon_at,omitzero"`
	ReadAt       time.Time      `json:"read_at,omitzero"`
	// Interrupted means that for a time no camera was recorded, so vehicles may be missing.
	Interrupted bool   `json:"interrupted,omitempty"`
	Clips       []Clip `json:"clips,omitempty"`
}

// Shows says what a picture is of.
type Shows string

// What pictures show.
const (
	ShowsVehicle  Shows = "vehicle"
	ShowsNumber   Shows = "number"
	ShowsPanorama Shows = "panorama"
	ShowsFill     Shows = "fill"
)

// thermalCamera is the camera of a fill picture, which none of the numbered ones took.
const thermalCamera = 0

// Picture is evidence that belongs to the event's vehicle or passage.
type Picture struct {
	Shows  Shows  `json:"shows"`
	Camera int    `json:"camera"`
	SHA256 string `json:"sha256"`
	// JPEG is left out when the picture travels in pieces.
	JPEG []byte `json:"jpeg,omitempty"`
}

// Piece is a part of a picture that is too large for its event.
type Piece struct {
	// SHA256 is that of the whole picture.
	SHA256 string `json:"sha256"`
	// Index counts from 1 to Count.
	Index int    `json:"index"`
	Count int    `json:"count"`
	Data  []byte `json:"data,omitempty"`
}

// Number gives the event its place in an outbox.
func (e *Event) Number(outbox string, sequence int64) {
	e.Outbox, e.Sequence = outbox, sequence
	e.ID = e.stableID()
}

// stableID depends only on what the event is about, never on when it was sent.
func (e Event) stableID() string {
	switch e.Kind {
	case KindVehicle:
		return fmt.Sprintf("%s/vehicle/%d", e.PassageID, e.Vehicle.Position)
	case KindPiece:
		return fmt.Sprintf("%s/piece/%s/%d", e.PassageID, e.Piece.SHA256, e.Piece.Index)
	case KindAlarm:
		return fmt.Sprintf("%s/alarm/%d", e.Outbox, e.Sequence)
	default:
		return e.PassageID + "/passage"
	}
}

// Digest returns the SHA-256 of data in hexadecimal.
func Digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// idLength gives 80 bits: short enough to print, and a whole railway's trains do not collide.
const idLength = 20

// NewID derives the ID of a passage or a list from what identifies it.
func NewID(parts ...string) string {
	return Digest([]byte(strings.Join(parts, "\x00")))[:idLength]
}
