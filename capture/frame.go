package capture

import (
	"sync/atomic"

	"github.com/wagongate/wagongate/capture/internal/video"
)

// frame is a numbered picture, whose memory is freed once every holder has released it.
type frame struct {
	video.Frame
	index   int
	holders atomic.Int32
}

func (f *frame) hold() *frame {
	f.holders.Add(1)
	return f
}

func (f *frame) release() {
	if f != nil && f.holders.Add(-1) == 0 {
		f.Free()
	}
}
