package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/service"
)

const roleAnnotation = "role"

// worksOn marks a command as using the data folder of a station or a post.
func worksOn(command *cobra.Command, role service.Role) {
	command.Annotations = map[string]string{roleAnnotation: string(role)}
}

// joinService makes the Debian package's program work on the machine's own station or post, as its account.
func joinService(command *cobra.Command, _ []string) error {
	installed, found := service.Find(service.Role(command.Annotations[roleAnnotation]))
	if !found {
		return nil
	}
	settings, data := command.Flags().Lookup("config"), command.Flags().Lookup("data")
	if !settings.Changed && !data.Changed && os.Getenv("WAGONGATE_HOME") == "" {
		if user := os.Geteuid(); user != 0 && user != installed.UID {
			warn(command.ErrOrStderr(), fmt.Sprintf("using a data folder of your own; use sudo for this machine's %s", installed.Role))
			return nil
		}
		if err := command.Flags().Set("config", installed.Settings); err != nil {
			return err
		}
	}
	if os.Geteuid() == 0 && installed.Owns(settings.Value.String(), data.Value.String()) {
		return installed.Become()
	}
	return nil
}
