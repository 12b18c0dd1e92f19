package demo

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// markFile tells a demo's folder from a real station's, and says where its trains' serials go on from.
const (
	markFile   = "demo.txt"
	markFormat = "All that is in this folder is simulated. Trains so far: %d\n"
)

func (d *Demo) path(name string) string { return filepath.Join(d.Settings.Data, name) }

// isFresh refuses a folder that is neither empty nor a demo's.
func isFresh(path string) (bool, error) {
	entries, err := os.ReadDir(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && len(entries) == 0 {
		return true, nil
	} else if err != nil {
		return false, fmt.Errorf("cannot use the data folder: %w", err)
	}
	if _, err := os.Stat(filepath.Join(path, markFile)); err != nil {
		return false, fmt.Errorf("%s holds another station or other files; give the demo an empty folder", path)
	}
	return false, nil
}

func (d *Demo) writeMark() error {
	return os.WriteFile(d.path(markFile), fmt.Appendf(nil, markFormat, d.serial), 0o600)
}

func (d *Demo) readMark() (serial int, err error) {
	text, err := os.ReadFile(d.path(markFile))
	if err != nil {
		return 0, err
	}
	if _, err := fmt.Sscanf(string(text), markFormat, &serial); err != nil {
		return 0, fmt.Errorf("%s is damaged; give the demo an empty folder", d.path(markFile))
	}
	return serial, nil
}

// empty takes half a history out of a folder that was empty before it.
func empty(path string) error {
	entries, err := os.ReadDir(path)
	for _, entry := range entries {
		err = errors.Join(err, os.RemoveAll(filepath.Join(path, entry.Name())))
	}
	return err
}
