package trackside

import (
	"cmp"
	"context"
	"log/slog"
	"path"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/storage/outbox"
)

const (
	alarmNotes = "alarm/"
	// maxUnsent bounds the alarms that wait for a disk that cannot be written.
	maxUnsent = 1000
)

// alarms reports each change in a part's condition once, across restarts too.
type alarms struct {
	post *post.Post
	log  *slog.Logger
	now  func() time.Time

	raised map[bus.Part]string
	// unsent are logged but not yet in the outbox.
	unsent []bus.Alarm
}

func openAlarms(ctx context.Context, p *post.Post, log *slog.Logger, now func() time.Time) (*alarms, error) {
	a := &alarms{post: p, log: log, now: now, raised: map[bus.Part]string{}}
	saved, err := post.Recall[bus.Alarm](ctx, p, alarmNotes)
	for _, alarm := range saved {
		a.raised[alarm.Part] = alarm.Condition
	}
	return a, err
}

func (a *alarms) update(ctx context.Context, findings map[bus.Part]finding) error {
	for part := range a.raised {
		if _, fitted := findings[part]; !fitted {
			a.change(part, finding{bus.Sound, "no longer in the settings"})
		}
	}
	for part, found := range findings {
		if found.condition != "" && found.condition != cmp.Or(a.raised[part], bus.Sound) {
			a.change(part, found)
		}
	}
	for ; len(a.unsent) > 0; a.unsent = a.unsent[1:] {
		if err := a.send(ctx, a.unsent[0]); err != nil {
			return err
		}
	}
	return nil
}

func (a *alarms) change(part bus.Part, found finding) {
	detail := strings.ToValidUTF8(found.detail[:min(len(found.detail), bus.MaxDetail)], "")
	alarm := bus.Alarm{Part: part, Condition: found.condition, Detail: detail, At: a.now()}
	if alarm.Condition == bus.Sound {
		delete(a.raised, part)
		a.log.Info(alarm.Headline(), alarm.LogFields()...)
	} else {
		a.raised[part] = alarm.Condition
		a.log.Warn(alarm.Headline(), alarm.LogFields()...)
	}
	a.unsent = append(a.unsent[max(0, len(a.unsent)-maxUnsent):], alarm)
}

func (a *alarms) send(ctx context.Context, alarm bus.Alarm) error {
	event, err := bus.AlarmEvent(alarm)
	if err != nil {
		return err
	}
	var note any
	if alarm.Condition != bus.Sound {
		note = alarm
	}
	return a.post.Publish(ctx, []bus.Event{event}, outbox.Notes{alarmNotes + path.Join(alarm.Kind, alarm.Track, alarm.Name): note})
}
