// Package instant has min and max for times. Of two that are equal, each returns b, in b's zone.
package instant

import "time"

// Earlier returns b unless a is before it.
func Earlier(a, b time.Time) time.Time {
	if a.Before(b) {
		return a
	}
	return b
}

// Later returns b unless a is after it.
func Later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
