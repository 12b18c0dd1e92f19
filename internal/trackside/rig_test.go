package trackside

import (
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/recorder"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		check(t, err)
		return value
	}
}

func eventually(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for limit := time.Now().Add(3 * time.Minute); !happened(); time.Sleep(25 * time.Millisecond) {
		if time.Now().After(limit) {
			t.Fatal("never came: " + what)
		}
	}
}

// storedTrains returns the oldest first.
func storedTrains(t *testing.T, db *record.DB) (trains []record.Train) {
	t.Helper()
	check(t, db.Transact(t.Context(), func(tx *record.Tx) error {
		for _, summary := range slices.Backward(must(tx.Latest(100))(t)) {
			trains = append(trains, must(tx.Train(summary.ID))(t))
		}
		return nil
	}))
	return trains
}

// wholeTrains waits for a count of trains with all their pictures, and fails if there are more.
func wholeTrains(t *testing.T, db *record.DB, count int) (trains []record.Train) {
	t.Helper()
	unfinished := func(train record.Train) bool {
		return train.State == record.Arriving || slices.ContainsFunc(train.Pictures, func(p record.Picture) bool { return p.Path == "" })
	}
	eventually(t, "whole trains at the station", func() bool {
		trains = storedTrains(t, db)
		return len(trains) >= count && !slices.ContainsFunc(trains, unfinished)
	})
	if len(trains) != count {
		t.Fatalf("%d trains, want %d", len(trains), count)
	}
	return trains
}

// rig is a post and a real station on one system clock. The test plays the recorder and the reader.
type rig struct {
	*site
	t      *testing.T
	db     *record.DB
	office *station.Station
	epoch  time.Time
	// jump is how far the system's clock has been put forward.
	jump atomic.Int64
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	r, folder := &rig{t: t, site: &site{settings: config.DefaultPost()}}, t.TempDir()
	r.Log, r.Now = slog.New(slog.DiscardHandler), func() time.Time { return time.Now().Add(time.Duration(r.jump.Load())) }
	r.FreeBytes = func(string) (int64, error) { return 1 << 40, nil }
	r.office = must(station.StartLocal(t.Context(), folder, station.Options{Now: r.Now}))(t)
	r.db = must(record.OpenReadOnly(t.Context(), folder))(t)
	t.Cleanup(func() { _, _ = r.db.Close(), r.office.Close() })
	r.settings.Data, r.settings.Station.URL = t.TempDir(), r.office.URL()
	r.settings.Tracks = []config.Track{{
		Name: "north", Arrival: rail.Left, Cameras: []config.Camera{{Name: "far", Side: "b", Source: "/dev/null"}},
	}}
	return r
}

// start opens the post, or opens it again with nothing but what is on its disk. Its workers do not run.
func (r *rig) start() {
	if r.post == nil {
		r.t.Cleanup(func() { check(r.t, r.close()) })
	} else {
		check(r.t, r.close())
	}
	r.site = &site{Options: r.Options, settings: r.settings, post: must(post.Open(r.t.Context(), r.settings, nil))(r.t)}
	check(r.t, r.open(r.t.Context()))
	if from := r.observer().rewind(); r.epoch.IsZero() {
		r.epoch = from.Truncate(time.Millisecond)
	}
}

func (r *rig) observer() *publisher { return r.tracks[0].publisher }

func (r *rig) shelf() *recorder.Shelf { return r.tracks[0].cameras[0].shelf }

func (r *rig) at(second float64) time.Time {
	return r.epoch.Add(time.Duration(second * float64(time.Second)))
}

// record shelves a segment for each second of a stretch.
func (r *rig) record(from, to float64) {
	file := filepath.Join(r.settings.Data, "segment")
	for second := from; second < to; second++ {
		check(r.t, os.WriteFile(file, nil, 0o600))
		check(r.t, r.shelf().Add(file, recorder.Span{Start: r.at(second), End: r.at(second + 1)}))
	}
}

// see reports vehicles that pass one a second, from position 1, and returns their passage.
func (r *rig) see(from float64, numbers []rail.Number) rail.Passage {
	passage := traintest.Passage(numbers, time.Time{})
	for i := range passage.Vehicles {
		vehicle := &passage.Vehicles[i]
		vehicle.FirstAt, vehicle.LastAt = r.at(from+float64(i)), r.at(from+float64(i+1))
		check(r.t, r.observer().Vehicle(r.t.Context(), passage.Direction, *vehicle))
	}
	return passage
}

func (r *rig) pass(from float64, numbers []rail.Number) {
	check(r.t, r.observer().Passage(r.t.Context(), r.see(from, numbers)))
}

func (r *rig) settle(second float64) { check(r.t, r.observer().Settled(r.t.Context(), r.at(second))) }

// wantTrains checks every number that the station has, and returns the trains.
func (r *rig) wantTrains(want ...[]rail.Number) []record.Train {
	r.t.Helper()
	check(r.t, r.post.Flush(r.t.Context()))
	trains := wholeTrains(r.t, r.db, len(want))
	for i, train := range trains {
		var got []rail.Number
		for _, vehicle := range train.Vehicles {
			got = append(got, vehicle.Number)
		}
		if !slices.Equal(got, want[i]) {
			r.t.Errorf("train %d is %v, want %v", i+1, got, want[i])
		}
	}
	return trains
}

// waitForAlarms waits until those that stand at the station are exactly the given ones, in alphabetical order.
func (r *rig) waitForAlarms(want ...string) {
	r.t.Helper()
	eventually(r.t, "the alarms "+fmt.Sprint(want), func() bool {
		var got []string
		for _, alarm := range must(record.Read(r.t.Context(), r.db, func(tx *record.Tx) ([]record.Alarm, error) { return tx.RaisedAlarms(100) }))(r.t) {
			got = append(got, alarm.Kind+" "+alarm.Condition)
		}
		slices.Sort(got)
		return slices.Equal(got, want)
	})
}
