package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/sim"
)

func init() { subcommands = append(subcommands, newSimulateCommand) }

// simulateFlags is the options, and the flags that do not fill them directly.
type simulateFlags struct {
	sim.Options
	out          string
	kinds, plant []string
}

func newSimulateCommand() *cobra.Command {
	f := simulateFlags{Options: sim.Options{}.WithDefaults()}
	command := &cobra.Command{
		Use:   "simulate --out DIR",
		Short: "Render a train from both sides, with its natural list and the ground truth",
		Long: "Render a seeded train as two trackside cameras see it, and write a.mp4, b.mp4,\n" +
			"list.txt and truth.json to DIR. The same flags give the same scene. Needs ffmpeg.",
		Example: "  wagongate simulate --out train --seed 7 --night --plant missing,extra",
		Args:    cobra.NoArgs,
		RunE:    func(command *cobra.Command, _ []string) error { return f.simulate(command) },
	}
	flags := command.Flags()
	flags.StringVar(&f.out, "out", "", "write the files to `DIR`")
	flags.Uint64Var(&f.Seed, "seed", 1, "chooses all that the other flags leave open")
	flags.IntVar(&f.Trains, "trains", f.Trains, "trains in the clip, in alternate directions; 0 for an empty scene, at most 50")
	flags.IntVar(&f.Wagons, "wagons", f.Wagons, "wagons in each train, 1 to 500; the default grows to fit --plant")
	flags.StringSliceVar(&f.kinds, "kinds", nil, "any of covered, gondola, tank, hopper, flat, container (default all)")
	flags.BoolVar(&f.Block, "block", false, "make each train of one kind and colour, with near-identical numbers")
	flags.BoolVar(&f.Clean, "clean", false, "leave no mud on numbers, except for a planted unread")
	flags.StringSliceVar(&f.plant, "plant", nil, "differences from the list: any of missing, extra, different, misplaced, unread, duplicate, invalid")
	flags.StringVar((*string)(&f.Direction), "direction", string(f.Direction), "left or right, as a.mp4 shows the first train")
	flags.Float64Var(&f.Speed, "speed", f.Speed, "top speed in km/h, 3 to 120")
	flags.StringVar((*string)(&f.Motion), "motion", string(f.Motion), "steady, varying, stop or rollback")
	flags.StringVar((*string)(&f.Cut), "cut", string(f.Cut), "the ends of the clip that fall mid-train: none, start, end or both")
	flags.BoolVar(&f.Night, "night", false, "film in infrared by the light of a lamp")
	flags.StringVar((*string)(&f.Weather), "weather", string(f.Weather), "clear, rain or snow")
	flags.IntVar(&f.Width, "width", f.Width, "width of the 16:9 picture, a multiple of 32 from 320 to 3840")
	flags.IntVar(&f.FPS, "fps", f.FPS, "frames a second, 5 to 60")
	return command
}

func (f simulateFlags) simulate(command *cobra.Command) error {
	if f.out == "" {
		return errors.New("--out is required: the folder to write the videos to")
	}
	options, err := f.options(command.Flags().Changed("wagons"))
	if err != nil {
		return err
	}
	scene, err := sim.New(options)
	if err != nil {
		return err
	}
	if err := scene.Write(command.Context(), f.out); err != nil {
		return err
	}
	fmt.Fprintf(command.OutOrStdout(), "Wrote %s and %s (%d frames), %s and %s to %s\n",
		sim.A.FileName(), sim.B.FileName(), scene.Truth.Videos[sim.A].Frames, sim.ListFile, sim.TruthFile, f.out)
	return nil
}

// options checks the flags as given, so that a typed 0 is refused instead of meaning the default.
func (f simulateFlags) options(wagonsGiven bool) (sim.Options, error) {
	options := f.Options
	options.Kinds, options.Plant = namesAs[sim.Kind](f.kinds), namesAs[sim.Difference](f.plant)
	if !wagonsGiven {
		options.Wagons = sim.Options{Plant: options.Plant}.WithDefaults().Wagons
	}
	options.Empty = options.Trains == 0
	if err := options.Check(); err != nil {
		return options, fmt.Errorf("--%w", err)
	}
	return options, nil
}

func namesAs[T ~string](names []string) []T {
	values := make([]T, len(names))
	for i, name := range names {
		values[i] = T(name)
	}
	return values
}
