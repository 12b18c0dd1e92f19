package station

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// PostHealth is how a live post is doing. While it is down, the rest is as it was last heard.
type PostHealth struct {
	Name string `json:"name"`
	Up   bool   `json:"up"`
	// Since is when it came up or was found to be down.
	Since     time.Time `json:"since"`
	LastHeard time.Time `json:"last_heard_at"`
	// Backlog counts the events in its outbox.
	Backlog int `json:"backlog"`
	// Parts are each track's cameras and devices, and then any other part with a raised alarm.
	Parts []PartHealth `json:"parts"`
}

// PartHealth is how a part of a post is doing.
type PartHealth struct {
	bus.Part
	// Condition is bus.Sound or that of the raised alarm.
	Condition string    `json:"condition"`
	Detail    string    `json:"detail,omitempty"`
	Since     time.Time `json:"since"`
}

// Health returns the live posts in service, by name.
func (s *Station) Health(ctx context.Context) ([]PostHealth, error) {
	s.posts.mutex.Lock()
	defer s.posts.mutex.Unlock()
	if err := s.freshenRoll(ctx); err != nil {
		return nil, err
	}
	conditions, err := record.Read(ctx, s.db, func(tx *record.Tx) ([]record.Alarm, error) { return tx.Conditions(s.name) })
	if err != nil {
		return nil, err
	}
	posts := []PostHealth{}
	for _, name := range slices.Sorted(maps.Keys(s.posts.known)) {
		posts = append(posts, s.posts.known[name].health(conditions))
	}
	return posts, nil
}

func (p presence) health(conditions []record.Alarm) PostHealth {
	health := PostHealth{Name: p.Name, Up: !p.down, Since: p.FirstHeard, LastHeard: p.LastHeard, Backlog: p.Backlog, Parts: p.parts()}
	for _, alarm := range conditions {
		if alarm.Post != p.Name {
			continue
		}
		part := PartHealth{Part: alarm.Part, Condition: alarm.Condition, Detail: alarm.Detail, Since: alarm.At}
		fitted := slices.IndexFunc(health.Parts, func(other PartHealth) bool { return other.Part == alarm.Part })
		switch {
		case alarm.Part == wholePost:
			health.Since = alarm.At
		case fitted >= 0:
			health.Parts[fitted] = part
		case alarm.Condition != bus.Sound:
			health.Parts = append(health.Parts, part)
		}
	}
	return health
}

// parts are the post's cameras and devices, as if none had ever had an alarm.
func (p presence) parts() []PartHealth {
	parts := []PartHealth{}
	add := func(track, kind string, names []string) {
		for _, name := range names {
			parts = append(parts, PartHealth{Part: bus.Part{Track: track, Kind: kind, Name: name}, Condition: bus.Sound, Since: p.FirstHeard})
		}
	}
	for _, fitted := range p.Tracks {
		add(fitted.Track, "camera", fitted.Cameras)
		add(fitted.Track, "device", fitted.Devices)
	}
	return parts
}

// ForgetPost takes a post out of Health and its alarms out of those that stand, until its
// next heartbeat. A post that is not in Health is record.ErrNotFound.
func (s *Station) ForgetPost(ctx context.Context, name string) error {
	s.posts.mutex.Lock()
	defer s.posts.mutex.Unlock()
	if err := s.freshenRoll(ctx); err != nil {
		return err
	}
	post, known := s.posts.known[name]
	if !known {
		return fmt.Errorf("post %q: %w", name, record.ErrNotFound)
	}
	err := s.commit(ctx, func(c *change) error {
		c.note("post taken out of service", "post", name)
		if post.down {
			if err := c.addOwnAlarm(name, wholePost, bus.Sound, "taken out of service"); err != nil {
				return err
			}
		}
		return c.tx.ForgetPost(s.name, name)
	})
	if err == nil {
		delete(s.posts.known, name)
	}
	return err
}
