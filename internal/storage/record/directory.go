package record

import (
	"slices"

	"github.com/wagongate/wagongate/customs"
)

// SetDirectory replaces a station's directory of one kind.
func (t *Tx) SetDirectory(station string, directory customs.Directory) error {
	type row struct{ Station, Kind, Code, Name string }
	err := t.exec(`DELETE FROM directory WHERE station = ? AND kind = ?`, station, directory.Kind)
	for entries := range slices.Chunk(directory.Entries, 100) {
		rows := make([]row, len(entries))
		for i, entry := range entries {
			rows[i] = row{station, string(directory.Kind), entry.Code, entry.Name}
		}
		if err == nil {
			_, err = t.tx.NamedExecContext(t.ctx, `INSERT INTO directory (station, kind, code, name) VALUES (:station, :kind, :code, :name)`, rows)
		}
	}
	return err
}

// DirectorySize counts a directory's codes.
func (t *Tx) DirectorySize(station string, kind customs.DirectoryKind) (count int, err error) {
	err = t.get(&count, `SELECT count(*) FROM directory WHERE station = ? AND kind = ?`, station, kind)
	return count, err
}

// Names returns those of the codes that a directory has; nil if no such directory was imported.
func (t *Tx) Names(station string, kind customs.DirectoryKind, codes []string) (map[string]string, error) {
	var imported bool
	err := t.get(&imported, `SELECT EXISTS (SELECT 1 FROM directory WHERE station = ? AND kind = ?)`, station, kind)
	if err != nil || !imported || len(codes) == 0 {
		return nil, err
	}
	var entries []customs.DirectoryEntry
	err = t.all(&entries, `SELECT code, name FROM directory WHERE station = ? AND kind = ? AND code IN (?)`, station, kind, codes)
	names := map[string]string{}
	for _, entry := range entries {
		names[entry.Code] = entry.Name
	}
	return names, err
}
