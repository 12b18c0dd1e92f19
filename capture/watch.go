package capture

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/wagongate/wagongate/capture/internal/evidence"
	"github.com/wagongate/wagongate/capture/internal/motion"
	"github.com/wagongate/wagongate/capture/internal/video"
	"github.com/wagongate/wagongate/rail"
)

const (
	// bulletinEvery is how much video may go by before a camera says how far it has got.
	bulletinEvery = 500 * time.Millisecond
	// bulletinsAhead is how far one camera may run ahead of the others.
	bulletinsAhead = 16
)

// Watch follows a live track, telling its Observer of each vehicle as the train passes. It
// returns nil once every camera's recording has ended. Of the options it uses Reader and Pictures.
func Watch(ctx context.Context, track Track, options Options) error {
	if len(track.Cameras) == 0 || track.Observer == nil {
		return errors.New("a track needs a camera and an observer")
	}
	group, ctx := errgroup.WithContext(ctx)
	readers, departure := newReaderPool(options.Reader), new(atomic.Int64)
	bulletins := make([]<-chan bulletin, len(track.Cameras))
	for i, settings := range track.Cameras {
		out := make(chan bulletin, bulletinsAhead)
		bulletins[i] = out
		group.Go(func() error {
			source, err := video.Live(func() (video.Segment, error) {
				segment, err := settings.Next(ctx)
				return video.Segment(segment), err
			})
			if err != nil {
				return err
			}
			defer source.Close()
			news := &correspondent{ctx: ctx, out: out, departure: departure, check: pictureCheck{reported: Sound}}
			c := &camera{
				setup: setup{camera: i + 1, readers: readers, pictures: options.Pictures, pixelsPerMetre: settings.Optics.PixelsPerMetre, couplings: track.Couplings},
				feed:  newFeed(source, settings.Optics, false), listener: news,
			}
			if err := c.watch(ctx); err != nil {
				return err
			}
			defer close(out)
			return news.send()
		})
	}
	group.Go(func() error { return newEditor(track).run(ctx, bulletins) })
	return group.Wait()
}

// bulletin is what one camera has found since its last.
type bulletin struct {
	// now is how far its video has been looked at, and horizon how far all its vehicles have been told.
	now, horizon time.Time
	busy         bool // with something that moves or stands in view
	lost         bool // the video broke off in a train
	blind        bool // there is no video
	condition    Condition
	direction    rail.Direction
	vehicles     []evidence.Vehicle
	panorama     []byte
}

// correspondent turns what a live camera finds into bulletins.
type correspondent struct {
	ctx       context.Context
	out       chan<- bulletin
	departure *atomic.Int64 // when a camera of the track last saw a train's end, in Unix nanoseconds
	check     pictureCheck
	draft     bulletin
	sent      time.Time
}

func (c *correspondent) looked(from *camera, _ int, at time.Time, sketch *motion.Sketch) error {
	if at.Sub(c.sent) < bulletinEvery && len(c.draft.vehicles) == 0 {
		return nil
	}
	c.draft.now, c.draft.horizon, c.draft.condition = at, at, c.check.look(sketch, at, from.current != nil)
	if r := from.current; r != nil {
		vehicles, err := r.passed()
		if err != nil {
			return err
		}
		if c.draft.busy, c.draft.horizon = true, r.horizon(); len(vehicles) > 0 {
			c.draft.vehicles, c.draft.direction = vehicles, r.track.direction()
		}
	}
	return c.send()
}

func (c *correspondent) ended(passage evidence.Passage, lost bool) {
	c.draft.vehicles, c.draft.direction, c.draft.panorama, c.draft.lost = passage.Vehicles, passage.Direction, passage.Panorama, lost
	if last := passage.Vehicles[len(passage.Vehicles)-1]; !last.Partial {
		c.departure.Store(last.LastAt.UnixNano())
	}
}

func (c *correspondent) lost(gap *video.Gap) error {
	c.draft.now, c.draft.horizon, c.draft.blind = gap.Until, gap.Until, true
	if c.check = (pictureCheck{reported: Sound}); gap.Cause != nil {
		c.draft.condition = Damaged
	}
	return c.send()
}

func (c *correspondent) trainLeft(moved time.Time) bool {
	return time.Unix(0, c.departure.Load()).After(moved.Add(-quietSeconds * time.Second))
}

func (c *correspondent) send() error {
	if c.draft.now.Before(c.sent) {
		c.draft.now, c.draft.horizon = c.sent, c.sent
	}
	select {
	case c.out <- c.draft:
		c.sent, c.draft = c.draft.now, bulletin{}
		return nil
	case <-c.ctx.Done():
		return c.ctx.Err()
	}
}
