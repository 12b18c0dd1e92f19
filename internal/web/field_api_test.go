package web_test

import (
	"bytes"
	"image"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/rail"
)

const (
	postEntry   = "POST /api/v1/field/entries"
	postReading = "POST /api/v1/field/readings"
)

func TestFieldEntriesThroughTheAPI(t *testing.T) {
	r := startTrack(t)
	field, operator := r.As(access.Field), r.As(access.Operator)
	type body = map[string]any
	entry := body{"id": "entry-0001", "train_id": r.train, "kind": "walk", "number": r.wagons[0]}
	operator.Do(postEntry, entry).Want(http.StatusOK, `"added":true`)
	operator.Do(postEntry, entry).Want(http.StatusOK, `"added":false`)
	withdrawal := body{"id": "entry-0002", "train_id": r.train, "kind": "withdraw", "withdraws": "entry-0001"}
	field.Do(postEntry, withdrawal).Want(http.StatusConflict, "only its author")
	withdrawal["train_id"], withdrawal["list_id"] = "", r.file().Train.ListID()
	field.Do(postEntry, withdrawal).Want(http.StatusConflict, "only its author")

	entry["id"], entry["photo"] = "entry-0003", []byte("not a picture")
	field.Do(postEntry, entry).Want(http.StatusUnprocessableEntity, "not a JPEG")
	entry["photo"] = append(r.jpeg(8, 8), make([]byte, station.MaxPhotoSize)...)
	field.Do(postEntry, entry).Want(http.StatusRequestEntityTooLarge, "at most 5 MB")
	entry["photo"], entry["train_id"] = r.jpeg(8, 8), "gone"
	field.Do(postEntry, entry).Want(http.StatusNotFound)
	r.wantEntries("walk " + string(r.wagons[0]) + " operator")

	field.Get("/api/v1/photos/" + strings.Repeat("0", 64)).Want(http.StatusNotFound)
	field.Get("/api/v1/photos/..%2Fstation.db").Want(http.StatusNotFound)
	if sheet := field.Get("/api/v1/field/trains/"+r.train).Want(http.StatusOK, `"gross_kg":84000`); bytes.Contains(sheet.Body, []byte("cargo")) {
		t.Errorf("field staff are given %s", sheet.Body)
	}
}

func TestFieldWalkOfAListCountsForTheTrainThatMeetsIt(t *testing.T) {
	r := startTrackWithNoTrain(t)
	field := r.As(access.Field)
	field.Do(postEntry, map[string]any{"id": "entry-0001", "list_id": r.list, "kind": "walk", "number": r.expected[1]}).Want(http.StatusOK)
	r.pass(r.expected)
	field.Do(postEntry, map[string]any{"id": "entry-0002", "train_id": r.train, "kind": "walk", "number": r.expected[2]}).Want(http.StatusOK)
	for _, path := range []string{"trains/" + r.train, "lists/" + r.list} {
		field.Get("/api/v1/field/"+path).Want(http.StatusOK, "entry-0001", "entry-0002", r.train)
	}
}

func TestFieldPhotosAreReadOneAtATimeAndWithinLimits(t *testing.T) {
	var reading atomic.Int32
	r := startTrack(t, func(setup *webtest.Setup) {
		setup.Web.ReadPhoto = func(image.Image) (rail.Reading, error) {
			if reading.Add(1) > 1 {
				t.Error("two photos are being read at once")
			}
			defer reading.Add(-1)
			time.Sleep(20 * time.Millisecond)
			return rail.Reading{Status: rail.Doubtful, Number: "5234?675"}, nil
		}
	})
	field, photo := r.As(access.Field), r.jpeg(64, 64)
	var phones sync.WaitGroup
	for range 4 {
		phones.Go(func() {
			if answer := field.Do(postReading, photo); string(bytes.TrimSpace(answer.Body)) != `{"status":"unread"}` {
				t.Errorf("a partial number gave %s", answer.Body)
			}
		})
	}
	phones.Wait()
	field.Do(postReading, photo[:len(photo)-20]).Want(http.StatusUnprocessableEntity, "not a JPEG")
	// The frame's header has the height and the width five bytes after its marker.
	size := bytes.Index(photo, []byte{0xff, 0xc0}) + 5
	field.Do(postReading, slices.Replace(photo, size, size+4, 0xff, 0, 0xff, 0)).Want(http.StatusRequestEntityTooLarge, "16 megapixels")
}
