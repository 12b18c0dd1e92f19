package playable

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
)

func TestAVideoIsFetchedOnceUntilOthersPushItOut(t *testing.T) {
	var fetches atomic.Int32
	cache := Cache{Fetch: func(context.Context, Key) (Video, error) {
		if fetches.Add(1) == 1 {
			return Video{}, errors.New("the post is away")
		}
		return Video{MP4: []byte("\x00\x00\x00\x01moov")}, nil
	}}
	get := func(position int) error {
		_, err := cache.Get(t.Context(), Key{Position: position, Original: true})
		return err
	}
	if get(0) == nil {
		t.Fatal("the failure was lost")
	}
	var players sync.WaitGroup
	for range 8 {
		players.Go(func() { _ = get(0) })
	}
	players.Wait()
	if fetches.Load() != 2 {
		t.Fatalf("%d fetches", fetches.Load())
	}
	for position := maxVideos; position >= 0; position-- {
		_ = get(position)
	}
	if fetches.Load() != 3+maxVideos || len(cache.recent) != maxVideos {
		t.Errorf("%d fetches, %d kept", fetches.Load(), len(cache.recent))
	}
}
