package capture

import (
	"context"
	"errors"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/wagongate/wagongate/capture/internal/evidence"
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
		source, err := video.Open(ctx, path)
		if err != nil {
			return Result{}, err
		}
		defer source.Close()
		sources[i] = source
	}
	advance, readers := progressCounter(sources, options.Progress), newReaderPool(options.Reader)
	seen := make([][]evidence.Passage, len(sources))
	for i, source := range sources {
		group.Go(func() (err error) {
			seen[i], err = newCamera(i+1, source, readers, options).watch(ctx, advance)
			return err
		})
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

// progressCounter returns a function to call for each frame of any source.
func progressCounter(sources []video.Source, report func(done, total int)) func() {
	if report == nil {
		return func() {}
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
	return func() {
		lock.Lock()
		defer lock.Unlock()
		done++
		report(done, total)
	}
}
