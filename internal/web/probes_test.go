package web_test

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
)

func TestHealthAndReadiness(t *testing.T) {
	desk := webtest.Start(t)
	anyone := desk.Anonymous()
	anyone.Get("/readyz").Want(http.StatusOK, "ready")
	if err := os.Rename(filepath.Join(desk.Settings.Data, "keys"), filepath.Join(t.TempDir(), "keys")); err != nil {
		t.Fatal(err)
	}
	anyone.Get("/readyz").Want(http.StatusServiceUnavailable, "not ready: folder")
	if err := desk.Station.Close(); err != nil {
		t.Fatal(err)
	}
	anyone.Get("/readyz").Want(http.StatusServiceUnavailable, "not ready: record, broker, folder")
	anyone.Get("/healthz").Want(http.StatusOK, "ok")
}

// startOnAClock returns a desk and the function that puts its clock forward.
func startOnAClock(t *testing.T, pictureDays int) (*webtest.Desk, func(time.Duration)) {
	var elapsed atomic.Int64
	began := time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)
	desk := webtest.Start(t, func(setup *webtest.Setup) {
		setup.Station.Now = func() time.Time { return began.Add(time.Duration(elapsed.Load())) }
		setup.Settings.Retention.PictureDays = pictureDays
	})
	return desk, func(d time.Duration) { elapsed.Add(int64(d)) }
}

func TestMetricsShowTheStationsWork(t *testing.T) {
	desk, wait := startOnAClock(t, 0)
	wagons := traintest.Wagons(1, 4)
	waybill := customstest.Waybill("101", desk.Station.Now(), customstest.Import, customstest.Coal, wagons[:3]...)
	if _, err := desk.Station.AddWaybills(t.Context(), "test", "clerk", customstest.UZXML(waybill)); err != nil {
		t.Fatal(err)
	}
	wagons[3] = ""
	desk.Deliver(traintest.Passage(wagons, desk.Station.Now().Add(2*time.Second)))
	if _, err := desk.Station.AddLists(t.Context(), "test", []byte("hello")); err == nil {
		t.Fatal("that was no list")
	}
	wait(3 * time.Hour)

	scraper := desk.Anonymous()
	scraper.Get("/metrics").Want(http.StatusUnauthorized)
	token, err := desk.Server.Accounts().AddToken(t.Context(), desk.User(access.Viewer).Login, "prometheus")
	if err != nil {
		t.Fatal(err)
	}
	scraper.Header.Set("Authorization", "Bearer "+token.Secret)
	scraper.Get("/metrics").Want(http.StatusOK,
		`wagongate_ready{station="main"} 1`,
		`wagongate_events_total{outcome="stored",post="post-1",station="main"} 5`,
		`wagongate_reads_total{camera="1",post="post-1",station="main",status="read",track=""} 3`,
		`wagongate_vehicles_total{post="post-1",station="main",status="unread",track=""} 1`,
		`wagongate_review_trains{station="main"} 1`,
		`wagongate_review_oldest_seconds{station="main"} 10800`,
		`wagongate_border_trains{regime="import",station="main",timing="late"} 1`,
		`wagongate_refusals_total{station="main"} 1`,
		`wagongate_last_backup_timestamp_seconds{station="main"} 0`,
		"wagongate_queue_lag_seconds", "wagongate_disk_free_bytes", "go_goroutines")
}

func TestPagesSayThatPicturesWereRemoved(t *testing.T) {
	desk, wait := startOnAClock(t, 30)
	wagons := traintest.Wagons(1, 8)
	if _, err := desk.Station.AddLists(t.Context(), "test", traintest.List(1, 2, wagons)); err != nil {
		t.Fatal(err)
	}
	id := desk.Deliver(traintest.Passage(wagons, desk.Station.Now()))
	wait(31 * 24 * time.Hour)
	if err := desk.Station.Prune(t.Context()); err != nil {
		t.Fatal(err)
	}
	operator := desk.As(access.Operator)
	for _, path := range []string{"/trains/" + id, "/wagons/" + string(wagons[0])} {
		page := operator.Get(path).Want(http.StatusOK, "The pictures of this train were removed")
		if strings.Contains(string(page.Body), "/pictures/") || strings.Contains(string(page.Body), "No number was found") {
			t.Errorf("%s still speaks of a picture", path)
		}
	}
	operator.Get("/api/v1/trains/"+id).Want(http.StatusOK, `"removed":true`)
	browser := desk.BrowserAs(access.Operator, "/trains/"+id)
	browser.WaitText("#strip", "Picture removed")
	browser.Screenshot("pictures-removed")
}
