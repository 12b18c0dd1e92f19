// Package fault marks the errors that are meant for a user, and says what sort each is.
package fault

import (
	"errors"
	"fmt"
)

// Code is a sort of error. The zero value is the program's own failure, not to be shown.
type Code string

// The codes.
const (
	Invalid     Code = "invalid"     // the input is at fault
	NotFound    Code = "not_found"   // nothing has that name
	Conflict    Code = "conflict"    // out of turn, or someone else was first
	Forbidden   Code = "forbidden"   // out of role
	TooLarge    Code = "too_large"   // past a stated limit
	TooMany     Code = "too_many"    // past a limit for now
	Unavailable Code = "unavailable" // may work later
)

type coded struct {
	code Code
	error
}

func (c coded) Unwrap() error { return c.error }

// New formats as fmt.Errorf does.
func New(code Code, format string, args ...any) error {
	return coded{code, fmt.Errorf(format, args...)}
}

// CodeOf returns the outermost code in err's chain.
func CodeOf(err error) Code {
	found, _ := errors.AsType[coded](err)
	return found.code
}
