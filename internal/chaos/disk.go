package chaos

import (
	"errors"
	"os"
)

// disk is a folder that can be made full: a tmpfs if mounting is allowed, and otherwise by a limit on its users' files.
type disk struct {
	path    string
	mounted bool
	users   []*process
}

func newDisk(path string, mount bool) (*disk, error) {
	if err := os.MkdirAll(path, 0o750); err != nil {
		return nil, err
	}
	return &disk{path: path, mounted: mount && mountDisk(path) == nil}, nil
}

func (d *disk) method() string {
	if d.mounted {
		return "a tmpfs with no free block"
	}
	return "RLIMIT_FSIZE of 0"
}

func (d *disk) setFull(full bool) (err error) {
	switch {
	case d.mounted && full:
		return shrinkDisk(d.path)
	case d.mounted:
		return growDisk(d.path)
	}
	for _, user := range d.users {
		err = errors.Join(err, user.limitFiles(full))
	}
	return err
}

// close loses what a tmpfs holds, unless told to keep it.
func (d *disk) close(keep bool) (err error) {
	if !d.mounted {
		return nil
	}
	if !keep {
		return unmountDisk(d.path)
	}
	kept := d.path + ".kept"
	return errors.Join(os.CopyFS(kept, os.DirFS(d.path)), unmountDisk(d.path), os.Remove(d.path), os.Rename(kept, d.path))
}
