package trackside

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/recorder"
	"github.com/wagongate/wagongate/internal/storage/outbox"
)

const (
	videoFolder  = "video"
	passageNotes = "passage/"
)

type shelfKey struct{ track, camera string }

// keeper owns the post's video and decides what of it stays.
type keeper struct {
	*site
	// shelves include those of cameras that are no longer in the settings, whose video must still expire.
	shelves map[shelfKey]*recorder.Shelf
	// swept is how far each shelf has been cleared of idle video. It belongs to prune.
	swept map[shelfKey]time.Time
	// nearlyFull and free are as prune last found the disk, before it made room.
	nearlyFull atomic.Bool
	free       atomic.Int64

	mutex sync.Mutex
	// passages holds the span of each passage's video, by the key of its note.
	passages map[string]recorder.Span
}

func openKeeper(ctx context.Context, s *site) (k *keeper, err error) {
	k = &keeper{site: s, shelves: map[shelfKey]*recorder.Shelf{}, swept: map[shelfKey]time.Time{}}
	video := s.post.Path(videoFolder)
	folders, _ := fs.Glob(os.DirFS(video), "*/*/incoming") // the pattern is well formed
	for _, t := range s.settings.Tracks {
		for _, c := range t.Cameras {
			folders = append(folders, path.Join(t.Name, c.Name, "incoming"))
		}
	}
	for _, name := range folders {
		parts := strings.Split(name, "/")
		if key := (shelfKey{parts[0], parts[1]}); k.shelves[key] == nil {
			if k.shelves[key], err = recorder.OpenShelf(s.post.Path(path.Join(videoFolder, key.track, key.camera))); err != nil {
				return nil, fmt.Errorf("cannot use the video folder: %w", err)
			}
		}
	}
	k.passages, err = post.Recall[recorder.Span](ctx, s.post, passageNotes)
	return k, err
}

// newest returns the end of the last segment.
func (k *keeper) newest() (newest time.Time) {
	for _, shelf := range k.shelves {
		if known := shelf.Known(); known.After(newest) {
			newest = known
		}
	}
	return newest
}

// keep marks a span as a passage's, and returns the note that makes this last.
func (k *keeper) keep(track, passageID string, span recorder.Span) outbox.Notes {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	key := passageNotes + track + "/" + passageID
	k.passages[key] = span
	return outbox.Notes{key: span}
}

// passageIn returns the span of a passage that overlaps a segment, or an empty one.
func (k *keeper) passageIn(track string, segment recorder.Span) recorder.Span {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	for key, passage := range k.passages {
		if passage.Overlaps(segment) && strings.HasPrefix(key, passageNotes+track+"/") {
			return passage
		}
	}
	return recorder.Span{}
}

// forgetPassages drops the notes of those that ended before a time.
func (k *keeper) forgetPassages(ctx context.Context, before time.Time) error {
	expired := outbox.Notes{}
	k.mutex.Lock()
	maps.DeleteFunc(k.passages, func(key string, span recorder.Span) bool {
		if span.End.Before(before) {
			expired[key] = nil
		}
		return span.End.Before(before)
	})
	k.mutex.Unlock()
	if len(expired) == 0 {
		return nil
	}
	return k.post.Publish(ctx, nil, expired)
}

// readUntil returns the time before which a track's video is not needed to find or show a further train.
func (k *keeper) readUntil(track string) time.Time {
	for _, t := range k.tracks {
		if t.Name == track {
			return t.publisher.current().Settled.Add(-margin)
		}
	}
	return k.clock.now()
}
