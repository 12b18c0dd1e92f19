package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/simulator"
	"github.com/wagongate/wagongate/rail"
)

func init() { subcommands = append(subcommands, newSimulateDeviceCommand) }

func newSimulateDeviceCommand() *cobra.Command {
	var port uint16
	var protocol string
	command := &cobra.Command{
		Use:   "simulate-device beam|wheels|rfid|scale|thermal",
		Short: "Run a simulated track device on a loopback port",
		Long: "Run a simulated track device on 127.0.0.1 until interrupted, and print the settings that reach it.\n" +
			"The same five vehicles pass at 15 km/h on every minute of the clock, so several simulators agree.",
		Example: "  wagongate simulate-device scale --protocol tenso-m --port 4001",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			device := config.Device{Address: fmt.Sprintf("tcp://127.0.0.1:%d", port), Protocol: protocol}
			return simulateDevice(command.Context(), command.OutOrStdout(), args[0], device)
		},
	}
	command.Flags().Uint16Var(&port, "port", 0, "the TCP port to listen on (default any that is free)")
	command.Flags().StringVar(&protocol, "protocol", "", "as in the post's settings (default lines, or toledo for a scale and pgm for a thermal camera)")
	return command
}

func simulateDevice(ctx context.Context, stdout io.Writer, kind string, device config.Device) error {
	settings, further, err := simulatedSettings(kind, device)
	if err != nil {
		return err
	}
	rig, err := simulator.Listen(settings)
	if err != nil {
		return err
	}
	if err := rig.Settings.Check(); err != nil {
		return errors.Join(err, rig.Close())
	}
	if device.Protocol != "" {
		further += "    protocol: " + device.Protocol + "\n"
	}
	fmt.Fprintf(stdout, "devices:\n  %s:\n    address: %s\n%s", kind, rig.Devices[kind].Address(), further)
	rig.Play(trainEveryMinute())
	rig.Run(ctx, time.Now)
	return rig.Close()
}

// simulatedSettings also returns the lines that a post's settings need beside the address.
func simulatedSettings(kind string, device config.Device) (config.Devices, string, error) {
	const spacing, platform = 0.15, 13.5
	switch kind {
	case "beam":
		return config.Devices{Beam: &config.Beam{Device: device}}, "", nil
	case "wheels":
		return config.Devices{Wheels: &config.Wheels{Device: device, Spacing: spacing}}, fmt.Sprintln("    spacing_m:", spacing), nil
	case "rfid":
		return config.Devices{RFID: &device}, "", nil
	case "scale":
		return config.Devices{Scale: &config.Scale{Device: device, Length: platform}}, fmt.Sprintln("    length_m:", platform), nil
	case "thermal":
		return config.Devices{Thermal: &config.Thermal{Device: device}}, "", nil
	}
	return config.Devices{}, "", fmt.Errorf("no device is called %q: choose beam, wheels, rfid, scale or thermal", kind)
}

func trainEveryMinute() *simulator.Train {
	const metresPerSecond, runUp = 15 / 3.6, 5
	vehicles := []simulator.Vehicle{
		{Axles: 6, Tag: "12254413", GrossKg: 126000},
		{Tag: "67815944", GrossKg: 92400},
		{Tag: "218124712173", GrossKg: 64200},
		{GrossKg: 23600},
		{Axles: 8, Tag: "58315946", GrossKg: 168000, Tank: true, FillPercent: 70},
	}
	return simulator.Moving(rail.Right, vehicles, func(at time.Time) float64 {
		return metresPerSecond*at.Sub(at.Truncate(time.Minute)).Seconds() - runUp
	})
}
