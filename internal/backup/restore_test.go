package backup_test

import (
	"archive/tar"
	"bytes"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/backup"
)

type entry struct {
	tar.Header
	content []byte
}

func entriesOf(t *testing.T, archive []byte) (entries []entry) {
	reader := tar.NewReader(bytes.NewReader(archive))
	for header, err := reader.Next(); err == nil; header, err = reader.Next() {
		content, err := io.ReadAll(reader)
		must(t, err)
		entries = append(entries, entry{*header, content})
	}
	return entries
}

func archiveOf(t *testing.T, entries []entry) []byte {
	var archive bytes.Buffer
	writer := tar.NewWriter(&archive)
	for _, e := range entries {
		e.Size = int64(len(e.content))
		must(t, writer.WriteHeader(&e.Header))
		_, err := writer.Write(e.content)
		must(t, err)
	}
	must(t, writer.Close())
	return archive.Bytes()
}

func TestABadBackupIsRefusedAndLeavesNothing(t *testing.T) {
	place, target := newPlace(t), filepath.Join(t.TempDir(), "station.tar")
	start(t, place)
	_, err := backup.Take(t.Context(), place, target)
	must(t, err)
	whole, err := os.ReadFile(target)
	must(t, err)
	good, into := entriesOf(t, whole), newPlace(t)
	around := filepath.Dir(into.Folder)
	with := func(header tar.Header) []byte {
		return archiveOf(t, slices.Insert(slices.Clone(good), 2, entry{Header: header}))
	}
	const foreign = "no backup of wagongate's would"
	for i, bad := range []struct {
		cause   string
		archive []byte
	}{
		{"not a backup", nil},
		{"not a backup", bytes.Repeat([]byte("hello "), 1000)},
		{"cut short", whole[:len(whole)/2]},
		{"cut short", archiveOf(t, good[:len(good)-1])},
		{"newer release", bytes.Replace(whole, []byte(`"layout":1`), []byte(`"layout":2`), 1)},
		{"newer release", archiveOf(t, []entry{{good[0].Header, []byte(`{"layout": 1, "format": 9999}`)}})},
		{`"files/keys/station.key" is not as its manifest`, bytes.Replace(whole, []byte("PRIVATE KEY"), []byte("PRIVATE KEZ"), 1)},
		{"not as its manifest", archiveOf(t, slices.Delete(slices.Clone(good), 2, 3))},
		{"not as its manifest", with(tar.Header{Name: "files/added"})},
		{foreign, with(tar.Header{Name: "files/../../../escaped"})},
		{foreign, with(tar.Header{Name: filepath.Join(around, "escaped")})},
		{foreign, with(tar.Header{Name: "files/" + filepath.Join(around, "escaped")})},
		{foreign, with(tar.Header{Name: `files/..\..\escaped`})},
		{foreign, with(tar.Header{Name: "files/station.db-wal"})},
		{foreign, with(tar.Header{Name: "files/link", Typeflag: tar.TypeSymlink, Linkname: around})},
		{foreign, with(tar.Header{Name: "files/link", Typeflag: tar.TypeLink, Linkname: target})},
	} {
		if _, err := backup.Restore(t.Context(), bytes.NewReader(bad.archive), into); err == nil || !strings.Contains(err.Error(), bad.cause) {
			t.Errorf("%d: got %v, want %q", i, err, bad.cause)
		}
		must(t, filepath.WalkDir(around, func(path string, _ fs.DirEntry, err error) error {
			if path != around && path != into.Folder && filepath.Base(path) != "lock" {
				t.Errorf("%d left %s", i, path)
			}
			return err
		}))
	}
	_, err = backup.Restore(t.Context(), bytes.NewReader(whole), into)
	must(t, err)
}
