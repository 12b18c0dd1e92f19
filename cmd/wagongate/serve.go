package main

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/service"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/web"
)

func init() { subcommands = append(subcommands, newServeCommand) }

// systemClock is replaced only in a build with the tag chaos.
var systemClock = time.Now

func newServeCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "serve",
		Short:   "Run the station: receive passages and natural lists, reconcile and store them, and serve the web desk",
		Example: "  wagongate serve\n  wagongate serve --data /srv/wagongate --listen 192.168.1.10:4222 --web 192.168.1.10:8080",
		Args:    cobra.NoArgs,
	}
	stationSettings := addStationFlags(command)
	command.Flags().String("listen", config.DefaultStation().NATS.Listen, "`HOST:PORT` of the station's NATS server")
	command.Flags().String("web", config.DefaultStation().Web.Listen, "`HOST:PORT` of the web desk and the API")
	command.Flags().String("nats-security", string(config.SecurityAuto), "`WHEN` NATS asks for TLS and credentials: auto (beyond loopback), required or none")
	command.Flags().String("web-security", string(config.SecurityAuto), "`WHEN` the web desk uses HTTPS: auto (beyond loopback), required or none")
	command.RunE = func(command *cobra.Command, _ []string) error {
		settings, err := stationSettings()
		if err != nil {
			return err
		}
		overrideSetting(command, "listen", &settings.NATS.Listen)
		overrideSetting(command, "web", &settings.Web.Listen)
		overrideSetting(command, "nats-security", &settings.NATS.Security)
		overrideSetting(command, "web-security", &settings.Web.Security)
		go keepMemoryLow(command.Context())
		log := newLogger(command.ErrOrStderr(), settings.Log)
		running, err := station.Start(command.Context(), settings, station.Options{Log: log, Now: systemClock})
		if err != nil {
			return err
		}
		err = serveDesk(command.Context(), running, settings, log)
		if err := errors.Join(err, running.Close()); err != nil {
			return err
		}
		log.Info("station stopped")
		return nil
	}
	return command
}

// serveDesk returns when ctx ends.
func serveDesk(ctx context.Context, running *station.Station, settings config.Station, log *slog.Logger) error {
	options := web.Options{Log: log}
	defer addPhotoReader(&options)()
	desk, err := web.Start(running, settings, options)
	if err != nil {
		return err
	}
	if users, err := desk.Accounts().Users(ctx); err == nil && len(users) == 0 {
		log.Warn("nobody can sign in yet; add a user, with the same --config or --data", "command", "wagongate user add admin --role admin")
	}
	<-ctx.Done()
	return desk.Close()
}

// addStationFlags adds the flags that name a station's record, and returns the
// function that resolves the settings once the flags are parsed.
func addStationFlags(command *cobra.Command) func() (config.Station, error) {
	worksOn(command, service.Station)
	flags := command.Flags()
	path := flags.String("config", "", "`FILE` with the station's settings")
	flags.String("data", "", "the station's data `FOLDER` (default: \"station\" in the user's wagongate folder)")
	return func() (config.Station, error) {
		settings, err := config.LoadStation(*path)
		overrideSetting(command, "data", &settings.Data)
		return settings, err
	}
}

// overrideSetting lets a flag overrule the settings file, but only if it was given.
func overrideSetting[T ~string](command *cobra.Command, name string, setting *T) {
	if flag := command.Flags().Lookup(name); flag.Changed {
		*setting = T(flag.Value.String())
	}
}
