package record

import (
	"io/fs"
	"path"

	"github.com/pressly/goose/v3"
)

// Format is the newest format of the database that this release knows: the number of its last migration.
func Format() int64 {
	files, _ := fs.Glob(schema, "migrations/*.sql") // the pattern is well formed
	var newest int64
	for _, file := range files {
		if number, err := goose.NumericComponent(path.Base(file)); err == nil {
			newest = max(newest, number)
		}
	}
	return newest
}
