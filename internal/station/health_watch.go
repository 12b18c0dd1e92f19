package station

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"reflect"
	"slices"
	"sync"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const (
	// downAfter rides out a post's restart.
	downAfter = 6 * bus.HeartbeatEvery
	// saveHeardEvery bounds how stale "last heard" is after the station has crashed.
	saveHeardEvery = 10 * time.Minute
	maxPosts       = 1000
)

var wholePost = bus.Part{Kind: "post"}

// roll holds the live posts in service. Its mutex is taken before any transaction.
type roll struct {
	mutex sync.Mutex
	known map[string]presence
	// recalled is when known was last made to agree with the record.
	recalled time.Time
}

type presence struct {
	record.Post
	down bool
	// silentSince is the last heartbeat or the station's start. Like saved, it is monotonic.
	silentSince, saved time.Time
}

// openRoll recalls the known posts and subscribes to their heartbeats.
func (s *Station) openRoll(ctx context.Context) (<-chan *nats.Msg, error) {
	s.posts.known = map[string]presence{}
	if err := s.recallRoll(ctx); err != nil {
		return nil, err
	}
	heartbeats := make(chan *nats.Msg, maxPosts)
	_, err := s.conn.ChanSubscribe(s.subjects.Heartbeat("*"), heartbeats)
	return heartbeats, err
}

func (s *Station) watchPosts(ctx context.Context, heartbeats <-chan *nats.Msg) (err error) {
	ticks := time.Tick(time.Second)
	for err == nil {
		select {
		case <-ctx.Done():
			return s.saveRoll(ctx)
		case message := <-heartbeats:
			err = s.hear(ctx, message)
		case <-ticks:
			// A station that was held up must not blame the posts whose heartbeats wait.
			if len(heartbeats) == 0 {
				err = s.findSilent(ctx)
			}
		}
	}
	return err
}

func (s *Station) hear(ctx context.Context, message *nats.Msg) error {
	name, _ := s.subjects.Sender(message.Subject)
	beat, err := bus.DecodeHeartbeat(message.Data)
	if err = cmp.Or(err, bus.CheckName(name)); err != nil {
		s.log.Warn("heartbeat ignored", "subject", message.Subject, "cause", err)
		return nil
	}
	s.posts.mutex.Lock()
	defer s.posts.mutex.Unlock()
	before, known := s.posts.known[name]
	if !known && len(s.posts.known) >= maxPosts {
		s.log.Warn("heartbeat ignored", "subject", message.Subject, "cause", "too many posts")
		return nil
	}
	post := presence{silentSince: s.clock(), saved: before.saved,
		Post: record.Post{Name: name, FirstHeard: cmp.Or(before.FirstHeard, s.now()), LastHeard: s.now(), Heartbeat: beat}}
	refitted := beat.Outbox != before.Outbox || !reflect.DeepEqual(beat.Tracks, before.Tracks)
	if refitted || before.down || s.clock().Sub(before.saved) > saveHeardEvery {
		return s.savePost(ctx, post)
	}
	s.posts.known[name] = post
	if beat.Backlog != before.Backlog {
		s.changed.Raise()
	}
	return nil
}

func (s *Station) findSilent(ctx context.Context) (err error) {
	s.posts.mutex.Lock()
	defer s.posts.mutex.Unlock()
	overdue := func(post presence) bool {
		return s.Leading() && !post.down && s.clock().Sub(post.silentSince) > downAfter
	}
	if s.clock().Sub(s.posts.recalled).Abs() > bus.HeartbeatEvery || slices.ContainsFunc(slices.Collect(maps.Values(s.posts.known)), overdue) {
		if err := s.freshenRoll(ctx); err != nil {
			return err
		}
	}
	for _, post := range s.posts.known {
		if !s.conn.IsConnected() {
			// The silence is the station's own.
			post.silentSince = s.clock()
			s.posts.known[post.Name] = post
		} else if overdue(post) {
			post.down = true
			err = errors.Join(err, s.savePost(ctx, post))
		}
	}
	return err
}

func (s *Station) saveRoll(ctx context.Context) (err error) {
	if s.shared {
		// The other processes go on hearing the posts.
		return nil
	}
	s.posts.mutex.Lock()
	defer s.posts.mutex.Unlock()
	for _, post := range s.posts.known {
		err = errors.Join(err, s.savePost(ctx, post))
	}
	return err
}

// savePost raises or clears the post's alarm if it has gone down or come back.
func (s *Station) savePost(ctx context.Context, post presence) error {
	err := s.commit(ctx, func(c *change) error {
		down, err := s.postsDown(c.tx)
		switch err := cmp.Or(err, c.tx.SavePost(s.name, post.Post), c.clearStaleAlarms(post.Name, post.Outbox)); {
		case err != nil || post.down == down[post.Name]:
			return err
		case post.down:
			return c.addOwnAlarm(post.Name, wholePost, "down", "it is not running, or its link is cut")
		}
		return c.addOwnAlarm(post.Name, wholePost, bus.Sound, "")
	})
	if err == nil {
		post.saved = s.clock()
		s.posts.known[post.Name] = post
	}
	return err
}
