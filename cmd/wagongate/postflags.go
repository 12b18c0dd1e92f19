package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/service"
)

// addPostFlags adds the flags of a post, and returns the function that resolves
// its settings once the flags are parsed: the defaults, then the file, then the flags.
func addPostFlags(command *cobra.Command) func() (config.Post, error) {
	worksOn(command, service.Post)
	flags := command.Flags()
	path := flags.String("config", "", "`FILE` with the post's settings")
	flags.String("name", config.DefaultPost().Name, "this post's `NAME`")
	flags.String("data", "", "the post's data `FOLDER` (default: \"post\" in the user's wagongate folder)")
	overrideLink := addLinkFlags(command)
	return func() (config.Post, error) {
		settings, err := config.LoadPost(*path)
		if err != nil {
			return settings, err
		}
		overrideSetting(command, "name", &settings.Name)
		overrideSetting(command, "data", &settings.Data)
		overrideLink(&settings.Station)
		settings, err = settings.Enrolled()
		return settings, cmp.Or(err, settings.Check())
	}
}

// addLinkFlags adds the flags that say how to reach a station, and returns the function that applies them.
func addLinkFlags(command *cobra.Command) func(*config.Link) {
	defaults := config.DefaultPost().Station
	// A plain string, checked later: cobra would quote a bad value, password and all.
	command.Flags().String("station-url", defaults.URL.String(), "`URL` of the station's NATS server")
	command.Flags().String("station-name", defaults.Name, "the station's `NAME`, as in its settings")
	command.Flags().String("credentials", "", "the `FILE` from wagongate enrol, which also gives the names and the URL")
	return func(link *config.Link) {
		overrideSetting(command, "credentials", &link.Credentials)
		overrideSetting(command, "station-url", &link.URL)
		overrideSetting(command, "station-name", &link.Name)
	}
}
