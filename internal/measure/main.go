// Command measure produces the figures in docs/performance.md by running bin/wagongate.
//
//	go run ./internal/measure speed
//	go run ./internal/measure accuracy [-seed N] [-trains N]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
)

func main() {
	if err := measure(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "measure:", err)
		os.Exit(2)
	}
}

func measure(args []string) (err error) {
	if len(args) == 0 || args[0] != "speed" && args[0] != "accuracy" {
		return errors.New("say speed or accuracy")
	}
	flags := flag.NewFlagSet(args[0], flag.ContinueOnError)
	seed := flags.Uint64("seed", heldOutSeed, "the first train's seed; tune on seeds below the default")
	trains := flags.Int("trains", 24, "how many trains, half of them by night")
	samples := flags.String("samples", "../shared/real", "the folder of real photos and video")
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
	if args[0] == "speed" {
		return measureSpeed(ctx, *samples, scratch)
	}
	return measureAccuracy(ctx, *seed, *trains, scratch)
}
