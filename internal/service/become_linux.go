package service

import (
	"fmt"
	"os"
	"strconv"
	"syscall"
)

// Become runs root's command again as the service's account, so that all it writes stays the service's.
// It keeps root's right to the files that the command names, such as a list in a home folder.
// It returns only on failure.
func (s Service) Become() error {
	const setpriv = "/usr/bin/setpriv"
	args := []string{
		setpriv, "--reuid", strconv.Itoa(s.UID), "--regid", s.group, "--init-groups",
		"--inh-caps", "+dac_override", "--ambient-caps", "+dac_override", "--", program,
	}
	err := syscall.Exec(setpriv, append(args, os.Args[1:]...), os.Environ())
	return fmt.Errorf("cannot run as wagongate-%s: %s: %w", s.Role, setpriv, err)
}

func owner(info os.FileInfo) int {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok {
		return int(stat.Uid)
	}
	return -1
}
