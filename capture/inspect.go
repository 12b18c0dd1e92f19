package capture

import (
	"context"
	"errors"
	"image"
	"image/draw"
	"math"
	"time"

	"github.com/wagongate/wagongate/capture/internal/evidence"
	"github.com/wagongate/wagongate/capture/internal/motion"
	"github.com/wagongate/wagongate/capture/internal/video"
	"github.com/wagongate/wagongate/rail"
)

// Inspection is what a video shows of how its camera is set up.
type Inspection struct {
	Passages []rail.Passage
	// Picture is the first frame, corrected, and Condition that of most frames without a train.
	Picture   image.Image
	Condition Condition
	// The rest are 0 if no train passed.
	// Nearness is how many times larger the train is at one edge of the picture than at the other.
	Nearness float64
	// Tilt is the track's slope at the centre, in degrees, clockwise.
	Tilt float64
	// Step is the train's greatest travel between frames, in picture widths.
	Step float64
}

// Inspect scans one video through the given corrections, for an installer. Of the options it uses Reader.
func Inspect(ctx context.Context, path string, optics Optics, options Options) (Inspection, error) {
	source, err := video.Open(path)
	if err != nil {
		return Inspection{}, err
	}
	defer source.Close()
	first := newFeed(source, optics, false)
	f, err := first.next()
	if gap, ok := errors.AsType[*video.Gap](err); ok {
		err = gap.Cause
	}
	if err != nil {
		return Inspection{}, err
	}
	picture := image.NewRGBA(f.Rect)
	draw.Draw(picture, f.Rect, f.YCbCr, image.Point{}, draw.Src)
	f.release()

	var passages []evidence.Passage
	found := &inspector{collector: collector{&passages, func(int) {}}, frames: map[Condition]int{}}
	c := &camera{setup: setup{camera: 1, readers: newReaderPool(options.Reader), pixelsPerMetre: optics.PixelsPerMetre}, feed: first, listener: found}
	if err := c.watch(ctx); err != nil {
		return Inspection{}, err
	}
	found.Picture, found.Condition = picture, Sound
	for _, condition := range []Condition{Dark, Blocked} {
		if len(passages) == 0 && found.frames[condition] > first.index/2 {
			found.Condition = condition
		}
	}
	found.Passages, _ = evidence.Merge([][]evidence.Passage{passages}, []string{path})
	return found.Inspection, nil
}

type inspector struct {
	collector
	Inspection
	frames map[Condition]int
}

func (i *inspector) looked(c *camera, frames int, _ time.Time, sketch *motion.Sketch) error {
	i.frames[appearance(sketch)] += frames
	if r := c.current; r != nil && r.convincing() && r.travelled() {
		perspective, width := r.lastMove.To.Perspective, float64(sketch.Width)
		edge := math.Abs(perspective.Nearing) * width / 2
		i.Nearness, i.Tilt = (1+edge)/(1-edge), math.Atan(perspective.Slope)*180/math.Pi
		i.Step = max(i.Step, r.track.speed()/width)
	}
	return nil
}
