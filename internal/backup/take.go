package backup

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// Take writes a backup to a new file, which has its name only once it is whole and on disk.
func Take(ctx context.Context, place record.Place, target string) (report Report, err error) {
	db, err := place.OpenReadOnly(ctx)
	if err != nil {
		return report, err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	if target, err = checkTarget(place.Folder, target); err != nil {
		return report, err
	}
	// Held before the snapshot, so that whatever that names stays until it is copied.
	letGo, err := folder.Hold(ctx, place.Folder)
	if err != nil {
		return report, fmt.Errorf("run this as the station's user: %w", err)
	}
	defer letGo()
	scratch, err := os.MkdirTemp(filepath.Dir(target), "."+filepath.Base(target)+".*.part")
	if err != nil {
		return report, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()

	label := Label{Layout: layout, Station: place.Station, Database: databaseOf(place), Format: record.Format(), TakenAt: time.Now().UTC().Truncate(time.Second)}
	p := &packer{ctx: ctx, data: place.Folder, scratch: scratch, report: Report{Label: label, Faults: []string{}}}
	archive, err := p.pack(db)
	if err == nil {
		err = publish(archive, target)
	}
	if err == nil {
		stamp(place.Folder)
	}
	return p.report, err
}

func checkTarget(data, target string) (string, error) {
	target, err := filepath.Abs(target)
	if err != nil {
		return "", err
	}
	parent, err := filepath.EvalSymlinks(filepath.Dir(target))
	if err != nil {
		return "", fmt.Errorf("no folder for the backup: %w", err)
	}
	if data, err = filepath.EvalSymlinks(data); err != nil {
		return "", err
	}
	if within, err := filepath.Rel(data, parent); err == nil && filepath.IsLocal(within) {
		return "", fmt.Errorf("%s is inside the data folder; a backup belongs on another disk", target)
	}
	return target, checkAbsent(target)
}

func checkAbsent(path string) error {
	_, err := os.Lstat(path)
	if err == nil {
		return fmt.Errorf("%s exists; name a new file", path)
	} else if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

func publish(archive, target string) error {
	if err := checkAbsent(target); err != nil {
		return err
	}
	return folder.Rename(archive, target)
}

// stamp is only for the metrics, so a backup stands without it.
func stamp(data string) {
	path := filepath.Join(data, StampName)
	// The last one may be another user's.
	_ = os.Remove(path)
	_ = os.WriteFile(path, nil, 0o600)
}
