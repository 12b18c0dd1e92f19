package post

import (
	"context"
	"log/slog"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/traintest"
)

// Delivery is tested with a real station, in that package.

// settingsWithNoStation point at a port that hangs up on every caller.
func settingsWithNoStation(t *testing.T) config.Post {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			_ = conn.Close()
		}
	}()
	settings := config.DefaultPost()
	settings.Data, settings.Station.URL = t.TempDir(), bus.URL("nats://north:secret@"+listener.Addr().String())
	return settings
}

func open(t *testing.T, settings config.Post, log *slog.Logger) *Post {
	t.Helper()
	p, err := Open(t.Context(), settings, log)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := p.Close(); err != nil {
			t.Error(err)
		}
	})
	return p
}

type lineChannel chan string

func (c lineChannel) Write(line []byte) (int, error) {
	c <- string(line)
	return len(line), nil
}

func TestAWaitingPostSaysSoWithoutItsPassword(t *testing.T) {
	lines := make(lineChannel, 100)
	p := open(t, settingsWithNoStation(t), slog.New(slog.NewTextHandler(lines, nil)))
	for wagons := 2; wagons <= 3; wagons++ {
		if _, err := p.Report(t.Context(), "video", traintest.Passage(traintest.Wagons(1, wagons), time.Now())); err != nil {
			t.Fatal(err)
		}
	}
	impatient, cancel := context.WithCancel(t.Context())
	cancel()
	err := p.Flush(impatient)
	if err == nil || !strings.HasPrefix(err.Error(), "3 events") {
		t.Fatalf("want only the first report waiting: %v", err)
	}
	if said := <-lines + err.Error(); strings.Contains(said, "secret") || strings.Count(said, "nats://127.0.0.1:") != 2 {
		t.Errorf("said: %s", said)
	}
}

func TestAPassageThatTheStationWouldRefuseIsNotQueued(t *testing.T) {
	p := open(t, settingsWithNoStation(t), nil)
	passage := traintest.Passage(traintest.Wagons(1, 2), time.Now())
	passage.Vehicles[1].Position = 7
	if _, err := p.Report(t.Context(), "video", passage); err == nil || !strings.Contains(err.Error(), "position 7") {
		t.Errorf("Report: %v", err)
	}
	if waiting, err := p.outbox.Waiting(t.Context()); waiting != 0 || err != nil {
		t.Errorf("%d events wait, %v", waiting, err)
	}
}

func TestTwoPostsCannotShareAFolder(t *testing.T) {
	settings := settingsWithNoStation(t)
	open(t, settings, nil)
	if _, err := Open(t.Context(), settings, nil); err == nil || !strings.Contains(err.Error(), "in use by another post") {
		t.Errorf("Open: %v", err)
	}
}
