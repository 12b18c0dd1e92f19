package trackside

import (
	"context"
	"time"

	"github.com/wagongate/wagongate/internal/recorder"
)

// orphanLife is how long cameras are recorded after the post has been killed.
const orphanLife = 30 * time.Minute

func (t *track) keepRecording(ctx context.Context, c *camera) {
	// Pruning holds a full disk at the limit, so an orphan must be let below it.
	limits := recorder.Limits{Time: orphanLife, FreeBytes: int64(t.settings.Retention.MinFreeMB) * megabyte / 2}
	if err := c.recorder.RunApart(ctx, limits); err != nil {
		t.Log.Warn("recording will stop if the post is killed", "track", t.Name, "camera", c.Name, "cause", err)
		c.recorder.Run(ctx)
	}
}

// dismissUnfitted stops the recording of cameras that have left the settings since the post was killed.
func (s *site) dismissUnfitted() {
	fitted := map[shelfKey]bool{}
	for _, t := range s.settings.Tracks {
		for _, c := range t.Cameras {
			fitted[shelfKey{t.Name, c.Name}] = true
		}
	}
	for key, shelf := range s.keeper.shelves {
		if !fitted[key] {
			shelf.Dismiss()
		}
	}
}

// keepOrphansTime carries on the clock by which cameras are still being recorded, since
// any step would show as a gap in a train that may be passing.
func (s *site) keepOrphansTime() {
	for _, shelf := range s.keeper.shelves {
		if now, found := shelf.OrphansTime(); found {
			s.clock.carryOn(now())
			return
		}
	}
}
