package trackside

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/recorder"
)

// maxCachedClips lets a few people fetch at once.
const maxCachedClips = 4

// clipServer joins segments into an MP4 only when asked, so a passing train costs no extra work or space.
type clipServer struct {
	*site
	folder string
	// cached holds the paths of finished files, the last used last.
	cached []string
}

func (s *site) serveClips(ctx context.Context) error {
	server := &clipServer{site: s, folder: s.post.Path("clips")}
	if err := errors.Join(os.RemoveAll(server.folder), os.MkdirAll(server.folder, 0o750)); err != nil {
		return err
	}
	return s.post.ServeClips(ctx, server.answer)
}

func (c *clipServer) answer(ctx context.Context, request bus.ClipRequest) (bus.ClipReply, error) {
	shelf := c.keeper.shelves[shelfKey{request.Track, request.Camera}]
	if shelf == nil {
		return bus.ClipReply{}, fmt.Errorf("it has no camera %.40q on track %.40q", request.Camera, request.Track)
	}
	segments := shelf.Within(recorder.Span{Start: request.From, End: request.To})
	if len(segments) == 0 {
		return bus.ClipReply{}, errors.New("it has no video of that time: it was not recorded, or has been dropped for age or space")
	}
	path := filepath.Join(c.folder, bus.NewID(shelf.Path(segments[0]), shelf.Path(segments[len(segments)-1]))+".mp4")
	if i := slices.Index(c.cached, path); i >= 0 {
		c.cached = slices.Delete(c.cached, i, i+1)
	} else if err := c.write(ctx, shelf, segments, path); err != nil {
		return bus.ClipReply{}, err
	}
	c.cached = append(c.cached, path)

	data, size, err := readChunk(path, request.Offset)
	if request.Offset+int64(len(data)) >= size {
		c.evict(len(c.cached) - 1)
	}
	return bus.ClipReply{Start: segments[0].Start, Size: size, Data: data}, err
}

func (c *clipServer) write(ctx context.Context, shelf *recorder.Shelf, segments []recorder.Span, path string) error {
	if len(c.cached) == maxCachedClips {
		c.evict(0)
	}
	var size int64
	for _, segment := range segments {
		if file, err := os.Stat(shelf.Path(segment)); err == nil {
			size += file.Size()
		}
	}
	if free, err := c.FreeBytes(c.folder); err == nil && size > free/2 {
		return fmt.Errorf("its disk has no room to put together %d MB of video; ask for one vehicle", size/megabyte)
	}
	if err := shelf.WriteClip(ctx, segments, path); err != nil {
		_ = os.Remove(path)
		return fmt.Errorf("it cannot put the clip together: %w", err)
	}
	return nil
}

func (c *clipServer) evict(i int) {
	_ = os.Remove(c.cached[i]) // the next start empties the folder anyway
	c.cached = slices.Delete(c.cached, i, i+1)
}

func readChunk(path string, offset int64) (data []byte, size int64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, err
	}
	defer func() { _ = file.Close() }()
	if size, err = file.Seek(0, io.SeekEnd); err == nil {
		data, err = io.ReadAll(io.NewSectionReader(file, min(offset, size), bus.ClipChunk))
	}
	return data, size, err
}
