package folder

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/sync/errgroup"
)

// manyFiles is from where one flush of the whole disk costs less than a flush of each file.
const manyFiles = 32

// Batch puts many files on disk at once. Until Sync has returned, a crash can leave half a file
// under its name, so it is for names that are made from the content and that nothing refers to yet.
type Batch struct {
	folder *Folder
	// disk is opened before the first write, so that a flush through it reports any that failed.
	disk           *os.File
	files, folders map[string]bool
}

// NewBatch must be followed by Close.
func (f *Folder) NewBatch() *Batch {
	return &Batch{folder: f, files: map[string]bool{}, folders: map[string]bool{}}
}

// Write replaces a file that is there in one step: it may be half a file, or a whole one that is in use.
func (b *Batch) Write(name string, data []byte) error {
	path, err := b.prepare(name)
	if err != nil || b.files[path] {
		return err
	}
	b.files[path] = true
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, fileMode)
	if errors.Is(err, fs.ErrExist) {
		return b.folder.Write(name, data)
	} else if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}

// prepare notes old folders as well as new, since an earlier batch may have made one and never synced it.
func (b *Batch) prepare(name string) (path string, err error) {
	if path, err = b.folder.inside(name); err != nil || b.folders[filepath.Dir(path)] {
		return path, err
	}
	if err := os.MkdirAll(filepath.Dir(path), folderMode); err != nil {
		return "", err
	}
	if b.disk == nil {
		if b.disk, err = os.Open(filepath.Dir(path)); err != nil {
			return "", err
		}
	}
	for above := filepath.FromSlash(name); above != "."; {
		above = filepath.Dir(above)
		b.folders[b.folder.Path(above)] = true
	}
	return path, nil
}

// Sync returns once every file is on disk under its name.
func (b *Batch) Sync() error {
	if len(b.files) >= manyFiles && canSyncDisk(b.disk) {
		return syncDisk(b.disk)
	}
	if err := each(b.files, syncFile); err != nil {
		return err
	}
	return each(b.folders, syncEntries)
}

// Close does not sync.
func (b *Batch) Close() {
	if b.disk != nil {
		_ = b.disk.Close()
	}
}

func syncFile(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(file.Sync(), file.Close())
}

// each works side by side, which lets the disk serve several syncs with one flush.
func each(paths map[string]bool, sync func(string) error) error {
	var syncing errgroup.Group
	syncing.SetLimit(16)
	for path := range paths {
		syncing.Go(func() error { return sync(path) })
	}
	return syncing.Wait()
}
