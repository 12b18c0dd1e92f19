package capture

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"github.com/wagongate/wagongate/capture/internal/evidence"
	"github.com/wagongate/wagongate/capture/internal/motion"
	"github.com/wagongate/wagongate/capture/internal/video"
)

const (
	// quietSeconds without motion raise the question whether the train has gone or stands.
	quietSeconds = 2
	// longestStop ends a passage whatever the picture shows.
	longestStop = time.Hour
	// wakefulFrames are looked at one by one after a change, before the camera may doze again.
	wakefulFrames = 12
)

// listener hears what a camera finds.
type listener interface {
	// looked follows every frame, or run of frames passed over.
	looked(c *camera, frames int, at time.Time, sketch *motion.Sketch) error
	// ended takes a passage, or the rest of one; lost is set if the video broke off in it.
	ended(passage evidence.Passage, lost bool)
	// lost follows a gap in a live recording.
	lost(gap *video.Gap) error
	// trainLeft reports whether another camera has seen the end of a train that last moved here at a given time.
	trainLeft(moved time.Time) bool
}

// camera divides one video into passages.
type camera struct {
	setup    setup
	feed     *feed
	listener listener
	tracker  *motion.Tracker

	current *recording     // nil between trains
	scene   *motion.Sketch // as last looked at closely
	empty   *motion.Sketch // the last in which nothing had moved for a while
	calm    *motion.Sketch // at the last glance; it is empty if no train has shown by the next
	awake   int            // frames since the last glance
}

func (c *camera) watch(ctx context.Context) error {
	defer c.discard()
	for ctx.Err() == nil {
		err := c.step()
		if gap, ok := errors.AsType[*video.Gap](err); ok {
			c.tracker, c.scene, c.calm, c.awake = nil, nil, nil, 0
			err = errors.Join(c.endPassage(true), c.listener.lost(gap))
		}
		if errors.Is(err, io.EOF) {
			return c.endPassage(false)
		} else if err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (c *camera) step() error {
	if c.current == nil && c.scene != nil && c.awake >= wakefulFrames {
		c.empty, c.calm = cmp.Or(c.calm, c.empty), c.scene
		if sketch, at, frames := c.feed.glance(); sketch != nil && motion.Still(c.scene, sketch) {
			c.tracker.Restart()
			return c.listener.looked(c, frames, c.feed.skip(frames, at), sketch)
		}
		c.awake = 0
	}
	f, err := c.feed.next()
	if err != nil {
		return err
	}
	defer f.release()
	c.scene, c.awake = motion.NewSketch(f.YCbCr), c.awake+1
	if err := c.take(f); err != nil {
		return err
	}
	return c.listener.looked(c, 1, f.At, c.scene)
}

func (c *camera) take(f *frame) (err error) {
	if c.tracker == nil {
		c.tracker = &motion.Tracker{}
		c.setup.firstFrame = f.index
	}
	move, moved := c.tracker.Next(c.scene, c.feed.source.Info().Rate)
	if moved && move.Abrupt && c.current != nil && !c.current.convincing() {
		c.discard()
	}
	if moved && move.Measured && c.current == nil {
		if c.current, err = newRecording(f, move, c.setup); err != nil {
			return err
		}
	}
	if c.current == nil {
		return nil
	}
	if moved {
		c.calm = nil
		c.current.add(f, move)
		return nil
	}
	quiet := c.feed.duration(f.index - c.current.last.index)
	if quiet > longestStop || quiet > quietSeconds*time.Second && (c.current.over(c.scene, c.empty) || c.listener.trainLeft(c.current.last.At)) {
		return c.endPassage(false)
	}
	return nil
}

func (c *camera) endPassage(lost bool) error {
	if c.current == nil {
		return nil
	}
	defer c.discard()
	passage, err := c.current.finish(c.feed.index - 1)
	if err == nil && len(passage.Vehicles) > 0 {
		c.listener.ended(passage, lost)
	}
	return err
}

func (c *camera) discard() {
	if c.current != nil {
		c.current.close()
		c.current = nil
	}
}
