package record

import "github.com/wagongate/wagongate/internal/bus"

// Alarm is a change in the condition of a part of a post.
type Alarm struct {
	Post string `json:"post"`
	bus.Alarm
}

// AddAlarm stores an alarm event, and reports false if it was stored before. One that
// comes after a later one from the same outbox is history at once.
func (t *Tx) AddAlarm(station, post string, event bus.Event) (added bool, err error) {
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

// RaisedAlarms returns those that have not cleared, the newest first.
func (t *Tx) RaisedAlarms(limit int) ([]Alarm, error) {
	return t.alarms(`WHERE id IN (SELECT alarm_id FROM conditions WHERE raised)`, limit)
}

// AlarmHistory returns the last changes of condition, the newest first.
func (t *Tx) AlarmHistory(limit int) ([]Alarm, error) { return t.alarms(``, limit) }

func (t *Tx) alarms(filter string, limit int) ([]Alarm, error) {
	var rows []struct {
		Post     string
		Document document[bus.Alarm]
	}
	err := t.all(&rows, `SELECT post, document FROM alarms `+filter+` ORDER BY ordinal DESC LIMIT ?`, limit)
	alarms := make([]Alarm, len(rows))
	for i, row := range rows {
		alarms[i] = Alarm{row.Post, row.Document.value}
	}
	return alarms, err
}
