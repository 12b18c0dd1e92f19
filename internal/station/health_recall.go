package station

import (
	"cmp"
	"context"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// recallRoll takes from the record which posts are in service and which are down, since another
// process may have changed that. It keeps the heartbeats that this one has heard. The roll must be locked.
func (s *Station) recallRoll(ctx context.Context) error {
	return s.db.View(ctx, func(tx *record.Tx) error {
		posts, postsErr := tx.Posts(s.name)
		down, downErr := s.postsDown(tx)
		if err := cmp.Or(postsErr, downErr); err != nil {
			return err
		}
		known := map[string]presence{}
		for _, post := range posts {
			heard, ok := s.posts.known[post.Name]
			if !ok || heard.down && !down[post.Name] {
				heard = presence{Post: post, silentSince: s.clock(), saved: s.clock()}
			}
			heard.down = down[post.Name]
			known[post.Name] = heard
		}
		s.posts.known, s.posts.recalled = known, s.clock()
		return nil
	})
}

// freshenRoll is recallRoll where there can be other processes.
func (s *Station) freshenRoll(ctx context.Context) error {
	if !s.shared {
		return nil
	}
	return s.recallRoll(ctx)
}

func (s *Station) postsDown(tx *record.Tx) (map[string]bool, error) {
	conditions, err := tx.Conditions(s.name)
	down := map[string]bool{}
	for _, alarm := range conditions {
		if alarm.Part == wholePost {
			down[alarm.Post] = alarm.Condition != bus.Sound
		}
	}
	return down, err
}
