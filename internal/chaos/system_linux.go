package chaos

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// roomy is a ceiling. A tmpfs takes only the memory that its files need.
const roomy = "size=8g"

func diesWithParent() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL, Setpgid: true}
}

func mountDisk(path string) error { return unix.Mount("tmpfs", path, "tmpfs", 0, roomy) }

func unmountDisk(path string) error { return unix.Unmount(path, unix.MNT_DETACH) }

func growDisk(path string) error { return unix.Mount("tmpfs", path, "tmpfs", unix.MS_REMOUNT, roomy) }

// shrinkDisk leaves no free block. It tries again if the files grow while it measures them.
func shrinkDisk(path string) error {
	for {
		var usage unix.Statfs_t
		if err := unix.Statfs(path, &usage); err != nil {
			return err
		}
		size := fmt.Sprint("nr_blocks=", max(usage.Blocks-usage.Bfree, 1))
		if err := unix.Mount("tmpfs", path, "tmpfs", unix.MS_REMOUNT, size); !errors.Is(err, unix.EINVAL) {
			return err
		}
	}
}

func limitFiles(pid int, limited bool) error {
	var limit unix.Rlimit
	err := unix.Prlimit(pid, unix.RLIMIT_FSIZE, nil, &limit)
	if limit.Cur = limit.Max; limited {
		limit.Cur = 0
	}
	if err == nil {
		err = unix.Prlimit(pid, unix.RLIMIT_FSIZE, &limit, nil)
	}
	if errors.Is(err, unix.ESRCH) {
		return nil
	}
	return err
}

// killFamily sends SIGKILL to a child of ours and to its children. Stopped first, it neither starts nor reaps any.
func killFamily(pid int) error {
	if err := unix.Kill(pid, unix.SIGSTOP); err != nil {
		return err
	}
	children, err := os.ReadFile(fmt.Sprintf("/proc/%d/task/%d/children", pid, pid))
	for child := range strings.FieldsSeq(string(children)) {
		if id, err := strconv.Atoi(child); err == nil {
			_ = unix.Kill(id, unix.SIGKILL)
		}
	}
	return errors.Join(err, unix.Kill(pid, unix.SIGKILL))
}
