package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/audit"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
)

func init() { subcommands = append(subcommands, newVerifyCommand) }

func newVerifyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "verify [SIGNED_DOCUMENT...]",
		Short: "Check the station's log and its signed documents, and say where they break",
		Long: "Check the station's log and its signed documents, and say where they break. The station need not be running.\n" +
			"Given signed documents, check only those; with --key that needs no station. Exits with 1 if anything breaks.",
		Example: "  wagongate verify\n  wagongate verify --key station.pub transfer-list.signed.json",
	}
	keyPath := command.Flags().String("key", "", "`FILE` with the station's public key (default: the one in its data folder)")
	head := command.Flags().String("head", "", "the `HASH` that an earlier run printed, which the log must still hold")
	stationSettings, asJSON := addStationFlags(command), command.Flags().Bool("json", false, "print JSON")
	command.RunE = func(command *cobra.Command, files []string) error {
		settings, err := stationSettings()
		if err != nil {
			return err
		}
		report, err := verify(command, settings, *keyPath, *head, files)
		if err != nil {
			return err
		}
		if *asJSON {
			err = printJSON(command.OutOrStdout(), report)
		} else {
			err = printAudit(command.OutOrStdout(), report)
		}
		if err == nil && len(report.Breaks) > 0 {
			return errDifferences
		}
		return err
	}
	return command
}

func verify(command *cobra.Command, settings config.Station, keyPath, head string, files []string) (report audit.Report, err error) {
	place, err := station.RecordPlace(settings)
	if err != nil {
		return report, err
	}
	keyPath = cmp.Or(keyPath, filepath.Join(place.Folder, filepath.FromSlash(station.PublicKeyFile)))
	text, err := os.ReadFile(keyPath)
	if err != nil {
		return report, fmt.Errorf("no public key: %w", err)
	}
	key, err := ledger.ParsePublicKey(text)
	if err != nil {
		return report, fmt.Errorf("%s: %w", keyPath, err)
	}
	if len(files) > 0 {
		return verifyFiles(key, files)
	}
	db, err := place.OpenReadOnly(command.Context())
	if err != nil {
		return report, err
	}
	report, err = record.Read(command.Context(), db, func(tx *record.Tx) (audit.Report, error) { return audit.Run(tx, settings.Name, key, head) })
	return report, errors.Join(err, db.Close())
}

func verifyFiles(key ledger.PublicKey, files []string) (audit.Report, error) {
	report := audit.Report{Key: key.Fingerprint(), Documents: len(files), Breaks: []audit.Break{}}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			return report, err
		}
		var signed ledger.Signed
		if err := json.Unmarshal(text, &signed); err != nil || len(signed.Signature) == 0 {
			return report, fmt.Errorf("%s is not a signed document; a PDF is only a print of one", file)
		}
		if err := key.Check(signed); err != nil {
			report.Breaks = append(report.Breaks, audit.Break{Where: file, Cause: err.Error()})
		}
	}
	return report, nil
}

func printAudit(w io.Writer, report audit.Report) error {
	rows := [][]any{{"Key", report.Key}, {"Documents", report.Documents}}
	if report.Head != "" {
		rows = append(rows, []any{"Log entries", report.Entries}, []any{"Head", report.Head})
	}
	if err := printRows(w, rows); err != nil || len(report.Breaks) == 0 {
		fmt.Fprintln(w, "\nAll is as it was signed.")
		return err
	}
	rows = [][]any{{"BROKEN AT", "CAUSE"}}
	for _, broken := range report.Breaks {
		rows = append(rows, []any{broken.Where, broken.Cause})
	}
	fmt.Fprintln(w)
	return printRows(w, rows)
}
