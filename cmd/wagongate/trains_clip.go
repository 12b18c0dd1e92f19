package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// momentMargin shows a vehicle coming into the picture and leaving it.
const momentMargin = time.Second

// clipChoice is what the flags of trains clip ask for.
type clipChoice struct {
	camera, position int
	output, url      string
}

func newClipCommand() *cobra.Command {
	command := &cobra.Command{
		Use:     "clip ID",
		Short:   "Fetch a train's video, or one vehicle's moment of it, from its post",
		Example: "  wagongate trains clip 3f09\n  wagongate trains clip 3f09 --position 17 --camera 2 --output wagon.mp4",
		Args:    cobra.ExactArgs(1),
	}
	var choice clipChoice
	flags := command.Flags()
	flags.IntVar(&choice.camera, "camera", 0, "the camera's `NUMBER`, from 1 (default: the first with video)")
	flags.IntVar(&choice.position, "position", 0, "fetch only the moment of the vehicle at position `N`")
	flags.StringVar(&choice.output, "output", "", "the MP4 `FILE` to write (default: named after the train)")
	flags.StringVar(&choice.url, "station-url", "", "`URL` of the station's NATS server (default: where its settings have it listen)")
	opensRecord(command, func(view recordView, args []string) error {
		train, err := view.findTrain(args[0])
		if err != nil {
			return err
		}
		return choice.fetch(command, view, train)
	})
	return command
}

func (c clipChoice) fetch(command *cobra.Command, view recordView, train record.Train) error {
	request, err := c.request(train)
	if err != nil {
		return err
	}
	conn, err := c.connect(view.settings)
	if err != nil {
		return err
	}
	defer conn.Close()

	path := cmp.Or(c.output, c.fileName(train, request))
	var start time.Time
	err = writeWhole(path, func(file *os.File) (err error) {
		if start, err = bus.FetchClip(command.Context(), conn, bus.Subjects(train.Station).Clips(train.Post), request, file); err != nil {
			return errors.New(plainText(fmt.Sprintf("no clip from post %s: %v", train.Post, err)))
		}
		return nil
	})
	if err != nil {
		return err
	}
	offsets := record.Offsets(train.Vehicles, start, request.To)
	if view.asJSON {
		return printJSON(view.stdout, map[string]any{"file": path, "start_at": start, "offsets": offsets})
	}
	fmt.Fprintf(view.stdout, "Wrote %s\n\n", plainText(path))
	rows := [][]any{{"POSITION", "CAMERA READ", "FROM", "TO"}}
	for _, offset := range offsets {
		vehicle, _ := vehicleAt(train, offset.Position)
		rows = append(rows, []any{offset.Position, vehicle.Number, fmt.Sprintf("%.2f s", offset.From), fmt.Sprintf("%.2f s", offset.To)})
	}
	return printRows(view.stdout, rows)
}

func (c clipChoice) connect(settings config.Station) (*nats.Conn, error) {
	conn, _, err := reachStation(config.Link{Name: settings.Name, URL: cmp.Or(bus.URL(c.url), ownBroker(settings))}, settings)
	return conn, err
}

func (c clipChoice) request(train record.Train) (bus.ClipRequest, error) {
	i := slices.IndexFunc(train.Clips, func(clip record.Clip) bool { return c.camera == 0 || clip.Camera == c.camera })
	switch {
	case train.State == record.Arriving:
		return bus.ClipRequest{}, fmt.Errorf("train %s is still arriving", train.ID)
	case len(train.Clips) == 0:
		return bus.ClipRequest{}, fmt.Errorf("train %s has no video: only live cameras are recorded", train.ID)
	case i < 0:
		return bus.ClipRequest{}, fmt.Errorf("train %s has no video from camera %d", train.ID, c.camera)
	}
	clip := train.Clips[i]
	request := bus.ClipRequest{Track: train.Track, Camera: clip.Name, From: clip.Start, To: clip.End}
	if c.position != 0 {
		vehicle, found := vehicleAt(train, c.position)
		if !found {
			return request, fmt.Errorf("--position must be from 1 to %d", train.VehicleCount)
		}
		request.From, request.To = vehicle.FirstAt.Add(-momentMargin), vehicle.LastAt.Add(momentMargin)
	}
	return request, nil
}

func (c clipChoice) fileName(train record.Train, request bus.ClipRequest) string {
	name := train.ID + "-" + request.Camera
	if c.position != 0 {
		name += fmt.Sprint("-", c.position)
	}
	return name + ".mp4"
}

func vehicleAt(train record.Train, position int) (record.Vehicle, bool) {
	if i := slices.IndexFunc(train.Vehicles, func(v record.Vehicle) bool { return v.Position == position }); i >= 0 {
		return train.Vehicles[i], true
	}
	return record.Vehicle{}, false
}

// ownBroker is where a station is reached from its own machine.
func ownBroker(settings config.Station) bus.URL {
	if host, port, err := bus.SplitListen(settings.NATS.Listen); err == nil && slices.Contains([]string{"", "0.0.0.0", "::"}, host) {
		return bus.URL(fmt.Sprint("nats://127.0.0.1:", port))
	}
	return bus.URL("nats://" + settings.NATS.Listen)
}

// writeWhole leaves whatever was at path alone unless write succeeds.
func writeWhole(path string, write func(*os.File) error) error {
	file, err := os.Create(filepath.Clean(path) + ".part")
	if err != nil {
		return err
	}
	if err = cmp.Or(write(file), file.Close()); err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(file.Name())
	}
	return err
}
