package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/postgres"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const (
	busyPosts    = 50
	busyBrowsers = 50
	// historyPace is that of a large border station: 44 trains a day.
	historyPace = 24 * time.Hour / 44
)

// measureStation floods a station that has a history of so many trains, and then one that has ten times as many.
func measureStation(ctx context.Context, history, rounds int, database postgres.URL, scratch string) error {
	fmt.Printf("\nOne station process: %d posts send %d trains each as fast as it confirms them, and %d browsers watch the board\n",
		busyPosts, rounds, busyBrowsers)
	fmt.Printf("A train has a list, %d wagons and two cameras. Each camera gives %d kB and %d kB a wagon, and a panorama of %d kB\n",
		trainWagons, vehicleBytes/1000, numberBytes/1000, panoramaBytes/1000)
	var rates []float64
	for _, trains := range []int{history, 10 * history} {
		// Each is kept to the end, since a file system is slow to make files just after it has removed many.
		settings := config.DefaultStation()
		settings.Name = "bench-" + bus.NewID(scratch, fmt.Sprint(len(rates)))
		settings.Data, settings.Database.URL, settings.NATS.Listen = filepath.Join(scratch, settings.Name), database, "127.0.0.1:0"
		if err := storeHistory(ctx, settings, trains); err != nil {
			return err
		}
		fmt.Printf("After %d trains\n", trains)
		rate, err := flood(ctx, settings, trains, rounds)
		if err != nil {
			return err
		}
		rates = append(rates, rate)
	}
	fmt.Printf("Ten times the history changes the rate by %+.0f%%\n", 100*(rates[1]/rates[0]-1))
	return nil
}

// storeHistory takes in trains without pictures, on a clock that ends at the present.
func storeHistory(ctx context.Context, settings config.Station, trains int) (err error) {
	var sent atomic.Int64
	began := time.Now().Add(-time.Duration(trains) * historyPace)
	now := func() time.Time { return began.Add(time.Duration(sent.Load()) * historyPace) }
	office, err := station.Start(ctx, settings, station.Options{Now: now})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, office.Close()) }()
	for i := range busyBrowsers {
		watcher := access.User{Login: watcherLogin(i), Name: "Operator", Roles: []access.Role{access.Operator}}
		if _, err := access.New(office.Record(), office.Name(), now).Add(ctx, watcher, watcherPassword); err != nil {
			return err
		}
	}
	return traffic{url: office.URL(), station: bus.Subjects(settings.Name), posts: 4, sent: &sent, until: trains, now: now}.send(ctx)
}

func flood(ctx context.Context, settings config.Station, history, rounds int) (rate float64, err error) {
	serve, err := startServe(ctx, settings)
	if err != nil {
		return 0, err
	}
	defer func() {
		err = errors.Join(err, serve.Process.Signal(os.Interrupt), serve.Wait())
		fmt.Printf("  memory:  %d MB at most\n", peakMB(serve.ProcessState))
	}()
	watchers, err := watchBoard(ctx, serve.web, busyBrowsers)
	if err != nil {
		return 0, err
	}
	var sent atomic.Int64
	sent.Store(int64(history))
	trains, began := busyPosts*rounds, time.Now()
	before, _ := cpuOf(serve.Process.Pid)
	err = traffic{
		url: serve.nats, station: bus.Subjects(settings.Name), posts: busyPosts, pictures: true,
		sent: &sent, until: history + trains, now: time.Now,
	}.send(ctx)
	took := time.Since(began)
	after, _ := cpuOf(serve.Process.Pid)
	fetches, watchErr := watchers.stop()
	if err := cmp.Or(err, watchErr, checkStored(ctx, settings, trains)); err != nil {
		return 0, err
	}
	wagons := float64(trains * trainWagons)
	fmt.Printf("  intake:  %.0f wagons a second, %.2f ms of CPU each\n", wagons/took.Seconds(), 1000*(after-before).Seconds()/wagons)
	fmt.Printf("  board:   fetched every %.1f s by each browser; the median fetch took %v, the slowest %v\n",
		took.Seconds()*busyBrowsers/float64(len(fetches)), fetches[len(fetches)/2].Round(time.Millisecond), fetches[len(fetches)-1].Round(time.Millisecond))
	return wagons / took.Seconds(), nil
}

// checkStored makes sure that the last trains were compared and reviewed, and that their pictures are files.
func checkStored(ctx context.Context, settings config.Station, trains int) error {
	db, err := record.Place{Folder: settings.Data, Station: settings.Name, URL: settings.Database.URL}.OpenReadOnly(ctx)
	if err != nil {
		return err
	}
	err = db.View(ctx, func(tx *record.Tx) error {
		latest, err := tx.Latest(trains)
		for i := 0; err == nil && i < len(latest); i++ {
			err = checkTrain(tx, latest[i].ID)
		}
		return err
	})
	return errors.Join(err, db.Close())
}

func checkTrain(tx *record.Tx, id string) error {
	train, trainErr := tx.Train(id)
	reviewed, reviewErr := tx.Review(id)
	if err := cmp.Or(trainErr, reviewErr); err != nil {
		return err
	}
	if train.State != record.Reconciled || reviewed.State == review.Passing || len(train.Pictures) != trainCameras*(2*trainWagons+1) {
		return fmt.Errorf("train %s is %s, with %d pictures", id, train.State, len(train.Pictures))
	}
	for _, picture := range train.Pictures {
		if _, err := os.Stat(picture.Path); err != nil {
			return fmt.Errorf("a picture of train %s: %w", id, err)
		}
	}
	return nil
}

type serving struct {
	*exec.Cmd
	nats bus.URL
	web  string
}

var readyLine = regexp.MustCompile(`msg="(station|web desk) ready".* url=(\S+)`)

// startServe returns once the station's log has given both its addresses. Its troubles are passed on.
func startServe(ctx context.Context, settings config.Station) (serving, error) {
	file := settings.Data + ".yaml"
	text := fmt.Appendf(nil, "name: %q\ndata: %q\ndatabase:\n  url: %q\n", settings.Name, settings.Data, string(settings.Database.URL))
	if err := os.WriteFile(file, text, 0o600); err != nil {
		return serving{}, err
	}
	serve := serving{Cmd: exec.CommandContext(ctx, program, "serve", "--config", file, "--listen", "127.0.0.1:0", "--web", "127.0.0.1:0")}
	log, err := serve.StderrPipe()
	if err := cmp.Or(err, serve.Start()); err != nil {
		return serve, err
	}
	lines := bufio.NewScanner(log)
	for serve.web == "" && lines.Scan() {
		if ready := readyLine.FindStringSubmatch(lines.Text()); ready != nil && ready[1] == "station" {
			serve.nats = bus.URL(ready[2])
		} else if ready != nil {
			serve.web = ready[2]
		}
	}
	if serve.web == "" {
		return serve, fmt.Errorf("the station did not start: %w", serve.Wait())
	}
	go func() {
		for lines.Scan() {
			if !strings.Contains(lines.Text(), "level=INFO") {
				fmt.Fprintln(os.Stderr, lines.Text())
			}
		}
	}()
	return serve, nil
}
