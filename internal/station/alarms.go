package station

import "github.com/wagongate/wagongate/internal/bus"

func (c *change) addAlarm(post string, event bus.Event) (bus.Outcome, error) {
	if added, err := c.tx.AddAlarm(c.name, post, event); err != nil || !added {
		return bus.Duplicate, err
	}
	c.note(event.Alarm.Headline(), append([]any{"post", post}, event.Alarm.LogFields()...)...)
	return bus.Stored, nil
}
