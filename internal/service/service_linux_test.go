package service

import (
	"os"
	"path/filepath"
	"testing"
)

func TestOnlyThePackagesProgramFindsAService(t *testing.T) {
	if found, ok := Find(Station); ok {
		t.Errorf("a test found %v", found)
	}
}

func TestAFolderIsTheServicesByItsSettingsOrItsOwner(t *testing.T) {
	dir := t.TempDir()
	packaged, other := filepath.Join(dir, "packaged.yaml"), filepath.Join(dir, "other.yaml")
	for _, path := range []string{packaged, other} {
		if err := os.WriteFile(path, []byte("data: not/yet/made\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, role := range []Role{Station, Post} {
		owner := Service{Role: role, Settings: packaged, UID: os.Geteuid()}
		stranger := Service{Role: role, Settings: packaged, UID: os.Geteuid() + 1}
		for _, c := range []struct {
			service        Service
			settings, data string
			want           bool
		}{
			{stranger, dir + "/./packaged.yaml", "", true},
			{stranger, packaged, dir, false},
			{stranger, other, "", false},
			{owner, other, "", true},
			{owner, "", dir, true},
			{owner, "", "", false},
		} {
			if got := c.service.Owns(c.settings, c.data); got != c.want {
				t.Errorf("%+v: got %v", c, got)
			}
		}
	}
}
