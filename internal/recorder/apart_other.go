//go:build !linux

package recorder

import (
	"context"
	"errors"
	"time"
)

// RunApart works only on Linux.
func (*Recorder) RunApart(context.Context, Limits) error { return errors.ErrUnsupported }

// Dismiss has no process to stop.
func (*Shelf) Dismiss() {}

// OrphansTime has no process to ask.
func (*Shelf) OrphansTime() (func() time.Time, bool) { return nil, false }
