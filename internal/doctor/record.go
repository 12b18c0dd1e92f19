package doctor

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/recorder"
)

// Record films a live camera for a while, as a post would, and returns a clip in the given folder.
func Record(ctx context.Context, camera config.Camera, dir string, length time.Duration) (string, error) {
	shelf, err := recorder.OpenShelf(dir)
	if err != nil {
		return "", err
	}
	start := time.Now()
	filming, stop := context.WithTimeout(ctx, length)
	defer stop()
	film := recorder.New(camera.Source, shelf, time.Now)
	film.Run(filming)
	segments := shelf.Within(recorder.Span{Start: start, End: time.Now()}.Widen(time.Minute))
	if len(segments) == 0 {
		if problem := film.State().Problem; problem != "" {
			return "", fmt.Errorf("no video from %s: %s", camera.Source, problem)
		}
		return "", errors.Join(ctx.Err(), fmt.Errorf("no video from %s in %v", camera.Source, length))
	}
	clip := filepath.Join(dir, "clip.mp4")
	return clip, shelf.WriteClip(ctx, segments, clip)
}
