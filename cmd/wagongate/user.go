package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/station"
)

func init() { subcommands = append(subcommands, newUserCommand) }

func newUserCommand() *cobra.Command {
	command := commandGroup("user", "Manage the accounts of the web desk, whether or not the station is running")
	command.Long = command.Short + ".\nThe roles are " + access.JoinRoles(access.Roles()) + "."
	command.Example = "  wagongate user add admin --role admin\n  wagongate user add office-1 --role operator,agent --name \"Day shift\""
	command.AddCommand(newUserAddCommand(), newUserListCommand(), newUserPasswdCommand(), newUserRolesCommand(),
		newUserSwitchCommand("disable", "Sign a user out everywhere and stop their password and tokens from working", true),
		newUserSwitchCommand("enable", "Let a disabled user in again", false), newUserTokenCommand())
	return command
}

// commandGroup makes a mistyped subcommand an error, which cobra does only for the root.
func commandGroup(name, short string) *cobra.Command {
	help := func(command *cobra.Command, _ []string) error { return command.Help() }
	return &cobra.Command{Use: name, Short: short, Args: cobra.NoArgs, RunE: help}
}

type accountWork func(ctx context.Context, accounts *access.Accounts, args []string) error

// usesAccounts gives a command the station's flags and runs work on that station's accounts.
// Only the command that can come before the station's first run may create the data folder.
func usesAccounts(command *cobra.Command, mayCreate bool, work accountWork) *cobra.Command {
	stationSettings := addStationFlags(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		settings, err := stationSettings()
		if err != nil {
			return err
		}
		place, err := station.RecordPlace(settings)
		if err != nil {
			return err
		}
		if mayCreate {
			err = os.MkdirAll(place.Folder, 0o750)
		} else {
			_, err = os.Stat(place.Folder)
		}
		if err != nil {
			return fmt.Errorf("cannot use the data folder: %w", err)
		}
		db, err := place.Open(command.Context())
		if err != nil {
			return err
		}
		return errors.Join(work(command.Context(), access.New(db, settings.Name, time.Now), args), db.Close())
	}
	return command
}

func newUserAddCommand() *cobra.Command {
	command := &cobra.Command{Use: "add LOGIN --role ROLE[,ROLE...]", Short: "Add a user", Args: cobra.ExactArgs(1)}
	name := command.Flags().String("name", "", "the `NAME` shown on pages and documents (default: the login)")
	roles := command.Flags().StringSlice("role", nil, "`ROLES` out of "+access.JoinRoles(access.Roles()))
	readPassword := addPasswordFlag(command)
	return usesAccounts(command, true, func(ctx context.Context, accounts *access.Accounts, args []string) error {
		user := access.User{Login: args[0], Name: *name, Roles: rolesIn(*roles)}
		// Before the password, so that nobody types it twice for nothing.
		if err := user.Check(); err != nil {
			return err
		}
		password, err := readPassword()
		if err == nil {
			user, err = accounts.Add(ctx, user, password)
		}
		if err == nil {
			fmt.Fprintf(command.OutOrStdout(), "added %s as %s\n", user.Login, access.JoinRoles(user.Roles))
		}
		return err
	})
}

func rolesIn(args []string) []access.Role {
	roles := []access.Role{}
	for _, arg := range args {
		roles = append(roles, access.SplitRoles(arg)...)
	}
	return roles
}

func newUserListCommand() *cobra.Command {
	command := &cobra.Command{Use: "list", Short: "List the users", Args: cobra.NoArgs}
	asJSON := command.Flags().Bool("json", false, "print JSON")
	return usesAccounts(command, false, func(ctx context.Context, accounts *access.Accounts, _ []string) error {
		users, err := accounts.Users(ctx)
		if err != nil {
			return err
		} else if *asJSON {
			return printJSON(command.OutOrStdout(), map[string]any{"users": users})
		}
		table := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "LOGIN\tNAME\tROLES\tSTATE")
		for _, user := range users {
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", user.Login, user.Name, access.JoinRoles(user.Roles), accountState(user))
		}
		return table.Flush()
	})
}

func accountState(user access.User) string {
	if user.Disabled {
		return "disabled"
	}
	return "enabled"
}

func newUserRolesCommand() *cobra.Command {
	command := &cobra.Command{Use: "roles LOGIN ROLE...", Short: "Replace a user's roles", Args: cobra.MinimumNArgs(2)}
	return usesAccounts(command, false, func(ctx context.Context, accounts *access.Accounts, args []string) error {
		user, err := accounts.Update(ctx, args[0], access.Change{Roles: rolesIn(args[1:])})
		if err == nil {
			fmt.Fprintf(command.OutOrStdout(), "%s is now %s\n", user.Login, access.JoinRoles(user.Roles))
		}
		return err
	})
}

func newUserSwitchCommand(name, short string, disabled bool) *cobra.Command {
	command := &cobra.Command{Use: name + " LOGIN", Short: short, Args: cobra.ExactArgs(1)}
	return usesAccounts(command, false, func(ctx context.Context, accounts *access.Accounts, args []string) error {
		user, err := accounts.Update(ctx, args[0], access.Change{Disabled: &disabled})
		if err == nil {
			fmt.Fprintf(command.OutOrStdout(), "%s is now %s\n", user.Login, accountState(user))
		}
		return err
	})
}
