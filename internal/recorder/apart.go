package recorder

import "time"

// Limits bound a recording process that has lost its post.
type Limits struct {
	// Time is how long it records alone.
	Time time.Duration `json:"time_ns"`
	// FreeBytes is what it leaves of the disk.
	FreeBytes int64 `json:"free_bytes"`
}
