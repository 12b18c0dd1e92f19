package clustertest

import (
	"errors"
	"os"
	"syscall"
)

const (
	nobody = 65534
	// quit is PostgreSQL's immediate shutdown.
	quit = syscall.SIGQUIT
)

// unprivileged also ends the process if its parent dies first. PostgreSQL refuses to run as root.
func unprivileged() *syscall.SysProcAttr {
	attributes := &syscall.SysProcAttr{Pdeathsig: quit}
	if os.Geteuid() == 0 {
		attributes.Credential = &syscall.Credential{Uid: nobody, Gid: nobody}
	}
	return attributes
}

func handOver(paths ...string) (err error) {
	for _, path := range paths {
		if os.Geteuid() == 0 {
			err = errors.Join(err, os.Chown(path, nobody, nobody))
		}
	}
	return err
}
