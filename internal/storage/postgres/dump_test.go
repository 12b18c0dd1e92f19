package postgres

import "testing"

func TestNoPasswordReachesACommandLine(t *testing.T) {
	for address, want := range map[string]string{
		"postgres://me:s%40cret@one:1,two:2/db?sslmode=require": "postgres://me@one:1,two:2/db?sslmode=require",
		"postgres://host/db?password=secret&user=me":            "postgres://host/db?user=me",
		"postgresql://me@host/db":                               "postgresql://me@host/db",
	} {
		if got := withoutPassword(address); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
