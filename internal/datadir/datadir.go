// Package datadir names the folder in which wagongate keeps a user's data.
package datadir

import (
	"fmt"
	"os"
	"path/filepath"
)

// Default returns $WAGONGATE_HOME, or else "wagongate" in the user's data folder.
// It does not create the folder.
func Default() (string, error) {
	if dir := os.Getenv("WAGONGATE_HOME"); dir != "" {
		return dir, nil
	}
	for _, variable := range []string{"XDG_DATA_HOME", "LOCALAPPDATA"} {
		if dir := os.Getenv(variable); filepath.IsAbs(dir) {
			return filepath.Join(dir, "wagongate"), nil
		}
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("no data folder: set WAGONGATE_HOME: %w", err)
	}
	return filepath.Join(home, ".local", "share", "wagongate"), nil
}
