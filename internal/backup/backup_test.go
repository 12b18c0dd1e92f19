package backup_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/audit"
	"github.com/wagongate/wagongate/internal/backup"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
)

func TestMain(m *testing.M) { os.Exit(clustertest.OnBoth(m.Run)) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newPlace(t *testing.T) record.Place {
	return record.Place{Folder: filepath.Join(t.TempDir(), "стан ція#1"), Station: "main", URL: clustertest.Database(t)}
}

func start(t *testing.T, place record.Place) *station.Station {
	t.Helper()
	settings := config.DefaultStation()
	settings.Data, settings.Database.URL, settings.NATS.Listen = place.Folder, place.URL, "127.0.0.1:0"
	running, err := station.Start(t.Context(), settings, station.Options{})
	must(t, err)
	t.Cleanup(func() { must(t, running.Close()) })
	return running
}

// sender gives a station trains that each have a waybill, a list and pictures.
type sender struct {
	station *station.Station
	post    *post.Post
}

func newSender(t *testing.T, running *station.Station, name string) sender {
	settings := config.DefaultPost()
	settings.Name, settings.Data, settings.Station.URL = name, t.TempDir(), running.URL()
	opened, err := post.Open(t.Context(), settings, nil)
	must(t, err)
	t.Cleanup(func() { must(t, opened.Close()) })
	return sender{running, opened}
}

func (s sender) send(ctx context.Context, series int) (id string, err error) {
	wagons := traintest.Wagons(series, 20)
	waybill := customstest.Waybill(fmt.Sprint(100+series), time.Now(), customstest.Import, customstest.Coal, wagons...)
	if _, err := s.station.AddWaybills(ctx, "test", "clerk", customstest.UZXML(waybill)); err != nil {
		return "", err
	}
	if _, err := s.station.AddLists(ctx, "test", traintest.List(series, 2, wagons)); err != nil {
		return "", err
	}
	if id, err = s.post.Report(ctx, fmt.Sprint(series), traintest.Passage(wagons, time.Now())); err != nil {
		return "", err
	}
	return id, s.post.Flush(ctx)
}

// load keeps three posts sending until stop is called. confirmed gets each train that the station has whole.
func load(t *testing.T, running *station.Station) (confirmed chan string, stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	var posts sync.WaitGroup
	confirmed = make(chan string, 99)
	for i := range 3 {
		from := newSender(t, running, fmt.Sprint("post-", i))
		posts.Go(func() {
			for series := i + 1; series < 99 && ctx.Err() == nil; series += 3 {
				id, err := from.send(t.Context(), series)
				if err != nil {
					t.Error(err)
				}
				confirmed <- id
			}
		})
	}
	return confirmed, func() { cancel(); posts.Wait() }
}

func restore(t *testing.T, path string, place record.Place) (backup.Report, error) {
	file, err := os.Open(path)
	must(t, err)
	defer func() { must(t, file.Close()) }()
	return backup.Restore(t.Context(), file, place)
}

func TestABackupUnderLoadRestoresAStationThatVerifies(t *testing.T) {
	place, target := newPlace(t), filepath.Join(t.TempDir(), "station.tar")
	running := start(t, place)
	others := []string{"keys/posts/north.json", "photos/ab/ab.jpg", "answers/ab/ab", "refused/ab", "of-a-later-release/file"}
	for _, name := range others {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(place.Folder, name)), 0o750))
		must(t, os.WriteFile(filepath.Join(place.Folder, name), []byte(name), 0o600))
	}
	confirmed, stop := load(t, running)
	before := []string{<-confirmed, <-confirmed, <-confirmed}
	taken, err := backup.Take(t.Context(), place, target)
	stop()
	must(t, err)
	if beside, _ := os.ReadDir(filepath.Dir(target)); len(beside) != 1 || taken.FaultCount > 0 {
		t.Errorf("beside the backup: %v; faults: %v", beside, taken.Faults)
	}

	elsewhere := newPlace(t)
	restored, err := restore(t, target, elsewhere)
	must(t, err)
	if restored.Files != taken.Files || restored.Bytes != taken.Bytes {
		t.Errorf("took %+v, restored %+v", taken, restored)
	}
	for _, path := range []string{target, filepath.Join(elsewhere.Folder, "keys"), filepath.Join(elsewhere.Folder, "keys/station.key")} {
		if info, err := os.Stat(path); err != nil || info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s is not private: %v", path, err)
		}
	}
	for _, name := range others {
		if text, err := os.ReadFile(filepath.Join(elsewhere.Folder, name)); string(text) != name {
			t.Errorf("%s: %v", name, err)
		}
	}
	again := start(t, elsewhere)
	for _, id := range before {
		if got, want := trainAsText(t, again, elsewhere, id), trainAsText(t, running, place, id); got != want {
			t.Errorf("restored:\n%s\nwant:\n%s", got, want)
		}
	}
	wantEveryPicture(t, again)
	// It also goes on working, and its log with it.
	_, err = newSender(t, again, "later").send(t.Context(), 99)
	must(t, err)
	report, err := record.Read(t.Context(), again.Record(), func(tx *record.Tx) (audit.Report, error) { return audit.Run(tx, "main", running.PublicKey(), "") })
	if err != nil || len(report.Breaks) > 0 || report.Entries < 8 {
		t.Errorf("verify: %+v, %v", report, err)
	}
}

