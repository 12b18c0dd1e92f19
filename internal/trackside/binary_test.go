//go:build cgo

package trackside

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"fmt"
	"image/jpeg"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/cameratest"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

func (c *cabinet) waitForAVehicle() {
	c.t.Helper()
	eventually(c.t, "a vehicle at the station", func() bool { return len(storedTrains(c.t, c.db)) > 0 })
}

// onlyTrain waits for it, and checks that its vehicles are in the true order, none twice, each with its picture.
func (c *cabinet) onlyTrain() record.Train {
	c.t.Helper()
	train := wholeTrains(c.t, c.db, 1)[0]
	rest, read := c.truth, 0
	for i, vehicle := range train.Vehicles {
		if vehicle.Position != i+1 || i > 0 && !vehicle.FirstAt.After(train.Vehicles[i-1].FirstAt) {
			c.t.Errorf("vehicle %d has position %d and passed at %v", i+1, vehicle.Position, vehicle.FirstAt)
		}
		if vehicle.Status == rail.Read {
			at := slices.IndexFunc(rest, func(v sim.Vehicle) bool { return v.Number == vehicle.Number })
			if at < 0 {
				c.t.Fatalf("position %d is %s, which is not among the rest of the train", i+1, vehicle.Number)
			}
			rest, read = rest[at+1:], read+1
		}
		c.wantPicture(train, vehicle.Position)
	}
	if 2*read < len(train.Vehicles) || train.Track != "north" || train.Movement != bus.Arrival {
		c.t.Errorf("%d read in %+v", read, train.Summary)
	}
	return train
}

func (c *cabinet) wantPicture(train record.Train, position int) {
	c.t.Helper()
	i := slices.IndexFunc(train.Pictures, func(p record.Picture) bool { return p.Position == position && p.Shows == bus.ShowsVehicle })
	if i < 0 {
		c.t.Fatalf("position %d has no picture", position)
	}
	must(jpeg.Decode(bytes.NewReader(must(os.ReadFile(train.Pictures[i].Path))(c.t))))(c.t)
}

func (c *cabinet) wantEveryVehicle() record.Train {
	c.t.Helper()
	train := c.onlyTrain()
	if len(train.Vehicles) != len(c.truth) || train.Interrupted {
		c.t.Errorf("%d vehicles of %d, interrupted: %v", len(train.Vehicles), len(c.truth), train.Interrupted)
	}
	return train
}

// fetchClip returns the offsets that the command gives, and the length of the file by ffprobe.
func (c *cabinet) fetchClip(args ...string) (offsets []record.Offset, seconds float64) {
	c.t.Helper()
	path := c.path("clip.mp4")
	said, err := c.run(append([]string{"trains", "clip", "--json", "--output", path, "--station-url", "nats://" + c.listen}, args...)...)
	var fetched struct{ Offsets []record.Offset }
	if err != nil || json.Unmarshal([]byte(said), &fetched) != nil {
		c.t.Fatalf("%v: %s", err, said)
	}
	probe := exec.Command("ffprobe", "-v", "error", "-count_frames", "-show_entries", "stream=nb_read_frames", "-of", "csv=p=0", path)
	frames := must(strconv.ParseFloat(strings.TrimSpace(string(must(probe.CombinedOutput())(c.t))), 64))(c.t)
	return fetched.Offsets, frames / 25
}

func TestBinaryHoldsATrainForAStationThatIsDownAndServesItsVideo(t *testing.T) {
	c := newCabinet(t, "fast", "a", "b")
	check(t, c.station.end(syscall.SIGTERM))
	c.play()
	c.post.waitForLog("train passed")
	c.startStation()
	train := c.wantEveryVehicle()
	if len(train.Clips) != 2 {
		t.Fatalf("clips: %+v", train.Clips)
	}

	offsets, whole := c.fetchClip(train.ID, "--camera", "2")
	if !slices.Equal(offsets, train.Clips[1].Offsets) || len(offsets) != len(c.truth) || offsets[len(offsets)-1].To > whole {
		t.Fatalf("a clip of %v s has offsets %v", whole, offsets)
	}
	for i, offset := range offsets {
		if off := offset.From - offsets[0].From - float64(c.truth[i].FirstFrame-c.truth[0].FirstFrame)/25; off > 0.3 || off < -0.3 {
			t.Errorf("position %d is %.2f s from where it should be in the clip", i+1, off)
		}
	}
	offsets, moment := c.fetchClip(train.ID, "--position", "7")
	if i := slices.IndexFunc(offsets, func(o record.Offset) bool { return o.Position == 7 }); i < 0 || offsets[i].To > moment || moment > whole/2 {
		t.Errorf("a moment of %v s has offsets %v", moment, offsets)
	}

	check(t, c.post.end(syscall.SIGTERM))
	said, err := c.run("trains", "clip", train.ID, "--output", c.path("none.mp4"), "--station-url", "nats://"+c.listen)
	if left, _ := filepath.Glob(c.path("none*")); err == nil || !strings.Contains(said, "not connected") || len(left) > 0 {
		t.Errorf("with the post stopped: %v, %v: %s", err, left, said)
	}
}

