package cameratest

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Processes returns the command lines, by process ID, of those that name a folder or work in it.
// It finds none without /proc.
func Processes(folder string) map[int]string {
	found := map[int]string{}
	paths, _ := filepath.Glob("/proc/[0-9]*") // the pattern is well formed
	for _, path := range paths {
		arguments, _ := os.ReadFile(path + "/cmdline")
		working, _ := os.Readlink(path + "/cwd")
		if pid, err := strconv.Atoi(filepath.Base(path)); err == nil && strings.Contains(string(arguments)+working, folder) {
			found[pid] = strings.ReplaceAll(string(arguments), "\x00", " ")
		}
	}
	return found
}
