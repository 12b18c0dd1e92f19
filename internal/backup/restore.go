package backup

import (
	"archive/tar"
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// stagingName is where, in the data folder, a backup is unpacked and checked before any of it is put in place.
const stagingName = ".restoring"

// Restore makes a station of a backup, in a place that holds nothing. If it fails, the place holds nothing still.
func Restore(ctx context.Context, source io.Reader, place record.Place) (report Report, err error) {
	u := &unpacker{archive: tar.NewReader(bufio.NewReaderSize(interruptible{ctx, source}, 256<<10)), report: Report{Faults: []string{}}}
	if err := u.readLabel(); err != nil {
		return report, err
	}
	if err := checkPlace(ctx, u.report.Label, place); err != nil {
		return report, err
	}
	held, err := folder.Claim(place.Folder, "station")
	if err != nil {
		return report, err
	}
	defer func() { err = errors.Join(err, held.Close()) }()
	// Again, now that nobody else can come between.
	if err := checkEmpty(place.Folder); err != nil {
		return report, err
	}
	staging := held.Path(stagingName)
	if err = u.unpack(staging); err == nil {
		err = putInPlace(ctx, staging, place)
	}
	if err != nil {
		return report, errors.Join(err, removeRestored(place.Folder), os.RemoveAll(staging))
	}
	return u.report, errors.Join(os.RemoveAll(staging), folder.SyncTree(place.Folder))
}

func checkPlace(ctx context.Context, label Label, place record.Place) error {
	switch {
	case label.Layout > layout || label.Format > record.Format():
		return fmt.Errorf("the backup was made by a newer release of wagongate (format %d.%d; this release knows %d.%d)",
			label.Layout, label.Format, layout, record.Format())
	case label.Database != databaseOf(place) && place.URL == "":
		return errors.New("the backup is of PostgreSQL; give the settings that name an empty database, with --config")
	case label.Database != databaseOf(place):
		return errors.New("the backup is of SQLite; restore it without database.url, and then run wagongate move-to-postgres")
	case label.Station != place.Station && place.URL != "":
		return fmt.Errorf("the backup is of the station %q, but the settings name %q", label.Station, place.Station)
	}
	if err := checkEmpty(place.Folder); err != nil {
		return err
	}
	return place.CheckVacant(ctx)
}

// contents leaves out what an empty disk or an interrupted restore has.
func contents(data string) (names []string, err error) {
	entries, err := os.ReadDir(data)
	for _, entry := range entries {
		if name := entry.Name(); name != "lock" && name != "lost+found" && name != stagingName {
			names = append(names, name)
		}
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return names, err
}

func checkEmpty(data string) error {
	names, err := contents(data)
	if len(names) > 0 {
		return fmt.Errorf("the data folder %s is not empty, and nothing is overwritten; move it aside, or name another with --data", data)
	}
	return err
}

// removeRestored is for a folder that was empty when it was claimed.
func removeRestored(data string) error {
	names, err := contents(data)
	for _, name := range names {
		err = errors.Join(err, os.RemoveAll(filepath.Join(data, name)))
	}
	return err
}

// putInPlace gives the folder its record last, when all that it names is there.
func putInPlace(ctx context.Context, staging string, place record.Place) error {
	if err := folder.SyncTree(staging); err != nil {
		return err
	}
	files := filepath.Join(staging, filesPrefix)
	names, err := contents(files)
	for i := 0; err == nil && i < len(names); i++ {
		err = folder.Rename(filepath.Join(files, names[i]), filepath.Join(place.Folder, names[i]))
	}
	if err != nil {
		return err
	}
	return place.Adopt(ctx, filepath.Join(staging, recordName))
}
