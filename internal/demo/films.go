package demo

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/sim"
)

const (
	filmFolder = "video"
	keptFilms  = 6
	// keptUnfilmed is more than the history has.
	keptUnfilmed = 200
)

func (t *train) filmPath() string { return filepath.Join(t.path(filmFolder), t.id) }

func (t *train) videoPath(side sim.Side) string { return filepath.Join(t.filmPath(), side.FileName()) }

// clip allows for the second camera having started a few frames early.
func (t *train) clip(side sim.Side) bus.Clip {
	first := t.truth(sim.A).Vehicles[0].FirstFrame - t.truth(side).Vehicles[0].FirstFrame
	return bus.Clip{
		Camera: int(side) + 1, Name: t.gate().cameras[side], Side: [...]string{"a", "b"}[side], View: "body",
		Start: t.frameTime(first), End: t.frameTime(first + t.scene.Truth.Videos[side].Frames),
	}
}

// shelf answers requests for video.
type shelf struct {
	mutex sync.Mutex
	// trains have theirs on disk, the oldest first. That of the unfilmed is rendered when it is asked for.
	trains, unfilmed []*train
	// cut is the last clip made, which is asked for a chunk at a time.
	cut     []byte
	cutFrom time.Time
	cutFor  bus.ClipRequest
}

func (s *shelf) add(t *train) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.trains = append(s.trains, t)
}

func (s *shelf) addUnfilmed(t *train) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.unfilmed = append(s.unfilmed[max(0, len(s.unfilmed)-keptUnfilmed):], t)
}

func (s *shelf) takeSurplus() (oldest *train) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if len(s.trains) > keptFilms {
		oldest, s.trains = s.trains[0], s.trains[1:]
	}
	return oldest
}

func (s *shelf) answer(ctx context.Context, request bus.ClipRequest) (reply bus.ClipReply, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	offset := request.Offset
	if request.Offset = 0; request != s.cutFor {
		s.cutFor = bus.ClipRequest{}
		if s.cut, s.cutFrom, err = s.cutClip(ctx, request); err != nil {
			return reply, err
		}
		s.cutFor = request
	}
	size := int64(len(s.cut))
	return bus.ClipReply{Start: s.cutFrom, Size: size, Data: s.cut[min(offset, size):][:min(bus.ClipChunk, max(size-offset, 0))]}, nil
}

// cutClip starts at the key frame before the moment asked for, so that nothing is encoded again.
func (s *shelf) cutClip(ctx context.Context, request bus.ClipRequest) (mp4 []byte, start time.Time, err error) {
	var side sim.Side
	trains := slices.Concat(s.trains, s.unfilmed)
	i := slices.IndexFunc(trains, func(t *train) bool {
		cameras := t.gate().cameras
		side = sim.Side(slices.Index(cameras[:], request.Camera))
		return side >= 0 && request.From.Before(t.clip(side).End) && request.To.After(t.clip(side).Start)
	})
	if i < 0 {
		return nil, start, errors.New("it has no video of that time: it was not recorded, or has been dropped for age or space")
	}
	t, clip := trains[i], trains[i].clip(side)
	skip := max(0, request.From.Sub(clip.Start)).Truncate(sim.KeyframeSeconds * time.Second)
	start = clip.Start.Add(skip)
	path, length, write := t.path("post/clip.mp4"), min(request.To.Sub(start), clip.End.Sub(start)), t.copyPart
	if i >= len(s.trains) {
		write = t.scene.WritePart
	}
	if err := write(ctx, side, path, skip, length); err != nil {
		return nil, start, fmt.Errorf("it cannot put the clip together: %w", err)
	}
	mp4, err = os.ReadFile(path)
	return mp4, start, errors.Join(err, os.Remove(path))
}

func (t *train) copyPart(ctx context.Context, side sim.Side, path string, skip, length time.Duration) error {
	ffmpeg := exec.CommandContext(ctx, "ffmpeg", "-v", "error", "-y", "-ss", fmt.Sprint(skip.Seconds()), "-i", "file:"+t.videoPath(side),
		"-t", fmt.Sprint(length.Seconds()), "-c", "copy", "-movflags", "+faststart", "file:"+path)
	if complaint, err := ffmpeg.CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, complaint)
	}
	return nil
}
