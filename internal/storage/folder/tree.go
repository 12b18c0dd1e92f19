package folder

import (
	"io/fs"
	"os"
	"path/filepath"
)

// SyncTree returns once everything under path is on disk.
func SyncTree(path string) error {
	top, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = top.Close() }()
	if canSyncDisk(top) {
		return syncDisk(top)
	}
	return filepath.WalkDir(path, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir():
			return syncEntries(path)
		}
		return syncFile(path)
	})
}

// Rename returns once the new name is on disk.
func Rename(from, to string) error { return renameSynced(from, to) }
