//go:build !cgo

package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

// A build without cgo keeps the camera commands, so that they can say what they need.
func init() {
	for _, name := range []string{"read", "scan", "capture", "demo", "doctor"} {
		subcommands = append(subcommands, func() *cobra.Command {
			return &cobra.Command{
				Use:                name,
				Short:              "Not in this station-only build",
				DisableFlagParsing: true,
				RunE: func(*cobra.Command, []string) error {
					return fmt.Errorf("%s needs the full build, with cgo, OpenCV and Tesseract: run `make build` on Linux", name)
				},
			}
		})
	}
}
