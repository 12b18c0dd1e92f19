package station

import "github.com/wagongate/wagongate/internal/bus"

func (c *change) addAlarm(post string, event bus.Event) (bus.Outcome, error) {
	if added, err := c.tx.AddAlarm(c.name, post, event); err != nil || !added {
		return bus.Duplicate, err
	}
	c.note(event.Alarm.Headline(), append([]any{"post", post}, event.Alarm.LogFields()...)...)
	return bus.Stored, nil
}

// addOwnAlarm changes the condition of a whole post, which only the station can know.
func (c *change) addOwnAlarm(post, condition, detail string) error {
	alarm := bus.Alarm{Part: wholePost, Condition: condition, Detail: detail, At: c.at}
	c.note(alarm.Headline(), append([]any{"post", post}, alarm.LogFields()...)...)
	return c.tx.AddOwnAlarm(c.name, post, alarm)
}
