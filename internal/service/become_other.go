//go:build !linux

package service

import (
	"errors"
	"os"
)

// Become is for Linux, where the package is.
func (Service) Become() error { return errors.ErrUnsupported }

func owner(os.FileInfo) int { return -1 }
