package capture

import (
	"image"
	"sync/atomic"
	"time"

	"github.com/wagongate/wagongate/capture/internal/video"
)

// frame is a picture with its number and the time at which it arrived. Its memory is reused
// once every holder has released it, because fresh pages cost as much as decoding does.
type frame struct {
	*image.YCbCr
	index   int
	at      time.Time
	holders atomic.Int32
	spares  spareFrames
}

// spareFrames holds pictures that nobody needs any more.
type spareFrames chan *image.YCbCr

func newSpareFrames() spareFrames { return make(spareFrames, 16) }

// next reads a frame, which the caller holds.
func (s spareFrames) next(source video.Source, index int) (*frame, error) {
	var spare *image.YCbCr
	select {
	case spare = <-s:
	default:
	}
	picture, err := source.Next(spare)
	if err != nil {
		return nil, err
	}
	return (&frame{YCbCr: picture, index: index, spares: s}).hold(), nil
}

func (f *frame) hold() *frame {
	f.holders.Add(1)
	return f
}

func (f *frame) release() {
	if f != nil && f.holders.Add(-1) == 0 {
		select {
		case f.spares <- f.YCbCr:
		default:
		}
	}
}
