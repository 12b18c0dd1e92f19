package testenv

import (
	"flag"
	"strconv"
)

// SeedProperties fixes rapid's seed and count of checks, so that a failure is the code's and
// not the day's. Call it from TestMain; -rapid.seed and -rapid.checks still override it.
func SeedProperties(checks int) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(checks), "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
}