func trainAsText(t *testing.T, running *station.Station, place record.Place, id string) string {
	file, err := running.TrainFile(t.Context(), id)
	must(t, err)
	text, err := json.Marshal(file)
	must(t, err)
	return strings.ReplaceAll(string(text), place.Folder, "")
}

// wantEveryPicture includes the trains that were half in when the backup was taken.
func wantEveryPicture(t *testing.T, running *station.Station) {
	trains, err := record.Read(t.Context(), running.Record(), func(tx *record.Tx) ([]record.Summary, error) { return tx.Latest(100) })
	must(t, err)
	for _, summary := range trains {
		train, err := running.Train(t.Context(), summary.ID)
		must(t, err)
		for _, picture := range train.Pictures {
			if jpeg, err := os.ReadFile(picture.Path); err != nil || bus.Digest(jpeg) != picture.SHA256 {
				t.Errorf("%s is not its picture: %v", picture.Path, err)
			}
		}
	}
}

func TestFilesThatTheStationLostAreNamedAndTheRestIsKept(t *testing.T) {
	place, target := newPlace(t), filepath.Join(t.TempDir(), "station.tar")
	running := start(t, place)
	id, err := newSender(t, running, "north").send(t.Context(), 1)
	must(t, err)
	train, err := running.Train(t.Context(), id)
	must(t, err)
	must(t, os.Remove(train.Pictures[0].Path))
	must(t, os.Remove(train.ListOriginal))
	must(t, os.WriteFile(train.Pictures[1].Path, []byte("rotten"), 0o600))
	report, err := backup.Take(t.Context(), place, target)
	if faults := strings.Join(report.Faults, "\n"); err != nil || strings.Count(faults, "is missing") != 2 || strings.Count(faults, "is damaged") != 1 {
		t.Errorf("faults: %s, %v", faults, err)
	}
	_, err = restore(t, target, newPlace(t))
	must(t, err)
}

func TestNothingIsOverwrittenOrLeftHalfDone(t *testing.T) {
	place, target := newPlace(t), filepath.Join(t.TempDir(), "station.tar")
	start(t, place)
	_, err := backup.Take(t.Context(), place, target)
	must(t, err)
	whole, err := os.ReadFile(target)
	must(t, err)
	wantError := func(cause string) func(backup.Report, error) {
		return func(_ backup.Report, err error) {
			t.Helper()
			if err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("got %v, want %q", err, cause)
			}
		}
	}
	wantError("exists")(backup.Take(t.Context(), place, target))
	wantError("inside the data folder")(backup.Take(t.Context(), place, filepath.Join(place.Folder, "keys", "x.tar")))
	wantError("is not empty")(restore(t, target, place))
	if place.URL != "" {
		wantError("holds a record already")(restore(t, target, record.Place{Folder: t.TempDir(), Station: "main", URL: place.URL}))
		wantError("is of PostgreSQL")(restore(t, target, record.Place{Folder: t.TempDir(), Station: "main"}))
	}
	// A link to itself fails a backup that is well under way.
	must(t, os.Symlink("loop", filepath.Join(place.Folder, "loop")))
	wantError("loop")(backup.Take(t.Context(), place, target+".2"))
	now, _ := os.ReadFile(target)
	if beside, _ := os.ReadDir(filepath.Dir(target)); len(beside) != 1 || !bytes.Equal(now, whole) {
		t.Errorf("the backup changed, or has %v beside it", beside)
	}
}
