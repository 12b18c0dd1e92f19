//go:build !linux

package chaos

import (
	"errors"
	"syscall"
)

var errNeedsLinux = errors.New("this fault needs Linux")

func diesWithParent() *syscall.SysProcAttr { return nil }
func mountDisk(string) error               { return errNeedsLinux }
func unmountDisk(string) error             { return errNeedsLinux }
func growDisk(string) error                { return errNeedsLinux }
func shrinkDisk(string) error              { return errNeedsLinux }
func limitFiles(int, bool) error           { return errNeedsLinux }
func killFamily(int) error                 { return errNeedsLinux }
