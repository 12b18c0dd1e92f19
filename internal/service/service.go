// Package service knows the station and the post that the Debian package installs.
package service

import (
	"os"
	"os/user"
	"path/filepath"
	"strconv"

	"github.com/wagongate/wagongate/internal/config"
)

// program is where the package puts it. A build anywhere else never touches the services unasked.
const program = "/usr/bin/wagongate"

// Role is the part that a service plays.
type Role string

// The package has a service for each.
const (
	Station Role = "station"
	Post    Role = "post"
)

// Service is an installed station or post.
type Service struct {
	Role     Role
	Settings string // the path of its settings file
	UID      int
	group    string
}

// Find reports whether this is the package's program, and the package has such a service.
func Find(role Role) (Service, bool) {
	if self, _ := os.Executable(); role == "" || self != program {
		return Service{}, false
	}
	account, err := user.Lookup("wagongate-" + string(role))
	if err != nil {
		return Service{}, false
	}
	uid, err := strconv.Atoi(account.Uid)
	return Service{Role: role, Settings: "/etc/wagongate/" + string(role) + ".yaml", UID: uid, group: account.Gid}, err == nil && uid != 0
}

// Owns reports whether a command's --config and --data lead to a data folder that is, or will be, the service's.
func (s Service) Owns(settings, data string) bool {
	if data == "" && sameFile(settings, s.Settings) {
		return true
	}
	if data == "" {
		data = s.folderIn(settings)
	}
	return data != "" && nearestOwner(data) == s.UID
}

// folderIn leaves bad settings for the command to report.
func (s Service) folderIn(settings string) string {
	if s.Role == Post {
		post, _ := config.LoadPost(settings)
		return post.Data
	}
	station, _ := config.LoadStation(settings)
	return station.Data
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// nearestOwner returns who owns a folder or, if it is still to be made, the nearest one above it.
func nearestOwner(folder string) int {
	folder, _ = filepath.Abs(folder)
	for {
		if info, err := os.Stat(folder); err == nil {
			return owner(info)
		} else if folder == filepath.Dir(folder) {
			return -1
		}
		folder = filepath.Dir(folder)
	}
}
