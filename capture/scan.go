package capture

import (
	"context"
	"errors"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/wagongate/wagongate/capture/internal/evidence"
	"github.com/wagongate/wagongate/capture/internal/motion"
	"github.com/wagongate/wagongate/capture/internal/video"
)

// Scan finds the trains in video files or folders of frames, one for each camera. The
// cameras must have watched the same trains; they need not agree in direction or in time.
// Frame numbers and directions are those of the first. Errors name the file at fault.
func Scan(ctx context.Context, paths []string, options Options) (Result, error) {
	if len(paths) == 0 {
		return Result{}, errors.New("no video to scan")
	}
	group, ctx := errgroup.WithContext(ctx)
	sources := make([]video.Source, len(paths))
	for i, path := range paths {
		source, err := video.Open(path)
		if err != nil {
			return Result{}, err
		}
		defer source.Close()
		sources[i] = source
	}
	advance, readers := progressCounter(sources, options.Progress), newReaderPool(options.Reader)
	seen := make([][]evidence.Passage, len(sources))
	for i, source := range sources {
		c := &camera{
			setup: setup{camera: i + 1, readers: readers, pictures: options.Pictures},
			feed:  newFeed(source, Optics{}, options.RealTime), listener: collector{&seen[i], advance},
		}
		group.Go(func() error { return c.watch(ctx) })
	}
	if err := group.Wait(); err != nil {
		return Result{}, err
	}
	result := Result{Warnings: []string{}}
	for _, source := range sources {
		result.Warnings = append(result.Warnings, source.Warnings()...)
	}
	var disagreements []string
	result.Passages, disagreements = evidence.Merge(seen, paths)
	result.Warnings = append(result.Warnings, disagreements...)
	return result, nil
}

// collector keeps a video's passages until all the videos have ended.
type collector struct {
	passages *[]evidence.Passage
	advance  func(frames int)
}

func (c collector) looked(_ *camera, frames int, _ time.Time, _ *motion.Sketch) error {
	c.advance(frames)
	return nil
}

func (c collector) ended(passage evidence.Passage, _ bool) {
	*c.passages = append(*c.passages, passage)
}
func (collector) lost(gap *video.Gap) error { return gap.Cause }
func (collector) trainLeft(time.Time) bool  { return false }

// progressCounter returns a function to call as any source's frames are done.
func progressCounter(sources []video.Source, report func(done, total int)) func(frames int) {
	if report == nil {
		return func(int) {}
	}
	var lock sync.Mutex
	done, total := 0, 0
	for _, source := range sources {
		if source.Info().Frames == 0 {
			total = 0
			break
		}
		total += source.Info().Frames
	}
	return func(frames int) {
		lock.Lock()
		defer lock.Unlock()
		done += frames
		report(done, total)
	}
}
