package folder

import (
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/wagongate/wagongate/internal/wake"
)

// A hold is a file that is touched again and again, since a lock may not reach across machines.
const (
	holdSuffix  = ".hold"
	renewEvery  = 30 * time.Second
	holdExpires = 30 * time.Minute
)

// Hold asks every process to remove no files from the folder at path until letGo is called, or this process has died.
func Hold(ctx context.Context, path string) (letGo func(), err error) {
	mark := filepath.Join(path, rand.Text()+holdSuffix)
	renew := func() error { return os.WriteFile(mark, nil, fileMode) }
	if err := renew(); err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(ctx)
	var renewing sync.WaitGroup
	renewing.Go(func() {
		for ; ctx.Err() == nil; wake.Sleep(ctx, renewEvery, nil) {
			_ = renew()
		}
	})
	return func() {
		stop()
		renewing.Wait()
		_ = os.Remove(mark)
	}, nil
}

// IsHold reports whether a name at the top of a folder is that of a hold.
func IsHold(name string) bool { return strings.HasSuffix(name, holdSuffix) }

// Held reports whether any process has a Hold on the folder, and clears away those that have expired.
func (f *Folder) Held() (held bool, err error) {
	entries, err := os.ReadDir(f.path)
	for _, entry := range entries {
		if !IsHold(entry.Name()) {
			continue
		}
		info, err := entry.Info()
		if err == nil && time.Since(info.ModTime()) > holdExpires {
			_ = os.Remove(f.Path(entry.Name()))
		} else if !errors.Is(err, fs.ErrNotExist) {
			held = true
		}
	}
	return held, err
}
