package record

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/postgres"
)

// markName is a file that holds the name of the station, in a data folder whose record is in PostgreSQL.
// It keeps a forgotten setting from starting an empty record beside the real one.
const markName = "record-in-postgres"

// Place says where a station's record is.
type Place struct {
	// Folder is the absolute path of the data folder.
	Folder, Station string
	// URL, unless it is empty, names a PostgreSQL database. Each station has a schema of its own
	// there, so no query can reach another station's rows.
	URL postgres.URL
}

// Open creates or upgrades the record.
func (p Place) Open(ctx context.Context) (*DB, error) {
	if p.URL == "" {
		return Open(ctx, p.Folder)
	}
	return p.openPostgres(ctx, func(tables *postgres.Schema) error {
		if err := tables.Migrate(ctx, schema); err != nil {
			return err
		}
		return p.mark()
	})
}

// OpenReadOnly works whether or not the station is running.
func (p Place) OpenReadOnly(ctx context.Context) (*DB, error) {
	if p.URL == "" {
		return OpenReadOnly(ctx, p.Folder)
	}
	db, err := p.openPostgres(ctx, func(tables *postgres.Schema) error { return tables.CheckVersion(ctx, schema) })
	if errors.Is(err, postgres.ErrAbsent) {
		err = fmt.Errorf("no station named %q has run in this PostgreSQL database", p.Station)
	}
	return db, err
}

func (p Place) openPostgres(ctx context.Context, prepare func(*postgres.Schema) error) (*DB, error) {
	if err := p.checkFolder(); err != nil {
		return nil, err
	}
	tables, err := p.connect(ctx)
	if err != nil {
		return nil, err
	}
	if err := prepare(tables); err != nil {
		return nil, errors.Join(err, tables.Close())
	}
	return &DB{postgres: tables, folder: p.Folder}, nil
}

func (p Place) connect(ctx context.Context) (*postgres.Schema, error) {
	return postgres.Connect(ctx, p.URL, "wagongate_"+p.Station)
}

func (p Place) checkFolder() error {
	owner, err := markedStation(p.Folder)
	if err != nil || owner == p.Station {
		return err
	} else if owner != "" {
		return fmt.Errorf("the data folder %s belongs to the station %q; each station needs its own", p.Folder, owner)
	}
	if _, err := os.Stat(filepath.Join(p.Folder, fileName)); err == nil {
		return fmt.Errorf("the data folder %s holds a SQLite record; run wagongate move-to-postgres first", p.Folder)
	}
	return nil
}

func (p Place) mark() error {
	if owner, err := markedStation(p.Folder); err != nil || owner != "" {
		return err
	}
	shared, err := folder.Share(p.Folder)
	if err != nil {
		return err
	}
	return shared.Write(markName, []byte(p.Station+"\n"))
}

// markedStation is empty if the folder has no mark.
func markedStation(path string) (string, error) {
	text, err := os.ReadFile(filepath.Join(path, markName))
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	return strings.TrimSpace(string(text)), err
}

func checkUnmarked(path string) error {
	if owner, _ := markedStation(path); owner != "" {
		return fmt.Errorf("the record of %s is in PostgreSQL; give the settings that name the database, with --config", path)
	}
	return nil
}
