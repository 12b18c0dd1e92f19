package clustertest

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"sync"
	"testing"

	"github.com/wagongate/wagongate/internal/storage/postgres"
)

// onlyVariable, set to sqlite or postgres, runs a package's tests on that database alone.
const onlyVariable = "WAGONGATE_TEST_DATABASE"

var (
	onPostgres bool
	started    *Postgres
	// packageServer is started by the first test that asks for a database.
	packageServer = sync.OnceValue(func() (err error) {
		started, err = StartPostgres()
		return err
	})
)

// Once runs a package's tests and stops the server that NewDatabase started. Call it from TestMain.
func Once(run func() int) (exitCode int) {
	onPostgres = os.Getenv(onlyVariable) == "postgres"
	exitCode = run()
	if started != nil {
		if err := started.Close(); err != nil {
			fmt.Println(err)
			return 1
		}
	}
	return exitCode
}

// OnBoth is Once with two runs: Database gives SQLite in the first and PostgreSQL in the second.
// Benchmarks have only the first, unless the environment asks for the second.
func OnBoth(run func() int) (exitCode int) {
	flag.Parse()
	only := os.Getenv(onlyVariable)
	return Once(func() int {
		if only != "postgres" {
			if code := run(); code != 0 || only == "sqlite" || flag.Lookup("test.bench").Value.String() != "" {
				return code
			}
		}
		fmt.Println("On PostgreSQL:")
		onPostgres = true
		return run()
	})
}

// Database is the setting database.url for a test: empty on SQLite, and a new database's on PostgreSQL.
func Database(t testing.TB) postgres.URL {
	t.Helper()
	if !onPostgres {
		return ""
	}
	return NewDatabase(t)
}

// NewDatabase returns an empty PostgreSQL database, in whichever run.
func NewDatabase(t testing.TB) postgres.URL {
	t.Helper()
	if err := packageServer(); err != nil {
		t.Fatal(err)
	}
	address, err := started.NewDatabase()
	if err != nil {
		t.Fatal(err)
	}
	return address
}

// OnlyOnSQLite skips a test in the run on PostgreSQL.
func OnlyOnSQLite(t testing.TB) {
	if onPostgres {
		t.Skip("not in the run on PostgreSQL")
	}
}

// OnlyOnPostgres skips a test in the run on SQLite.
func OnlyOnPostgres(t testing.TB) {
	if !onPostgres {
		t.Skip("not in the run on SQLite")
	}
}

// Dump returns all that a database holds, as SQL.
func Dump(t testing.TB, address postgres.URL) string {
	t.Helper()
	text, err := exec.CommandContext(t.Context(), programPath("pg_dump"), string(address)).CombinedOutput()
	if err != nil {
		t.Fatalf("pg_dump: %v\n%s", err, text)
	}
	// These lines hold a random key.
	return regexp.MustCompile(`(?m)^\\(un)?restrict .*`).ReplaceAllString(string(text), "")
}
