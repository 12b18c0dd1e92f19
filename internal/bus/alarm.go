package bus

import (
	"errors"
	"regexp"
	"time"
)

// Sound is the condition that clears an alarm.
const Sound = "sound"

// Part is something at a post that can fail.
type Part struct {
	// Track is empty for a part that the whole post shares.
	Track string `json:"track,omitempty"`
	// Kind is camera, device, reader, disk or clock, or post for the whole of it.
	Kind string `json:"part"`
	// Name tells a track's cameras or devices apart.
	Name string `json:"name,omitempty"`
}

// Alarm is a change in a part's condition. The latest one holds.
type Alarm struct {
	Part
	Condition string    `json:"condition"`
	Detail    string    `json:"detail,omitempty"`
	At        time.Time `json:"at"`
}

// Words that this release does not know pass, so that later ones can add parts and conditions.
var wordPattern = regexp.MustCompile(`^[a-z_]{1,40}$`)

// MaxDetail bounds the bytes in an alarm's detail.
const MaxDetail = 1000

func (a Alarm) check() error {
	if !wordPattern.MatchString(a.Kind) || !wordPattern.MatchString(a.Condition) || a.At.IsZero() {
		return errors.New("an alarm needs a part, a condition and a time")
	}
	if len(a.Track)+len(a.Name) > 200 || len(a.Detail) > MaxDetail {
		return errors.New("an alarm's names or detail are too long")
	}
	return nil
}

// AlarmEvent is not yet numbered, and gets its ID from its number.
func AlarmEvent(alarm Alarm) (Event, error) {
	return Event{Schema: Schema, Kind: KindAlarm, Alarm: &alarm}, alarm.check()
}

// Headline is the message of the alarm's line in a log.
func (a Alarm) Headline() string {
	if a.Condition == Sound {
		return "alarm cleared"
	}
	return "alarm raised"
}

// LogFields are the keys and values of that line.
func (a Alarm) LogFields() (fields []any) {
	for _, field := range [][2]string{{"track", a.Track}, {"part", a.Kind}, {"name", a.Name}, {"condition", a.Condition}, {"detail", a.Detail}} {
		if field[1] != "" {
			fields = append(fields, field[0], field[1])
		}
	}
	return fields
}
