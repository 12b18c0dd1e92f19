//go:build !linux

package recorder

import "syscall"

// dieWithParent has no help from the system here: ffmpeg ends when it next writes to its closed pipe.
func dieWithParent() *syscall.SysProcAttr { return nil }
