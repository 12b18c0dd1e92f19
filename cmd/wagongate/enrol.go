package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/trust"
)

func init() {
	subcommands = append(subcommands, newEnrolCommand, newRevokeCommand, newEnrolledCommand)
}

const clusterStep = `this takes effect only once the NATS cluster has loaded the output of "wagongate enrolled --nats-config"`

// enrolment is what the flags of enrol ask for.
type enrolment struct {
	output, url             string
	system, replace, asJSON bool
}

func newEnrolCommand() *cobra.Command {
	command := &cobra.Command{
		Use: "enrol POST", Aliases: []string{"enroll"}, Args: cobra.ExactArgs(1),
		Short: "Write the credentials with which a post, or one of the station's own systems, reaches the station",
		Long: "Write the credentials with which a post, or one of the station's own systems, reaches the station.\n" +
			"Run it at the station, as its system user, whether or not it is running.",
		Example: "  wagongate enrol north\n  wagongate enrol asoup --system",
	}
	var e enrolment
	flags := command.Flags()
	flags.StringVar(&e.output, "output", "", "the `FILE` to write (default: POST.creds)")
	flags.StringVar(&e.url, "station-url", "", "`URL` at which it reaches the station, such as tls://192.0.2.1:4222 (default: where the station listens)")
	flags.BoolVar(&e.system, "system", false, "enrol a system that sends lists, waybills and answers, and reads train and desk events")
	flags.BoolVar(&e.replace, "replace", false, "end the name's present credentials, and overwrite the file")
	flags.BoolVar(&e.asJSON, "json", false, "print JSON")
	return usesKeys(command, e.run)
}

func (e *enrolment) run(command *cobra.Command, settings config.Station, keys trust.Keys, args []string) error {
	if err := bus.CheckName(args[0]); err != nil {
		return err
	}
	credentials, err := e.credentials(command, settings, keys, args[0])
	if err != nil {
		return err
	}
	path := cmp.Or(e.output, args[0]+".creds")
	member, err := keys.Enrol(credentials, path, e.replace, time.Now())
	if err != nil {
		return err
	} else if e.asJSON {
		return printJSON(command.OutOrStdout(), map[string]any{"file": path, "url": credentials.URL, "enrolled": member})
	}
	fmt.Fprintf(command.OutOrStdout(), "Enrolled %s %s at station %s, %s.\nMove %s to it, keep the file secret, and name it with --credentials or station.credentials.\n",
		member.Role, member.Name, settings.Name, credentials.URL, plainText(path))
	return nil
}

func (e *enrolment) credentials(command *cobra.Command, settings config.Station, keys trust.Keys, name string) (bus.Credentials, error) {
	role := bus.RolePost
	if e.system {
		role = bus.RoleSystem
	}
	if cluster := settings.NATS.Cluster; cluster.URL != "" {
		warn(command.ErrOrStderr(), clusterStep)
		credentials := bus.Credentials{Station: settings.Name, Role: role, Name: name, URL: cmp.Or(bus.URL(e.url), cluster.URL)}
		return credentials, credentials.TrustFile(cluster.CA)
	}
	url, secured := keys.BrokerURL(settings)
	if !secured {
		warn(command.ErrOrStderr(), "with these settings the station asks for no credentials and cannot take them; "+
			"give enrol the same --config as serve, and set nats.listen to the station's network address")
	}
	authority, err := keys.Authority(settings.Name)
	if err != nil {
		return bus.Credentials{}, err
	}
	return authority.Credentials(settings.Name, role, name, cmp.Or(bus.URL(e.url), url)), nil
}

func newRevokeCommand() *cobra.Command {
	command := &cobra.Command{Use: "revoke POST", Short: "End the credentials of a post or a system, and cut its connection", Args: cobra.ExactArgs(1)}
	return usesKeys(command, func(command *cobra.Command, settings config.Station, keys trust.Keys, args []string) error {
		member, err := keys.Revoke(args[0], time.Now())
		if err != nil {
			return err
		}
		if settings.NATS.URL != "" {
			warn(command.ErrOrStderr(), clusterStep)
		}
		fmt.Fprintf(command.OutOrStdout(), "Revoked %s %s.\n", member.Role, member.Name)
		return nil
	})
}

func newEnrolledCommand() *cobra.Command {
	command := &cobra.Command{Use: "enrolled", Short: "List the enrolled posts and systems", Args: cobra.NoArgs}
	asJSON := command.Flags().Bool("json", false, "print JSON")
	forCluster := command.Flags().Bool("nats-config", false, "print their accounts and permissions for an external NATS cluster")
	return usesKeys(command, func(command *cobra.Command, settings config.Station, keys trust.Keys, _ []string) error {
		_, missing := os.Stat(string(keys))
		members, err := keys.Members()
		switch err := errors.Join(missing, err); {
		case err != nil:
			return err
		case *forCluster:
			return bus.WriteAccounts(command.OutOrStdout(), bus.Subjects(settings.Name), members)
		case *asJSON:
			return printJSON(command.OutOrStdout(), map[string]any{"enrolled": members})
		}
		rows := [][]any{{"NAME", "ROLE", "ENROLLED (UTC)", "REVOKED (UTC)"}}
		for _, member := range members {
			revoked := ""
			if member.Revoked() {
				revoked = member.RevokedAt.Format(time.DateTime)
			}
			rows = append(rows, []any{member.Name, member.Role, member.EnrolledAt.Format(time.DateTime), revoked})
		}
		return printRows(command.OutOrStdout(), rows)
	})
}

func usesKeys(command *cobra.Command, work func(*cobra.Command, config.Station, trust.Keys, []string) error) *cobra.Command {
	stationSettings := addStationFlags(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		settings, err := stationSettings()
		if err != nil {
			return err
		}
		folder, err := settings.Folder()
		if err != nil {
			return err
		}
		return work(command, settings, trust.Keys(folder), args)
	}
	return command
}
