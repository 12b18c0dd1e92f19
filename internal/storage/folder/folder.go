// Package folder is a data folder that is written durably, by one process or by several.
package folder

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

const (
	folderMode = 0o750
	fileMode   = 0o640
)

var errInUse = errors.New("in use")

// Folder is held until Close, or until the process ends in any way.
type Folder struct {
	path string
	// lock is nil in a shared folder.
	lock *os.File
}

// Claim creates the folder if need be and takes it for the caller alone.
// role is what to call whoever has it already.
func Claim(path, role string) (*Folder, error) {
	if err := makeAll(path); err != nil {
		return nil, fmt.Errorf("cannot create the data folder: %w", err)
	}
	lock, err := os.OpenFile(filepath.Join(path, "lock"), os.O_CREATE|os.O_RDWR, fileMode)
	if err != nil {
		return nil, fmt.Errorf("cannot use the data folder: %w", err)
	}
	if err := tryLock(lock); err != nil {
		_ = lock.Close()
		if errors.Is(err, errInUse) {
			return nil, fmt.Errorf("the data folder %s is in use by another %s", path, role)
		}
		return nil, fmt.Errorf("cannot lock the data folder %s: %w", path, err)
	}
	return &Folder{path: path, lock: lock}, nil
}

// Share creates the folder if need be, for use beside other processes, which may be on other machines.
func Share(path string) (*Folder, error) {
	if err := makeAll(path); err != nil {
		return nil, fmt.Errorf("cannot create the data folder: %w", err)
	}
	return &Folder{path: path}, nil
}

// Close lets go of the folder.
func (f *Folder) Close() error {
	if f.lock == nil {
		return nil
	}
	return release(f.lock)
}

// Path returns where a slash-separated name in the folder is on this system.
func (f *Folder) Path(name string) string { return filepath.Join(f.path, filepath.FromSlash(name)) }

// Write returns once data is on disk under name. A crash never leaves half a file
// there. Unless the folder is shared, one name must not be written by two goroutines at once.
func (f *Folder) Write(name string, data []byte) error { return f.write(name, data, fileMode) }

// WriteSecret is Write for a file that only the folder's owner may read.
func (f *Folder) WriteSecret(name string, data []byte) error { return f.write(name, data, 0o600) }

func (f *Folder) write(name string, data []byte, mode fs.FileMode) error {
	path, err := f.prepare(name)
	if err != nil {
		return err
	}
	unfinished := path + ".part"
	if f.lock == nil {
		unfinished = path + "." + rand.Text() + ".part"
	}
	if err := writeSynced(unfinished, data, mode); err != nil {
		_ = os.Remove(unfinished)
		return err
	}
	return renameSynced(unfinished, path)
}

// Move gives the file at a path on the same disk a name in the folder.
func (f *Folder) Move(from, name string) error {
	path, err := f.prepare(name)
	if err != nil {
		return err
	}
	return renameSynced(from, path)
}

func (f *Folder) prepare(name string) (path string, err error) {
	if path, err = f.inside(name); err != nil {
		return "", err
	}
	return path, makeAll(filepath.Dir(path))
}

func (f *Folder) inside(name string) (path string, err error) {
	if _, err := filepath.Localize(name); err != nil {
		return "", fmt.Errorf("%q would be outside the data folder", name)
	}
	return f.Path(name), nil
}

func writeSynced(path string, data []byte, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_CREATE|os.O_WRONLY|os.O_TRUNC, mode)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

// makeAll is os.MkdirAll, with each new folder's entry put on disk.
func makeAll(path string) error {
	_, err := os.Stat(path)
	parent := filepath.Dir(path)
	if !errors.Is(err, fs.ErrNotExist) || parent == path {
		return err
	}
	if err := makeAll(parent); err != nil {
		return err
	}
	if err := os.MkdirAll(path, folderMode); err != nil {
		return err
	}
	return syncEntries(parent)
}
