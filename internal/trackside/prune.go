package trackside

import (
	"context"
	"errors"
	"time"

	"github.com/wagongate/wagongate/internal/recorder"
)

const megabyte = 1_000_000

// prune drops video by age, and then by the disk's free space.
func (k *keeper) prune(ctx context.Context) error {
	retention, now := k.settings.Retention, k.clock.now()
	expiry := now.AddDate(0, 0, -retention.Days)
	return errors.Join(
		k.dropIdle(now.Add(-time.Duration(retention.IdleMinutes)*time.Minute)),
		k.dropOldest(ctx, func(key shelfKey, oldest recorder.Span) bool {
			return oldest.End.Before(expiry) && k.isRead(key, oldest)
		}),
		k.makeRoom(ctx, int64(retention.MinFreeMB)*megabyte),
		k.forgetPassages(ctx, expiry))
}

func (k *keeper) isRead(key shelfKey, segment recorder.Span) bool {
	return segment.End.Before(k.readUntil(key.track))
}

// makeRoom gives up unread video only to keep the outbox writable.
func (k *keeper) makeRoom(ctx context.Context, wanted int64) error {
	free, err := k.FreeBytes(k.post.Path("."))
	if err != nil {
		return err
	}
	k.free.Store(free)
	// Pruning holds the disk at the limit, so clearing at the limit would make the alarm flap.
	k.nearlyFull.Store(free < wanted || k.nearlyFull.Load() && free < wanted+wanted/4)
	if free >= wanted {
		return nil
	}
	below := func(limit int64) bool {
		free, err := k.FreeBytes(k.post.Path("."))
		return err == nil && free < limit
	}
	return errors.Join(
		k.dropIdle(k.clock.now()),
		k.dropOldest(ctx, func(key shelfKey, oldest recorder.Span) bool { return k.isRead(key, oldest) && below(wanted) }),
		k.dropOldest(ctx, func(shelfKey, recorder.Span) bool { return below(wanted / 4) }))
}

// dropIdle removes the read segments from before a time that belong to no passage.
func (k *keeper) dropIdle(before time.Time) error {
	for key, shelf := range k.shelves {
		var passage recorder.Span
		for _, segment := range shelf.Within(recorder.Span{Start: k.swept[key], End: before}) {
			if segment.End.After(before) || !k.isRead(key, segment) {
				break
			}
			if !passage.Overlaps(segment) {
				passage = k.passageIn(key.track, segment)
			}
			if !passage.Overlaps(segment) {
				if err := shelf.Remove(segment); err != nil {
					return err
				}
			}
			k.swept[key] = segment.End
		}
	}
	return nil
}

// dropOldest removes segments, the oldest first whichever camera's, while any shelf's oldest may go.
func (k *keeper) dropOldest(ctx context.Context, mayGo func(shelfKey, recorder.Span) bool) error {
	for ctx.Err() == nil {
		var from *recorder.Shelf
		var victim recorder.Span
		for key, shelf := range k.shelves {
			if oldest, ok := shelf.Oldest(); ok && (from == nil || oldest.Start.Before(victim.Start)) && mayGo(key, oldest) {
				from, victim = shelf, oldest
			}
		}
		if from == nil {
			break
		}
		if err := from.Remove(victim); err != nil {
			return err
		}
	}
	return nil
}
