package record

import (
	"math"

	"github.com/wagongate/wagongate/internal/bus"
)

// Alarm is a change in the condition of a part of a post.
type Alarm struct {
	Post string `json:"post"`
	bus.Alarm
}

// AddAlarm stores an alarm event, and reports false if it was stored before. One that
// comes after a later one from the same outbox is history at once.
// Posts choose their events' IDs, so each post's are kept apart from the others' and from the station's.
func (t *Tx) AddAlarm(station, post string, event bus.Event) (added bool, err error) {
	var earlier []string // from before they were kept apart
	err = t.all(&earlier, `SELECT id FROM alarms WHERE id = ? AND station = ? AND post = ?`, event.ID, station, post)
	if err != nil || len(earlier) > 0 {
		return false, err
	}
	event.ID = station + "/" + post + "/" + event.ID
	return t.addAlarm(station, post, event)
}

func (t *Tx) addAlarm(station, post string, event bus.Event) (added bool, err error) {
	var ids []string
	alarm := *event.Alarm
	err = t.all(&ids, `
		INSERT INTO alarms (id, ordinal, station, post, outbox, sequence, document)
		VALUES (?, (SELECT coalesce(max(ordinal), 0) + 1 FROM alarms), ?, ?, ?, ?, ?)
		ON CONFLICT DO NOTHING RETURNING id`,
		event.ID, station, post, event.Outbox, event.Sequence, document[bus.Alarm]{alarm})
	if err != nil || len(ids) == 0 {
		return false, err
	}
	return true, t.exec(`
		INSERT INTO conditions (station, post, track, part, name, raised, alarm_id) VALUES (?, ?, ?, ?, ?, ?, ?)
		ON CONFLICT (station, post, track, part, name) DO UPDATE SET raised = excluded.raised, alarm_id = excluded.alarm_id
		WHERE NOT EXISTS (SELECT 1 FROM alarms WHERE id = conditions.alarm_id AND outbox = ? AND sequence > ?)`,
		station, post, alarm.Track, alarm.Kind, alarm.Name, alarm.Condition != bus.Sound, event.ID, event.Outbox, event.Sequence)
}

// AddOwnAlarm stores an alarm about a post that the station itself has raised or cleared.
func (t *Tx) AddOwnAlarm(station, post string, alarm bus.Alarm) error {
	var sequence int64
	if err := t.get(&sequence, `SELECT coalesce(max(ordinal), 0) + 1 FROM alarms`); err != nil {
		return err
	}
	event, err := bus.AlarmEvent(alarm)
	if err != nil {
		return err
	}
	event.Number(bus.NewID("station", station), sequence)
	_, err = t.addAlarm(station, post, event)
	return err
}

// RaisedAlarms returns those that have not cleared, the newest first, except of posts out of service.
func (t *Tx) RaisedAlarms(limit int) ([]Alarm, error) {
	return t.alarms(`WHERE id IN (SELECT alarm_id FROM conditions WHERE raised)
		AND (station, post) NOT IN (SELECT station, name FROM posts WHERE NOT in_service)`, limit)
}

// Conditions returns the alarm that holds for each part that has ever had one, cleared or not.
func (t *Tx) Conditions(station string) ([]Alarm, error) {
	return t.alarms(`WHERE id IN (SELECT alarm_id FROM conditions WHERE station = ?)`, station, math.MaxInt32)
}

// RaisedElsewhere returns the standing alarms about a post's parts that came from another outbox than the given one.
func (t *Tx) RaisedElsewhere(station, post, outbox string) ([]Alarm, error) {
	return t.alarms(`WHERE outbox <> ? AND id IN (SELECT alarm_id FROM conditions WHERE raised AND station = ? AND post = ? AND part <> 'post')`,
		outbox, station, post, math.MaxInt32)
}

// AlarmHistory returns the last changes of condition, the newest first.
func (t *Tx) AlarmHistory(limit int) ([]Alarm, error) { return t.alarms(``, limit) }

func (t *Tx) alarms(filter string, argsAndLimit ...any) ([]Alarm, error) {
	var rows []struct {
		Post     string
		Document document[bus.Alarm]
	}
	err := t.all(&rows, `SELECT post, document FROM alarms `+filter+` ORDER BY ordinal DESC LIMIT ?`, argsAndLimit...)
	alarms := make([]Alarm, len(rows))
	for i, row := range rows {
		alarms[i] = Alarm{row.Post, row.Document.value}
	}
	return alarms, err
}
