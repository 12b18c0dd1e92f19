package doctor

import (
	"syscall"
	"time"
)

func checkClock() Finding {
	const unsynchronised = 5 // TIME_ERROR
	now := time.Now().UTC().Format(time.DateTime)
	state, err := syscall.Adjtimex(&syscall.Timex{})
	switch {
	case err != nil:
		return found("clock", Unknown, "it shows %s UTC; the system does not say whether it is synchronised", now)
	case state == unsynchronised:
		return found("clock", Marginal, "it shows %s UTC but is not synchronised: turn on NTP, or the times logged will drift", now)
	}
	return found("clock", Good, "synchronised, at %s UTC", now)
}
