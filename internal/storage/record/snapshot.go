package record

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"github.com/jmoiron/sqlx"

	"github.com/wagongate/wagongate/internal/storage/sqlite"
)

// File is one that the record names, by its path in the data folder. SHA256 is empty where the record has none.
type File struct{ Path, SHA256 string }

// Snapshot writes the record as it is at one moment to a new file, while the station works on.
// named is given each picture and original that the copy names.
func (d *DB) Snapshot(ctx context.Context, path string, named func(File) error) error {
	if d.postgres != nil {
		return d.View(ctx, func(tx *Tx) error {
			if err := d.postgres.Dump(ctx, tx.tx, path); err != nil {
				return err
			}
			return eachFile(ctx, tx.tx, named)
		})
	}
	if _, err := d.readers.ExecContext(ctx, `VACUUM INTO ?`, path); err != nil {
		return err
	}
	copied, err := sqlite.OpenReader(ctx, path, schema)
	if err != nil {
		return err
	}
	return errors.Join(eachFile(ctx, copied, named), copied.Close())
}

func eachFile(ctx context.Context, db sqlx.QueryerContext, use func(File) error) error {
	rows, err := db.QueryContext(ctx, `
		SELECT path, sha256 FROM evidence
		UNION ALL SELECT path, '' FROM pieces WHERE path <> ''
		UNION ALL SELECT DISTINCT original, sha256 FROM waybill_versions WHERE original <> ''
		UNION ALL SELECT DISTINCT original, '' FROM lists WHERE original <> ''
		UNION ALL SELECT DISTINCT path, '' FROM refusals`)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	for err == nil && rows.Next() {
		var file File
		if err = rows.Scan(&file.Path, &file.SHA256); err == nil {
			err = use(file)
		}
	}
	return errors.Join(err, rows.Err())
}

// IsOwnFile reports whether a name at the top of a data folder is the record's, for which a snapshot stands.
func IsOwnFile(name string) bool {
	return name == markName || name == fileName || name == fileName+"-wal" || name == fileName+"-shm" || name == fileName+"-journal"
}

// CheckVacant refuses a place in PostgreSQL that has a record.
func (p Place) CheckVacant(ctx context.Context) error {
	if p.URL == "" {
		return nil
	}
	tables, err := p.connect(ctx)
	if err != nil {
		return err
	}
	return errors.Join(tables.CheckEmpty(ctx), tables.Close())
}

// Adopt makes a snapshot, of this release or an older one, the record of a vacant place.
// For SQLite the file is moved, so it must be on the data folder's disk.
func (p Place) Adopt(ctx context.Context, snapshot string) error {
	if p.URL == "" {
		if err := sqlite.CheckNotNewer(ctx, snapshot, schema); err != nil {
			return err
		}
		return os.Rename(snapshot, filepath.Join(p.Folder, fileName))
	}
	tables, err := p.connect(ctx)
	if err != nil {
		return err
	}
	if err = p.mark(); err == nil {
		err = tables.Load(ctx, snapshot)
	}
	return errors.Join(err, tables.Close())
}