func TestBinaryLosesNothingToACutLink(t *testing.T) {
	c := newCabinet(t, "fast", "a")
	c.play()
	c.waitForAVehicle()
	c.link.Cut()
	c.post.waitForLog("train passed")
	c.link.Mend()
	c.wantEveryVehicle()
}

func TestBinaryLosesNothingWithTheBrokersStore(t *testing.T) {
	c := newCabinet(t, "fast", "a")
	c.play()
	c.waitForAVehicle()
	// While the station cannot commit, events pile up in the broker.
	unlock := lockDatabase(t, c.path("station/station.db"))
	c.post.waitForLog("has not confirmed them")
	_ = c.station.end(syscall.SIGKILL)
	unlock()
	check(t, os.RemoveAll(c.path("station/broker")))
	c.startStation()
	c.wantEveryVehicle()
}

func TestBinaryKilledWhileReadingATrainCarriesOn(t *testing.T) {
	c := newCabinet(t, "fast", "a")
	passed := c.play()
	c.waitForAVehicle()
	// The post is held in the middle of the train while the rest is recorded.
	unlock := lockDatabase(t, c.path("post/outbox.db"))
	passed()
	c.waitRecorded(time.Now().Add(2 * margin))
	_ = c.post.end(syscall.SIGKILL)
	unlock()
	if state := storedTrains(t, c.db)[0].State; state != record.Arriving {
		t.Fatalf("the train was %s before the kill", state)
	}
	c.startPost()
	c.wantEveryVehicle()
}

func TestBinaryThatLosesPowerWhileATrainPassesSaysSo(t *testing.T) {
	c := newCabinet(t, "slow", "a")
	c.play()
	c.waitRecorded(time.Now().Add(6 * time.Second))
	_ = c.post.end(syscall.SIGKILL)
	c.cutPower()
	c.startPost()
	train := c.onlyTrain()
	if !train.Interrupted || train.Vehicles[0].Number != c.truth[0].Number || len(train.Vehicles) < 3 {
		t.Errorf("%+v", train)
	}
	t.Logf("%d of %d vehicles were recorded", len(train.Vehicles), len(c.truth))
}

func TestBinaryStopsTheRecordingOfACameraThatHasLeftItsSettings(t *testing.T) {
	c := newCabinet(t, "fast", "a")
	_ = c.post.end(syscall.SIGKILL)
	renamed := bytes.Replace(must(os.ReadFile(c.path("post.yaml")))(t), []byte("name: a,"), []byte("name: renamed,"), 1)
	check(t, os.WriteFile(c.path("post.yaml"), renamed, 0o600))
	c.startPost()
	c.mounts = []string{"renamed"}
	c.waitRecorded(time.Now())
	if left := cameratest.Processes(c.path("post/video/north/a")); len(left) > 0 {
		t.Errorf("still running: %v", left)
	}
	check(t, c.post.end(syscall.SIGTERM))
	eventually(t, "the end of recording", func() bool { return len(cameratest.Processes(c.path("post"))) == 0 })
}

func TestBinaryReadsMJPEGAndH265AndCountsByThemRatherThanTheUnderframe(t *testing.T) {
	c := newCabinet(t, "fast", "under", "h265", "mjpeg")
	c.play()
	train, read := c.wantEveryVehicle(), map[int]int{}
	for _, vehicle := range train.Vehicles {
		for _, view := range vehicle.Views {
			if view.Status == rail.Read {
				read[view.Camera]++
			}
		}
	}
	if 2*min(read[2], read[3]) < len(c.truth) {
		t.Errorf("numbers read by each camera: %v", read)
	}
	if _, seconds := c.fetchClip(train.ID, "--camera", "2", "--position", "3"); seconds < 1 {
		t.Errorf("an H.265 clip of %v s", seconds)
	}
}

func lockDatabase(t *testing.T, path string) (unlock func()) {
	db := must(sql.Open("sqlite", fmt.Sprintf("file:%s?_txlock=immediate&_pragma=busy_timeout(60000)", path)))(t)
	tx := must(db.Begin())(t)
	return func() { _, _ = tx.Rollback(), db.Close() }
}
