// Package playable keeps the videos that people are watching, in a form that a browser can play.
package playable

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
)

const (
	maxVideos = 16
	maxBytes  = 256 << 20
)

// Video is an MP4 file.
type Video struct {
	MP4 []byte
	// Offset is how far into the file the moment of interest is.
	Offset time.Duration
	// Codec and Digest are filled in by the cache.
	Codec, Digest string
}

// Key names a video. One that is not Original is converted if browsers need that and ffmpeg can.
type Key struct {
	Train            string
	Camera, Position int
	Original         bool
}

// Cache spares a post from sending a video again for each range that a player asks for.
type Cache struct {
	Fetch func(context.Context, Key) (Video, error)
	Log   *slog.Logger

	// converting leaves the station its other cores.
	converting sync.Mutex

	mutex sync.Mutex
	// recent ends with the one last asked for.
	recent []*slot
}

type slot struct {
	key Key
	// turn is held by whoever fills or reads video.
	turn  chan struct{}
	video Video
	// size is guarded by the cache's mutex.
	size int
}

// Get fetches a video once, however many ask at the same time. A failure is not remembered.
func (c *Cache) Get(ctx context.Context, key Key) (Video, error) {
	s := c.slotFor(key)
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-ctx.Done():
		return Video{}, ctx.Err()
	}
	if s.video.MP4 == nil {
		video, err := c.prepare(ctx, key)
		if err != nil {
			return Video{}, err
		}
		s.video = video
		c.makeRoom(s, len(video.MP4))
	}
	return s.video, nil
}

func (c *Cache) prepare(ctx context.Context, key Key) (Video, error) {
	video, err := c.Fetch(ctx, key)
	if err != nil {
		return video, err
	}
	if !key.Original && !playsEverywhere(codecOf(video.MP4)) {
		c.converting.Lock()
		defer c.converting.Unlock()
		switch converted, err := toH264(ctx, video.MP4); {
		case ctx.Err() != nil:
			return video, ctx.Err()
		case err != nil:
			c.Log.Warn("cannot convert a video for browsers", "train", key.Train, "codec", codecOf(video.MP4), "cause", err)
		default:
			video.MP4 = converted
		}
	}
	video.Codec, video.Digest = codecOf(video.MP4), bus.Digest(video.MP4)
	return video, nil
}

func (c *Cache) slotFor(key Key) *slot {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	s := &slot{key: key, turn: make(chan struct{}, 1)}
	if i := slices.IndexFunc(c.recent, func(s *slot) bool { return s.key == key }); i >= 0 {
		s = c.recent[i]
		c.recent = slices.Delete(c.recent, i, i+1)
	}
	c.recent = append(slices.Delete(c.recent, 0, max(0, len(c.recent)+1-maxVideos)), s)
	return s
}

func (c *Cache) makeRoom(filled *slot, size int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	filled.size = size
	total := 0
	for i, s := range slices.Backward(c.recent) {
		if total += s.size; total > maxBytes {
			c.recent = slices.Delete(c.recent, 0, i+1)
			return
		}
	}
}
