package trust

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
)

const registerFolder = "enrolled"

// Members returns all who were ever enrolled, by name. With an error it still returns those that it could read.
func (k Keys) Members() ([]bus.Member, error) {
	members := []bus.Member{}
	entries, err := os.ReadDir(k.path(registerFolder))
	if errors.Is(err, fs.ErrNotExist) {
		return members, nil
	}
	for _, entry := range entries {
		if name, found := strings.CutSuffix(entry.Name(), ".json"); found && bus.CheckName(name) == nil {
			member, readErr := k.member(name)
			if err = errors.Join(err, readErr); readErr == nil {
				members = append(members, member)
			}
		}
	}
	return members, err
}

func (k Keys) member(name string) (member bus.Member, err error) {
	if err := bus.CheckName(name); err != nil {
		return member, err
	}
	path := k.path(registerFolder, name+".json")
	text, err := os.ReadFile(path)
	if err != nil {
		return member, err
	}
	if json.Unmarshal(text, &member) != nil || member.Name != name || member.Role != bus.RolePost && member.Role != bus.RoleSystem {
		return member, fmt.Errorf("%s is damaged; enrol %s again with --replace", path, name)
	}
	return member, nil
}

func (k Keys) save(member bus.Member) error {
	text, err := json.MarshalIndent(member, "", "  ")
	if err != nil {
		return err
	}
	return place(k.path(registerFolder, member.Name+".json"), append(text, '\n'), 0o644, os.Rename)
}

// Enrol gives the credentials a key, writes them to path and only then admits them. Unless
// told to replace, it refuses a name that is in force and a path that exists.
func (k Keys) Enrol(credentials bus.Credentials, path string, replace bool, now time.Time) (bus.Member, error) {
	member := bus.Member{Name: credentials.Name, Role: credentials.Role, EnrolledAt: now.UTC().Truncate(time.Second)}
	err := errors.Join(bus.CheckName(member.Name), credentials.URL.Check())
	if err != nil {
		return member, err
	}
	if !replace {
		if before, err := k.member(member.Name); !errors.Is(err, fs.ErrNotExist) && !before.Revoked() {
			return member, fmt.Errorf("%s is enrolled already; --replace makes new credentials and ends the old", member.Name)
		}
		if _, err := os.Lstat(path); err == nil {
			return member, fmt.Errorf("%s exists; --replace overwrites it", path)
		}
	}
	if member.Key, err = writeCredentials(credentials, path); err != nil {
		return member, err
	}
	return member, k.save(member)
}

func writeCredentials(credentials bus.Credentials, path string) (key string, err error) {
	if key, err = credentials.NewKey(); err != nil {
		return "", err
	}
	text, err := credentials.File()
	if err != nil {
		return "", err
	}
	// Renaming would replace a device or a link instead of writing to it.
	if there, err := os.Lstat(path); err == nil && !there.Mode().IsRegular() {
		return "", fmt.Errorf("%s is not an ordinary file", path)
	}
	return key, place(path, text, 0o600, os.Rename)
}

// Revoke ends a member's credentials. Doing it again changes nothing.
func (k Keys) Revoke(name string, now time.Time) (bus.Member, error) {
	member, err := k.member(name)
	if errors.Is(err, fs.ErrNotExist) {
		return member, fmt.Errorf("%s is not enrolled at the station in %s", name, k)
	} else if err != nil || member.Revoked() {
		return member, err
	}
	member.RevokedAt = now.UTC().Truncate(time.Second)
	return member, k.save(member)
}
