// Package inbox hands over the files that are dropped into a folder, once their
// writers have finished. It polls, which also works where notifications do not.
package inbox

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/wake"
)

const (
	interval = 500 * time.Millisecond
	// Looks are counted instead of seconds, so that a jump of the clock changes nothing.
	quietLooks   = 2
	usableLooks  = 20
	patientLooks = 60
	retryLooks   = 60
)

// Inbox watches one folder.
type Inbox struct {
	Path string
	// MaxSize is the largest file that is read.
	MaxSize int64
	// Whole reports whether data has a proper end. Other files are given longer to grow.
	Whole func(data []byte) bool
	// Usable, if set, reports whether data that is not Whole could be all there is, its format having no mark for an end.
	Usable func(data []byte) bool
	// Take stores a file's content for good, after which the file is removed.
	Take func(ctx context.Context, name string, data []byte) error
	// TakeOversize moves away a file larger than MaxSize.
	TakeOversize func(ctx context.Context, path string) error
	Log          *slog.Logger

	files map[string]*file
}

type file struct {
	info fs.FileInfo
	// unchanged counts the looks since it last changed; due is when to read it next.
	unchanged, due int
}

// Watch looks at the folder until ctx ends.
func (in *Inbox) Watch(ctx context.Context) {
	for failing := false; ctx.Err() == nil; wake.Sleep(ctx, interval, nil) {
		err := in.look(ctx)
		if err != nil && !failing {
			in.Log.Error("cannot read the inbox", "cause", err)
		}
		failing = err != nil
	}
}

func (in *Inbox) look(ctx context.Context) error {
	if err := in.survey(); err != nil {
		return err
	}
	// Oldest first, so that of two versions of a list the later one stays.
	files := slices.SortedFunc(maps.Values(in.files), func(a, b *file) int {
		return cmp.Or(a.info.ModTime().Compare(b.info.ModTime()), cmp.Compare(a.info.Name(), b.info.Name()))
	})
	for _, f := range files {
		if f.unchanged < f.due || ctx.Err() != nil {
			continue
		}
		if err := in.offer(ctx, f); err != nil && ctx.Err() == nil {
			in.Log.Error("a file stays in the inbox", "file", f.info.Name(), "cause", err)
			f.due = f.unchanged + retryLooks
		}
	}
	return nil
}

func (in *Inbox) survey() error {
	entries, err := os.ReadDir(in.Path)
	if errors.Is(err, fs.ErrNotExist) {
		err = in.Create()
	}
	present := map[string]*file{}
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil || !info.Mode().IsRegular() || temporary(entry.Name()) {
			continue
		}
		f := in.files[entry.Name()]
		if f != nil && sameContent(f.info, info) {
			f.unchanged++
		} else {
			f = &file{info: info, due: quietLooks}
		}
		present[entry.Name()] = f
	}
	in.files = present
	return err
}

// Create makes the folder unless it exists.
func (in *Inbox) Create() error { return os.MkdirAll(in.Path, 0o770) }

func (in *Inbox) offer(ctx context.Context, f *file) error {
	path := filepath.Join(in.Path, f.info.Name())
	if openForWriting(path) {
		return nil
	}
	patient := f.unchanged >= patientLooks
	if f.info.Size() > in.MaxSize {
		if !patient {
			return nil
		}
		return in.TakeOversize(ctx, path)
	}
	data, err := os.ReadFile(path)
	if err != nil || changed(path, f.info) {
		return err
	}
	if due := in.looksNeeded(data); f.unchanged < due {
		f.due = due
		return nil
	}
	// A file that changed meanwhile stays, to be read again.
	if err := in.Take(ctx, f.info.Name(), data); err != nil || changed(path, f.info) {
		return err
	}
	return os.Remove(path)
}

func (in *Inbox) looksNeeded(data []byte) int {
	switch {
	case in.Whole(data):
		return quietLooks
	case in.Usable != nil && in.Usable(data):
		return usableLooks
	}
	return patientLooks
}

// temporary knows the names under which programs write a file before renaming it.
func temporary(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~") ||
		slices.Contains([]string{".tmp", ".part", ".filepart", ".crdownload"}, strings.ToLower(filepath.Ext(name)))
}

func changed(path string, before fs.FileInfo) bool {
	now, err := os.Lstat(path)
	return err != nil || !sameContent(before, now)
}

func sameContent(a, b fs.FileInfo) bool {
	return a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}
