package record

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/postgres"
)

// MoveToPostgres copies the SQLite record of a stopped station to the place's URL, where there must be none yet.
// The SQLite file stays, but is no longer opened.
func (p Place) MoveToPostgres(ctx context.Context) (copied []postgres.Copied, err error) {
	if owner, _ := markedStation(p.Folder); owner != "" {
		return nil, fmt.Errorf("the record of %s is in PostgreSQL already", p.Folder)
	}
	if _, err := os.Stat(filepath.Join(p.Folder, fileName)); err != nil {
		return nil, fmt.Errorf("no SQLite record to move: %w", err)
	}
	held, err := folder.Claim(p.Folder, "station; stop it first")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, held.Close()) }()
	source, err := Open(ctx, p.Folder)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, source.Close()) }()
	// A writing transaction, so that no account is changed behind the copy.
	err = source.Transact(ctx, func(tx *Tx) (err error) {
		copied, err = p.fillFrom(tx)
		return err
	})
	return copied, err
}

func (p Place) fillFrom(source *Tx) ([]postgres.Copied, error) {
	var names []string
	err := source.all(&names, `SELECT station FROM trains UNION SELECT station FROM lists UNION SELECT station FROM ledger`)
	if err != nil {
		return nil, err
	} else if len(names) > 0 && !slices.Contains(names, p.Station) {
		return nil, fmt.Errorf("the record is of the station %q, but the settings name %q", names[0], p.Station)
	}
	target, err := p.connect(source.ctx)
	if err != nil {
		return nil, err
	}
	copied, err := target.Fill(source.ctx, schema, source.tx)
	if err == nil {
		err = p.mark()
	}
	return copied, errors.Join(err, target.Close())
}
