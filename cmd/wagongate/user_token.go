package main

import (
	"context"
	"fmt"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/access"
)

func newUserTokenCommand() *cobra.Command {
	command := commandGroup("token", "Manage the API tokens with which programs act as a user")
	command.AddCommand(newTokenAddCommand(), newTokenListCommand(), newTokenRevokeCommand())
	return command
}

func newTokenAddCommand() *cobra.Command {
	command := &cobra.Command{Use: "add LOGIN NAME", Short: "Make a token and print it, this once", Args: cobra.ExactArgs(2)}
	return usesAccounts(command, false, func(ctx context.Context, accounts *access.Accounts, args []string) error {
		token, err := accounts.AddToken(ctx, args[0], args[1])
		if err == nil {
			fmt.Fprintln(command.OutOrStdout(), token.Secret)
		}
		return err
	})
}

func newTokenListCommand() *cobra.Command {
	command := &cobra.Command{Use: "list LOGIN", Short: "List a user's tokens", Args: cobra.ExactArgs(1)}
	asJSON := command.Flags().Bool("json", false, "print JSON")
	return usesAccounts(command, false, func(ctx context.Context, accounts *access.Accounts, args []string) error {
		tokens, err := accounts.Tokens(ctx, args[0])
		if err != nil {
			return err
		} else if *asJSON {
			return printJSON(command.OutOrStdout(), map[string]any{"tokens": tokens})
		}
		table := tabwriter.NewWriter(command.OutOrStdout(), 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "ID\tNAME\tMADE (UTC)\tLAST USED (UTC)")
		for _, token := range tokens {
			used := "never"
			if !token.UsedAt.IsZero() {
				used = token.UsedAt.Format(time.DateTime)
			}
			fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", token.ID, token.Name, token.CreatedAt.Format(time.DateTime), used)
		}
		return table.Flush()
	})
}

func newTokenRevokeCommand() *cobra.Command {
	command := &cobra.Command{Use: "revoke LOGIN NAME", Short: "Revoke a token, given by its name or ID", Args: cobra.ExactArgs(2)}
	return usesAccounts(command, false, func(ctx context.Context, accounts *access.Accounts, args []string) error {
		err := accounts.RevokeToken(ctx, args[0], args[1])
		if err == nil {
			fmt.Fprintln(command.OutOrStdout(), "revoked")
		}
		return err
	})
}
