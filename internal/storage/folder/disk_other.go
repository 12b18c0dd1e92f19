//go:build !linux

package folder

import (
	"errors"
	"os"
)

func canSyncDisk(*os.File) bool { return false }

func syncDisk(*os.File) error { return errors.ErrUnsupported }
