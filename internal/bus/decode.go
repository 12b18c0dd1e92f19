package bus

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"

	quickjson "github.com/go-json-experiment/json"

	"github.com/wagongate/wagongate/rail"
)

// MaxVehicles bounds a passage.
const MaxVehicles = 1000

// MaxCameras bounds those of a passage.
const MaxCameras = 16

const (
	maxCandidates = 256
	maxPieces     = 128
)

var (
	idPattern     = regexp.MustCompile(fmt.Sprintf(`^[0-9a-f]{%d}$`, idLength))
	digestPattern = regexp.MustCompile(`^[0-9a-f]{64}$`)
	numberPattern = regexp.MustCompile(`^[0-9?]{0,16}$`)
)

// Decode reads and checks an event. With an error it still returns the event's
// ID if there is one, so that the sender can be told. Its pictures may share the message's memory.
func Decode(message []byte) (Event, error) {
	data, attached, _ := bytes.Cut(message, []byte{endOfJSON})
	var event Event
	// This decoder takes a fraction of the time over pictures. Whatever it is strict about goes to the lenient one.
	if quickjson.Unmarshal(data, &event, quickjson.RejectUnknownMembers(true)) != nil || event.Schema != Schema {
		var err error
		if event, err = decodeLeniently(data); err != nil {
			return event, err
		}
	}
	if !idPattern.MatchString(event.Outbox) || event.Sequence < 1 {
		return event, errors.New("no outbox and sequence number")
	}
	if err := event.takeAttached(attached); err != nil {
		return event, err
	}
	return event, event.checkContent()
}

func decodeLeniently(data []byte) (Event, error) {
	// The version is read alone first, because a later schema may not fit Event.
	var head struct {
		Schema int    `json:"schema"`
		ID     string `json:"id"`
	}
	err := json.Unmarshal(data, &head)
	event := Event{ID: head.ID}
	if err == nil && head.Schema != Schema {
		return event, fmt.Errorf("schema %d is unknown; this release reads schema %d", head.Schema, Schema)
	}
	if err := json.Unmarshal(data, &event); err != nil {
		return event, fmt.Errorf("not an event: %w", err)
	}
	return event, nil
}

func (e Event) checkContent() error {
	if e.Kind != KindAlarm && !idPattern.MatchString(e.PassageID) {
		return fmt.Errorf("passage_id is not %d hexadecimal digits", idLength)
	}
	if err := cmp.Or(e.checkPlace(), e.checkBody()); err != nil {
		return err
	}
	if e.ID != e.stableID() {
		return fmt.Errorf("id should be %s", e.stableID())
	}
	return nil
}

func (e Event) checkBody() error {
	switch {
	case e.Kind == KindVehicle && e.Vehicle != nil:
		if err := checkVehicle(*e.Vehicle); err != nil {
			return err
		}
		return checkPictures(e.Pictures, ShowsVehicle, ShowsNumber, ShowsFill)
	case e.Kind == KindPassage && e.Passage != nil:
		if err := e.Passage.check(); err != nil {
			return err
		}
		return checkPictures(e.Pictures, ShowsPanorama)
	case e.Kind == KindPiece && e.Piece != nil:
		if err := e.Piece.check(); err != nil {
			return err
		}
		return checkPictures(e.Pictures)
	case e.Kind == KindAlarm && e.Alarm != nil:
		return cmp.Or(e.Alarm.check(), checkPictures(e.Pictures))
	}
	return fmt.Errorf("kind %.40q is unknown or its body is missing", e.Kind)
}

func (p Place) checkPlace() error {
	if err := CheckName(p.Track); err != nil && p.Track != "" {
		return fmt.Errorf("track: %w", err)
	}
	if !slices.Contains([]Movement{"", Arrival, Departure}, p.Movement) {
		return fmt.Errorf("movement %.40q is unknown", p.Movement)
	}
	return nil
}

func (p Passage) check() error {
	if len(p.Clips) > MaxCameras {
		return fmt.Errorf("more than %d clips", MaxCameras)
	}
	for _, clip := range p.Clips {
		if err := CheckName(clip.Name); err != nil {
			return fmt.Errorf("a clip's camera: %w", err)
		}
	}
	if p.Direction != rail.Left && p.Direction != rail.Right {
		return fmt.Errorf("direction %.40q is unknown", p.Direction)
	}
	if p.Vehicles < 0 || p.Vehicles > MaxVehicles {
		return fmt.Errorf("%d vehicles; the limit is %d", p.Vehicles, MaxVehicles)
	}
	return nil
}

func (p Piece) check() error {
	if p.Index < 1 || p.Index > p.Count || p.Count > maxPieces {
		return fmt.Errorf("piece %d of %d; the limit is %d", p.Index, p.Count, maxPieces)
	}
	if !digestPattern.MatchString(p.SHA256) || len(p.Data) == 0 {
		return errors.New("a piece needs its data and its picture's sha256")
	}
	return nil
}

func checkVehicle(vehicle rail.Sighting) error {
	if vehicle.Position < 1 || vehicle.Position > MaxVehicles {
		return fmt.Errorf("position %d is not from 1 to %d", vehicle.Position, MaxVehicles)
	}
	if len(vehicle.Views) > MaxCameras {
		return fmt.Errorf("more than %d views", MaxCameras)
	}
	for _, view := range vehicle.Views {
		if err := checkReading(view.Reading); err != nil {
			return fmt.Errorf("camera %d: %w", view.Camera, err)
		}
	}
	return checkReading(vehicle.Reading)
}

func checkReading(reading rail.Reading) error {
	if !slices.Contains([]rail.Status{rail.Read, rail.Doubtful, rail.Unread}, reading.Status) {
		return fmt.Errorf("status %.40q is unknown", reading.Status)
	}
	if len(reading.Candidates) > maxCandidates {
		return fmt.Errorf("more than %d candidates", maxCandidates)
	}
	best := rail.Candidate{Number: reading.Number, Probability: reading.Confidence}
	for _, guess := range append([]rail.Candidate{best}, reading.Candidates...) {
		if !numberPattern.MatchString(string(guess.Number)) {
			return fmt.Errorf("%.40q is not a number", guess.Number)
		}
		// A sum of probabilities may round to just over 1.
		if guess.Probability < 0 || guess.Probability > 1.001 {
			return fmt.Errorf("probability %g is not from 0 to 1", guess.Probability)
		}
	}
	return nil
}

func checkPictures(pictures []Picture, allowed ...Shows) error {
	for i, picture := range pictures {
		sameSlot := func(other Picture) bool { return other.Shows == picture.Shows && other.Camera == picture.Camera }
		switch {
		case !slices.Contains(allowed, picture.Shows):
			return fmt.Errorf("a picture that shows %.40q does not belong here", picture.Shows)
		case (picture.Camera < 1 || picture.Camera > MaxCameras) && (picture.Shows != ShowsFill || picture.Camera != thermalCamera):
			return fmt.Errorf("camera %d is not from 1 to %d", picture.Camera, MaxCameras)
		case slices.ContainsFunc(pictures[:i], sameSlot):
			return fmt.Errorf("camera %d has two %s pictures", picture.Camera, picture.Shows)
		case !digestPattern.MatchString(picture.SHA256):
			return errors.New("a picture's sha256 is not 64 hexadecimal digits")
		case len(picture.JPEG) > 0 && Digest(picture.JPEG) != picture.SHA256:
			return errors.New("a picture does not match its sha256")
		}
	}
	return nil
}
