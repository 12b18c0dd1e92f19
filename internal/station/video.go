package station

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const (
	// momentMargin shows a vehicle coming into the picture and leaving it.
	momentMargin = time.Second
	maxMoment    = 2 * time.Minute
	maxVideoSize = 128 << 20
)

// Video is an MP4 file of one vehicle passing.
type Video struct {
	MP4 []byte
	// Offset is how far into the file the vehicle reaches the centre of the picture.
	Offset time.Duration
}

// Video fetches a vehicle's moment from its post. position is in the camera's passage.
func (s *Station) Video(ctx context.Context, trainID string, camera, position int) (Video, error) {
	train, err := s.Train(ctx, trainID)
	if err != nil {
		return Video{}, err
	}
	clip := slices.IndexFunc(train.Clips, func(c record.Clip) bool { return c.Camera == camera })
	vehicle := slices.IndexFunc(train.Vehicles, func(v record.Vehicle) bool { return v.Position == position })
	if train.Station != s.name || clip < 0 || vehicle < 0 {
		return Video{}, fault.New(fault.NotFound, "there is no video of this vehicle from this camera")
	}
	first, last := train.Vehicles[vehicle].FirstAt, train.Vehicles[vehicle].LastAt
	request := bus.ClipRequest{
		Track: train.Track, Camera: train.Clips[clip].Name,
		From: first.Add(-momentMargin), To: first.Add(min(last.Sub(first), maxMoment) + momentMargin),
	}
	var file boundedBuffer
	start, err := bus.FetchClip(ctx, s.conn, s.subjects.Clips(train.Post), request, &file)
	if err != nil {
		return Video{}, fault.New(fault.Unavailable, "no video from post %s: %w", train.Post, err)
	}
	return Video{MP4: file.held.Bytes(), Offset: max(0, first.Sub(start))}, nil
}

type boundedBuffer struct{ held bytes.Buffer }

func (b *boundedBuffer) Write(data []byte) (int, error) {
	if b.held.Len()+len(data) > maxVideoSize {
		return 0, errors.New("the clip is too large")
	}
	return b.held.Write(data)
}
