package capture

import (
	"image"
	"sync/atomic"
	"time"
)

// frame is a picture with its number and its time. Its memory is reused once every
// holder has released it, because fresh pages cost as much as decoding does.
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

// take returns nil if there is none.
func (s spareFrames) take() *image.YCbCr {
	select {
	case spare := <-s:
		return spare
	default:
		return nil
	}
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
