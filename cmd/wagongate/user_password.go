package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/wagongate/wagongate/internal/access"
)

func newUserPasswdCommand() *cobra.Command {
	command := &cobra.Command{Use: "passwd LOGIN", Short: "Set a user's password and sign them out everywhere", Args: cobra.ExactArgs(1)}
	readPassword := addPasswordFlag(command)
	return usesAccounts(command, false, func(ctx context.Context, accounts *access.Accounts, args []string) error {
		user, err := accounts.User(ctx, args[0])
		if err != nil {
			return err
		}
		password, err := readPassword()
		if err == nil {
			_, err = accounts.Update(ctx, user.Login, access.Change{Password: &password})
		}
		if err == nil {
			fmt.Fprintf(command.OutOrStdout(), "changed the password of %s\n", user.Login)
		}
		return err
	})
}

// addPasswordFlag returns the function that gets a password. No flag takes one, since other users can see flags.
func addPasswordFlag(command *cobra.Command) func() (string, error) {
	fromStdin := command.Flags().Bool("password-stdin", false, "read the password from the first line of standard input")
	return func() (string, error) {
		if *fromStdin {
			return firstLine(command.InOrStdin())
		}
		if !term.IsTerminal(int(os.Stdin.Fd())) {
			return "", errors.New("there is no terminal to ask for the password at; use --password-stdin")
		}
		password, err := askUnseen(command, "Password: ")
		if err != nil {
			return "", err
		}
		again, err := askUnseen(command, "Again: ")
		if err == nil && again != password {
			err = errors.New("the two passwords differ")
		}
		return password, err
	}
}

func firstLine(input io.Reader) (string, error) {
	line, err := bufio.NewReader(io.LimitReader(input, 4096)).ReadString('\n')
	if err != nil && !errors.Is(err, io.EOF) {
		return "", err
	}
	return strings.TrimPrefix(strings.TrimRight(line, "\r\n"), "\uFEFF"), nil
}

// askUnseen puts the terminal's echo back even if the user interrupts it.
func askUnseen(command *cobra.Command, prompt string) (string, error) {
	terminal := int(os.Stdin.Fd())
	state, err := term.GetState(terminal)
	if err != nil {
		return "", err
	}
	fmt.Fprint(command.ErrOrStderr(), prompt)
	defer fmt.Fprintln(command.ErrOrStderr())
	var typed []byte
	done := make(chan error, 1)
	go func() {
		var err error
		typed, err = term.ReadPassword(terminal)
		done <- err
	}()
	select {
	case err := <-done:
		return string(typed), err
	case <-command.Context().Done():
		return "", errors.Join(errors.New("interrupted"), term.Restore(terminal, state))
	}
}
