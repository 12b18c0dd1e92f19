package capture

import (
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
)

// camera divides one video into passages.
type camera struct {
	number  int
	source  video.Source
	readers *readerPool
	options Options
	tracker *motion.Tracker

	current  *recording // nil between trains
	passages []evidence.Passage
}

func newCamera(number int, source video.Source, readers *readerPool, options Options) *camera {
	return &camera{number: number, source: source, readers: readers, options: options, tracker: motion.NewTracker(source.Info().Rate)}
}

func (c *camera) watch(ctx context.Context, advance func()) ([]evidence.Passage, error) {
	defer func() {
		if c.current != nil {
			c.current.close()
		}
	}()
	start, spares := time.Now(), newSpareFrames()
	for index := 0; ; index++ {
		f, err := spares.next(c.source, index)
		if errors.Is(err, io.EOF) {
			err := c.endPassage(index - 1)
			return c.passages, err
		} else if err != nil {
			return nil, err
		}
		if c.options.RealTime {
			time.Sleep(time.Until(start.Add(c.duration(index))))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f.at = time.Now().UTC()
		if err := c.take(f); err != nil {
			return nil, err
		}
		f.release()
		advance()
	}
}

func (c *camera) duration(frames int) time.Duration {
	return time.Duration(float64(frames) / c.source.Info().Rate * float64(time.Second))
}

func (c *camera) take(f *frame) (err error) {
	sketch := motion.NewSketch(f.YCbCr)
	move, moved := c.tracker.Next(sketch)
	if moved && move.Abrupt && c.current != nil && !c.current.convincing() {
		c.current.close()
		c.current = nil
	}
	if moved && move.Measured && c.current == nil {
		if c.current, err = newRecording(f, move, c.readers, c.options.Pictures); err != nil {
			return err
		}
	}
	if c.current == nil {
		return nil
	}
	if moved {
		c.current.add(f, move)
		return nil
	}
	quiet := c.duration(f.index - c.current.last.index)
	if quiet > longestStop || quiet > quietSeconds*time.Second && c.current.over(sketch) {
		return c.endPassage(f.index)
	}
	return nil
}

func (c *camera) endPassage(lastFrame int) error {
	ended := c.current
	if ended == nil {
		return nil
	}
	c.current = nil
	defer ended.close()
	passage, err := ended.finish(c.number, lastFrame)
	if err == nil && len(passage.Vehicles) > 0 {
		c.passages = append(c.passages, passage)
	}
	return err
}
