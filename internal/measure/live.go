package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/cameratest"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

const liveRate = 25

// measureLive plays a train to a real post over RTSP, with the camera server and the station on the same cores.
func measureLive(ctx context.Context, dir string) (err error) {
	scene, err := sim.New(sim.Options{Seed: heldOutSeed + 2000, Wagons: 60, Speed: 80, Width: 1920, Plant: []sim.Difference{sim.Missing, sim.Extra}})
	if err != nil {
		return err
	}
	cameras, err := startCameras(ctx, scene, dir)
	if err != nil {
		return err
	}
	defer cameras.Close()
	office, err := station.StartLocal(ctx, filepath.Join(dir, "station"), station.Options{})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, office.Close()) }()
	if _, err := office.AddLists(ctx, "benchmark", scene.List); err != nil {
		return err
	}
	settings := fmt.Sprintf("data: %s\nstation: {url: %q}\ntracks:\n- name: main\n  cameras:\n  - {name: a, source: %q}\n  - {name: b, side: b, source: %q}\n",
		filepath.Join(dir, "post"), office.URL().String(), cameras.URL("a"), cameras.URL("b"))
	if err := os.WriteFile(filepath.Join(dir, "post.yaml"), []byte(settings), 0o600); err != nil {
		return err
	}
	post := exec.CommandContext(ctx, program, "capture", "--config", filepath.Join(dir, "post.yaml"))
	if err := post.Start(); err != nil {
		return err
	}
	defer func() {
		err = errors.Join(err, post.Process.Signal(os.Interrupt), post.Wait())
		state := post.ProcessState
		fmt.Printf("  the post:          %.0f s of CPU, %d MB\n", (state.UserTime() + state.SystemTime()).Seconds(), peakMB(state))
	}()
	const connecting = 6 * time.Second
	time.Sleep(connecting)
	if err := reportIdle(ctx, post.Process.Pid, filepath.Join(dir, "idle-a.mp4"), filepath.Join(dir, "idle-b.mp4")); err != nil {
		return err
	}
	truth, started := scene.Truth.Videos[sim.A].Passages[0], time.Now()
	if err := cameras.Play(ctx); err != nil {
		return err
	}
	lastWagon := started.Add(time.Duration(truth.Vehicles[len(truth.Vehicles)-1].LastFrame) * time.Second / liveRate)
	return reportLive(ctx, office, dir, truth, lastWagon)
}

// startCameras codes both sides as a camera would, with a key frame every second, and in step with each other.
func startCameras(ctx context.Context, scene *sim.Scene, dir string) (*cameratest.Server, error) {
	if err := scene.Write(ctx, dir); err != nil {
		return nil, err
	}
	var cameras []cameratest.Camera
	for side, video := range scene.Truth.Videos {
		delay := video.Passages[0].Vehicles[1].FirstFrame - scene.Truth.Videos[sim.A].Passages[0].Vehicles[1].FirstFrame
		camera := cameratest.Camera{Mount: "ab"[side : side+1], Video: filepath.Join(dir, "train-"+video.File), Idle: filepath.Join(dir, "idle-"+video.File)}
		for path, filter := range map[string]string{
			camera.Video: fmt.Sprintf("tpad=start=%d:start_mode=clone,trim=start_frame=%d,setpts=PTS-STARTPTS", max(0, -delay), max(0, delay)),
			camera.Idle:  "trim=end_frame=25",
		} {
			_, err := run(ctx, "ffmpeg", "-v", "error", "-i", filepath.Join(dir, video.File), "-vf", filter,
				"-preset", "superfast", "-bf", "0", "-g", strconv.Itoa(liveRate), "-b:v", "6M", path)
			if err != nil {
				return nil, err
			}
		}
		cameras = append(cameras, camera)
	}
	return cameratest.Start(cameras...)
}

func reportLive(ctx context.Context, office *station.Station, dir string, truth sim.Passage, lastWagon time.Time) error {
	train, err := awaitTrain(ctx, office, dir)
	if err != nil {
		return err
	}
	right := 0
	for i, vehicle := range train.Vehicles {
		if i < len(truth.Vehicles) && vehicle.Status == rail.Read && vehicle.Number == truth.Vehicles[i].Number {
			right++
		}
	}
	fmt.Printf("\nTwo live 1080p RTSP cameras, 60 simulated wagons at 80 km/h\n")
	fmt.Printf("  vehicles:          %d of %d, %d read right\n", len(train.Vehicles), len(truth.Vehicles), right)
	fmt.Printf("  discrepancies:     %d, with %d of the %d planted overlooked\n", len(train.Discrepancies), overlooked(truth.Discrepancies, train.Discrepancies), len(truth.Discrepancies))
	fmt.Printf("  list ready:        %.1f s after the last wagon\n", train.Times.Reconciled.Sub(lastWagon).Seconds())
	for camera := range 2 {
		frames, lost, err := countFrames(ctx, office, dir, train.ID, camera+1)
		if err != nil {
			return err
		}
		fmt.Printf("  camera %d:          %d frames recorded, %d lost\n", camera+1, frames, lost)
	}
	return nil
}

func awaitTrain(ctx context.Context, office *station.Station, dir string) (record.Train, error) {
	ctx, stop := context.WithTimeout(ctx, 3*time.Minute)
	defer stop()
	for ; ; time.Sleep(2 * time.Second) {
		var listed struct{ Trains []record.Summary }
		if err := runForJSON(ctx, &listed, "trains", "--data", filepath.Join(dir, "station")); err != nil {
			return record.Train{}, err
		}
		if len(listed.Trains) > 0 {
			return office.WaitReconciled(ctx, listed.Trains[0].ID)
		}
	}
}

// countFrames finds lost frames by the holes that they leave in the clip's timestamps.
func countFrames(ctx context.Context, office *station.Station, dir, id string, camera int) (frames, lost int, err error) {
	clip := filepath.Join(dir, fmt.Sprintf("clip-%d.mp4", camera))
	// The post makes the clip a little after the train.
	for range 15 {
		_, err = run(ctx, program, "trains", "clip", id, "--camera", strconv.Itoa(camera), "--output", clip,
			"--data", filepath.Join(dir, "station"), "--station-url", office.URL().String())
		if err == nil {
			break
		}
		time.Sleep(2 * time.Second)
	}
	if err != nil {
		return 0, 0, err
	}
	probed, err := run(ctx, "ffprobe", "-v", "error", "-show_entries", "packet=pts_time", "-of", "default=nw=1:nk=1", clip)
	var times []float64
	for _, field := range strings.Fields(string(probed.stdout)) {
		if seconds, err := strconv.ParseFloat(field, 64); err == nil {
			times = append(times, seconds)
		}
	}
	if err != nil || len(times) == 0 {
		return 0, 0, errors.Join(err, errors.New("the clip has no frames"))
	}
	return len(times), max(0, int((slices.Max(times)-slices.Min(times))*liveRate+1.5)-len(times)), nil
}
