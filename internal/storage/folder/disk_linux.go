package folder

import (
	"os"

	"golang.org/x/sys/unix"
)

// canSyncDisk admits only file systems on which syncfs promises as much as an fsync of every file.
func canSyncDisk(within *os.File) bool {
	var disk unix.Statfs_t
	if unix.Fstatfs(int(within.Fd()), &disk) != nil {
		return false
	}
	kind := uint32(disk.Type)
	return kind == unix.EXT4_SUPER_MAGIC || kind == unix.XFS_SUPER_MAGIC || kind == unix.BTRFS_SUPER_MAGIC
}

func syncDisk(within *os.File) error {
	if err := unix.Syncfs(int(within.Fd())); err != nil {
		return os.NewSyscallError("syncfs", err)
	}
	// Without a journal, ext4 writes the last of its metadata after syncfs has flushed the disk's cache.
	return within.Sync()
}
