//go:build cgo

package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/station"
)

var demoTrain = sim.Options{
	Seed: 1, Wagons: 20, Clean: true,
	Plant: []sim.Difference{sim.Missing, sim.Extra, sim.Different, sim.Misplaced, sim.Unread},
}

// runDemoOnce passes one train, and prints what was planted and what was found.
func runDemoOnce(command *cobra.Command, dir string) (err error) {
	ctx, stdout := command.Context(), command.OutOrStdout()
	scene, err := sim.New(demoTrain)
	if err != nil {
		return err
	}
	fmt.Fprintf(stdout, "Rendering a train of %d wagons from both sides. Planted in it or in its list:\n\n", demoTrain.Wagons)
	rows := [][]any{{"KIND", "NUMBER", "SEEN"}}
	for _, planted := range scene.Truth.Videos[sim.A].Passages[0].Discrepancies {
		rows = append(rows, []any{planted.Kind, planted.Number, planted.Seen})
	}
	if err := errors.Join(printRows(stdout, rows), scene.Write(ctx, dir)); err != nil {
		return err
	}

	stationDir := filepath.Join(dir, "station")
	office, err := station.StartLocal(ctx, stationDir, station.Options{})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, office.Close()) }()
	if _, err := office.AddLists(ctx, "demo", scene.List); err != nil {
		return err
	}
	fmt.Fprintf(stdout, "\nThe station is at %s and has the list. The train is passing the post.\n\n", office.URL())
	return passDemoTrain(command, dir, office)
}

// passDemoTrain plays the videos to a post and prints what the station made of them.
func passDemoTrain(command *cobra.Command, dir string, office *station.Station) (err error) {
	settings := config.DefaultPost()
	settings.Data, settings.Station.URL = filepath.Join(dir, "post"), office.URL()
	trackside, err := post.Open(command.Context(), settings, nil)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, trackside.Close()) }()
	ids, err := captureVideos(command, trackside, []string{filepath.Join(dir, sim.A.FileName()), filepath.Join(dir, sim.B.FileName())}, true)
	if err != nil {
		return err
	}
	if len(ids) != 1 {
		return fmt.Errorf("the post saw %d trains instead of one", len(ids))
	}
	train, err := office.Train(command.Context(), ids[0])
	if err != nil {
		return err
	}
	return printTrain(command.OutOrStdout(), train)
}
