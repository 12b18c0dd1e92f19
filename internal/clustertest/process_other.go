//go:build !linux

package clustertest

import "syscall"

const quit = syscall.SIGKILL

func unprivileged() *syscall.SysProcAttr { return nil }

func handOver(...string) error { return nil }
