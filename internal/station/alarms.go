package station

import (
	"errors"

	"github.com/wagongate/wagongate/internal/bus"
)

func (c *change) addAlarm(post string, event bus.Event) (bus.Outcome, error) {
	// With a high sequence it would outrank the station's word that the post is down.
	if event.Outbox == bus.NewID("station", c.name) {
		return "", unusable{errors.New("the outbox's name is the station's own")}
	}
	if added, err := c.tx.AddAlarm(c.name, post, event); err != nil || !added {
		return bus.Duplicate, err
	}
	c.note(event.Alarm.Headline(), append([]any{"post", post}, event.Alarm.LogFields()...)...)
	return bus.Stored, nil
}

// addOwnAlarm makes a change of condition that only the station can know of.
func (c *change) addOwnAlarm(post string, part bus.Part, condition, detail string) error {
	alarm := bus.Alarm{Part: part, Condition: condition, Detail: detail, At: c.at}
	c.note(alarm.Headline(), append([]any{"post", post}, alarm.LogFields()...)...)
	return c.tx.AddOwnAlarm(c.name, post, alarm)
}

// clearStaleAlarms clears those that a post lost with its data folder, and so would never clear itself.
func (c *change) clearStaleAlarms(post, outbox string) error {
	stale, err := c.tx.RaisedElsewhere(c.name, post, outbox)
	for _, alarm := range stale {
		err = errors.Join(err, c.addOwnAlarm(post, alarm.Part, bus.Sound, "the post has a new data folder"))
	}
	return err
}
