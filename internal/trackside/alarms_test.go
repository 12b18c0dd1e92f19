package trackside

import (
	"context"
	"errors"
	"net/url"
	"os/exec"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/cameratest"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// mjpegCameraBehindRelay also stands in for a device, which only has to accept a connection.
func mjpegCameraBehindRelay(t *testing.T) (config.Source, *cameratest.Relay) {
	path := filepath.Join(t.TempDir(), "picture.mkv")
	check(t, exec.Command("ffmpeg", "-f", "lavfi", "-i", "testsrc2=size=160x90:duration=0.1", "-c:v", "mjpeg", path).Run())
	server := must(cameratest.Start(cameratest.Camera{Mount: "still", Video: path}))(t)
	source := must(url.Parse(server.URL("still")))(t)
	relay := must(cameratest.StartRelay(source.Host))(t)
	t.Cleanup(func() { relay.Close(); server.Close() })
	source.Host = relay.Address()
	return config.Source(source.String()), relay
}

func TestAlarmsAreRaisedAndCleared(t *testing.T) {
	r := newRig(t)
	source, relay := mjpegCameraBehindRelay(t)
	r.settings.Tracks[0].Cameras[0].Source = source
	r.settings.Tracks[0].Devices.RFID = &config.Device{Address: "tcp://" + relay.Address()}
	var broken atomic.Bool
	r.FreeBytes = func(string) (int64, error) {
		return map[bool]int64{true: 900, false: 9000}[broken.Load()] * megabyte, nil
	}
	var picture atomic.Value
	picture.Store(capture.Frozen)
	r.Watch = func(ctx context.Context, track capture.Track) error {
		for !broken.Load() {
			segment, err := track.Cameras[0].Next(ctx)
			if err != nil {
				return err
			}
			err = errors.Join(track.Observer.Condition(ctx, 1, picture.Load().(capture.Condition)), track.Observer.Settled(ctx, segment.End))
			if err != nil {
				return err
			}
		}
		return errors.New("out of order")
	}
	ctx, stop := context.WithCancel(t.Context())
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()
	running.Go(func() {
		if err := Run(ctx, r.settings, r.Options); err != nil {
			t.Error(err)
		}
	})

	r.waitForAlarms("camera frozen")
	eventually(t, "a heartbeat", func() bool {
		posts := must(r.office.Health(ctx))(t)
		return len(posts) == 1 && posts[0].Up && len(posts[0].Parts) == 2 && posts[0].Parts[0].Condition == "frozen" && posts[0].Parts[1].Name == "rfid"
	})
	relay.Cut()
	broken.Store(true)
	r.jump.Store(int64(-time.Hour))
	r.waitForAlarms("camera dead", "clock skewed", "device down", "disk nearly_full", "reader failed")
	picture.Store(capture.Sound)
	relay.Mend()
	broken.Store(false)
	r.jump.Store(0)
	r.waitForAlarms()
}

func TestAnAlarmOutlivesARestartAndEndsWithItsPart(t *testing.T) {
	r := newRig(t)
	dark := map[bus.Part]finding{{Track: "north", Kind: "camera", Name: "far"}: {condition: "dark"}}
	for range 2 {
		r.start()
		check(t, r.alarms.update(t.Context(), dark))
		r.waitForAlarms("camera dark")
	}
	r.start()
	check(t, r.alarms.update(t.Context(), nil))
	r.waitForAlarms()
	history := must(record.Read(t.Context(), r.db, func(tx *record.Tx) ([]record.Alarm, error) { return tx.AlarmHistory(10) }))(t)
	if len(history) != 2 {
		t.Errorf("history: %+v", history)
	}
}
