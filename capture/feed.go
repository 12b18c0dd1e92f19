package capture

import (
	"image"
	"time"

	"github.com/wagongate/wagongate/capture/internal/motion"
	"github.com/wagongate/wagongate/capture/internal/optics"
	"github.com/wagongate/wagongate/capture/internal/video"
)

// dozeSeconds is how much of an unchanging scene is passed over at a time.
const dozeSeconds = 0.4

// feed numbers, times and corrects a source's frames.
type feed struct {
	source   video.Source
	optics   Optics
	realTime bool
	started  time.Time
	index    int // of the next frame

	size      image.Point // for which corrector was made
	corrector *optics.Corrector
}

func newFeed(source video.Source, settings Optics, realTime bool) *feed {
	return &feed{source: source, optics: settings, realTime: realTime, started: time.Now()}
}

// next reads a frame, which the caller holds.
func (f *feed) next() (*frame, error) {
	picture, err := f.source.Next()
	if err != nil {
		return nil, err
	}
	if err := f.prepare(picture.Rect.Size()); err != nil {
		picture.Free()
		return nil, &video.Gap{Until: picture.At, Cause: err}
	}
	if f.corrector != nil {
		defer picture.Free()
		picture = f.corrector.Apply(picture)
	}
	f.index++
	picture.At = f.arrival(picture.At)
	return (&frame{Frame: picture, index: f.index - 1}).hold(), nil
}

func (f *feed) prepare(size image.Point) (err error) {
	if size == f.size {
		return nil
	}
	o := f.optics
	f.corrector, err = optics.New(optics.Settings{
		Masks: o.Masks, Lens: o.Lens, Rotation: o.Rotation + f.source.Info().Rotation, Corners: o.Corners, Region: o.Region,
	}, size)
	if err == nil {
		f.size = size
	}
	return err
}

// glance sketches a frame a little way on, without consuming any; nil if the source cannot.
func (f *feed) glance() (sketch *motion.Sketch, at time.Time, frames int) {
	picture, frames := f.source.Ahead(max(2, int(dozeSeconds*f.source.Info().Rate)))
	if frames == 0 || picture.Rect.Size() != f.size {
		return nil, at, 0
	}
	if f.corrector != nil {
		picture = f.corrector.Apply(picture)
		defer picture.Free()
	}
	return motion.NewSketch(picture.YCbCr), picture.At, frames
}

// skip passes over the frames of the last glance, and returns the time of the last.
func (f *feed) skip(frames int, at time.Time) time.Time {
	f.source.Skip()
	f.index += frames
	return f.arrival(at)
}

// arrival gives the frame just read the time of its recording, or else the present.
func (f *feed) arrival(recorded time.Time) time.Time {
	if !recorded.IsZero() {
		return recorded
	}
	if f.realTime {
		time.Sleep(time.Until(f.started.Add(f.duration(f.index - 1))))
	}
	return time.Now().UTC()
}

func (f *feed) duration(frames int) time.Duration {
	return time.Duration(float64(frames) / f.source.Info().Rate * float64(time.Second))
}
