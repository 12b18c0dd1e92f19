// Package trust keeps a station's certificates and its register of enrolled posts and systems. Both are
// files under keys/ in the data folder, so that commands can change them whether or not the station runs.
package trust

import (
	"cmp"
	"os"
	"path/filepath"
)

// Keys is the path of a station's data folder.
type Keys string

func (k Keys) path(names ...string) string {
	return filepath.Join(append([]string{string(k), "keys"}, names...)...)
}

// place puts a whole file at path by os.Rename, or by os.Link, which fails if there is one already.
func place(path string, data []byte, mode os.FileMode, put func(from, to string) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".*.part")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	_, err = file.Write(data)
	if err := cmp.Or(err, file.Chmod(mode), file.Sync(), file.Close()); err != nil {
		return err
	}
	if err := put(file.Name(), path); err != nil {
		return err
	}
	// A revocation must outlast a power cut. Windows cannot sync a folder, and has no need to.
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
	return nil
}
