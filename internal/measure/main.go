// Command measure produces the figures in the docs by running bin/wagongate.
//
//	go run ./internal/measure speed | live | limits
//	go run ./internal/measure accuracy [-seed N] [-trains N]
//	go run ./internal/measure station [-history N] [-rounds N] [-postgres URL]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"

	"github.com/wagongate/wagongate/internal/storage/postgres"
)

var errUsage = errors.New("say speed, live, limits, station or accuracy")

func main() {
	if err := measure(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "measure:", err)
		os.Exit(2)
	}
}

func measure(args []string) (err error) {
	if len(args) == 0 {
		return errUsage
	}
	flags := flag.NewFlagSet(args[0], flag.ContinueOnError)
	seed := flags.Uint64("seed", heldOutSeed, "the first train's seed; tune on seeds below the default")
	trains := flags.Int("trains", 24, "how many trains, half of them by night")
	samples := flags.String("samples", "../shared/real", "the folder of real photos and video")
	history := flags.Int("history", 500, "how many trains the station has stored before; a second run has ten times as many")
	rounds := flags.Int("rounds", 6, "how many trains each post sends to the station")
	database := flags.String("postgres", "", "a database for the station, in place of SQLite; two schemas are left in it")
	if err := flags.Parse(args[1:]); err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	scratch, err := os.MkdirTemp("", "wagongate-measure-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	switch args[0] {
	case "speed":
		return measureSpeed(ctx, *samples, scratch)
	case "live":
		return measureLive(ctx, scratch)
	case "station":
		return measureStation(ctx, max(*history, 0), max(*rounds, 1), postgres.URL(*database), scratch)
	case "limits":
		return measureLimits(ctx, scratch)
	case "accuracy":
		return measureAccuracy(ctx, *seed, *trains, scratch)
	}
	return errUsage
}
