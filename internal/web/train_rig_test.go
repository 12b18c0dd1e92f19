package web_test

import (
	"bytes"
	"context"
	"crypto/rand"
	"fmt"
	"image"
	"image/jpeg"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/post"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/rail"
)

// officeRig is a desk with what the technical office's tests do to it.
type officeRig struct {
	*webtest.Desk
	t testing.TB
}

func startOffice(t testing.TB) officeRig { return officeRig{webtest.Start(t), t} }

func (o officeRig) must(err error) {
	o.t.Helper()
	if err != nil {
		o.t.Fatal(err)
	}
}

// passage has pictures that a browser can show. An empty number is an unread wagon.
func (o officeRig) passage(numbers []rail.Number) rail.Passage {
	passage := traintest.Passage(numbers, time.Now().UTC())
	for i := range passage.Vehicles {
		view := &passage.Vehicles[i].Views[0]
		view.Picture, view.Crop = o.picture(200+i, 80), o.picture(100+i, 30)
	}
	return passage
}

func (o officeRig) deliver(passage rail.Passage) string {
	p := o.livePost()
	id, err := p.Report(o.t.Context(), rand.Text(), passage)
	o.must(err)
	o.must(p.Flush(o.t.Context()))
	return id
}

func (o officeRig) picture(width, height int) []byte {
	var file bytes.Buffer
	o.must(jpeg.Encode(&file, image.NewGray(image.Rect(0, 0, width, height)), nil))
	return file.Bytes()
}

func (o officeRig) addList(consist int, numbers []rail.Number) string {
	receipts, err := o.Station.AddLists(o.t.Context(), "inbox:list.txt", traintest.List(consist, 1, numbers))
	o.must(err)
	return receipts[0].ID
}

// arrive delivers a listed train with the wagons at some positions unread.
func (o officeRig) arrive(consist, wagons int, unread ...int) (id string, listed []rail.Number) {
	listed, seen := traintest.Wagons(consist, wagons), traintest.Wagons(consist, wagons)
	for _, position := range unread {
		seen[position-1] = ""
	}
	o.addList(consist, listed)
	return o.deliver(o.passage(seen)), listed
}

func (o officeRig) file(id string) station.TrainFile {
	file, err := o.Station.TrainFile(o.t.Context(), id)
	o.must(err)
	return file
}

func (o officeRig) wantEdits(id string, want ...string) {
	o.t.Helper()
	var got []string
	for _, edit := range o.file(id).Edits {
		got = append(got, fmt.Sprintf("%s %s %s", edit.Action, edit.Vehicle, edit.Number))
	}
	if fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
		o.t.Fatalf("edits %q, want %q", got, want)
	}
}

func (o officeRig) editAs(colleague *webtest.Client, id string, change review.Change) {
	o.t.Helper()
	body := struct {
		Version int `json:"version"`
		review.Change
	}{o.file(id).Review.Version, change}
	colleague.Do("POST /api/v1/trains/"+id+"/edits", body).Want(http.StatusOK)
}

func (o officeRig) livePost() *post.Post {
	settings := config.DefaultPost()
	settings.Data, settings.Station = o.t.TempDir(), config.Link{Name: o.Settings.Name, URL: o.Station.URL()}
	p, err := post.Open(o.t.Context(), settings, nil)
	o.must(err)
	o.t.Cleanup(func() { o.must(p.Close()) })
	return p
}

// publish sends a part of a passage as a live post does; end closes it.
func (o officeRig) publish(p *post.Post, id string, vehicles []rail.Sighting, end *bus.Passage) {
	batch := bus.Batch{PassageID: id, Place: bus.Place{Track: "north", Movement: bus.Arrival}}
	for _, vehicle := range vehicles {
		batch.AddVehicle(vehicle)
	}
	if end != nil {
		batch.AddPassage(*end, nil)
	}
	events, err := batch.Events()
	o.must(err)
	o.must(p.Publish(o.t.Context(), events, nil))
	o.must(p.Flush(o.t.Context()))
}

// serveClips stops before the post closes.
func (o officeRig) serveClips(p *post.Post, answer func(context.Context, bus.ClipRequest) (bus.ClipReply, error)) {
	served := make(chan error, 1)
	go func() { served <- p.ServeClips(o.t.Context(), answer) }()
	o.t.Cleanup(func() { o.must(<-served) })
}

// lookAt waits until an item has been on show long enough for a key to settle it.
func lookAt(b *webtest.Browser, item string) {
	b.Wait(fmt.Sprintf(`document.querySelector("#panel-%s[data-seen]:not([hidden])") && [...document.querySelectorAll("#panel-%[1]s img")].every((i) => i.complete)`, item))
}

// press is Browser.Press as a real keyboard does it: a key that the page has taken types nothing.
func (o officeRig) press(b *webtest.Browser, keys string) {
	for _, key := range keys {
		events := kb.Encode(key)
		if len(events) == 3 {
			events[0].Text = events[1].Text
			events = slices.Delete(events, 1, 2)
		}
		for _, event := range events {
			_, err := chromedp.Call(b.Context, input.DispatchKeyEvent, *event)
			o.must(err)
		}
	}
}

func (o officeRig) enterDown(b *webtest.Browser, repeat bool) {
	_, err := chromedp.Call(b.Context, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: "Enter", Code: "Enter", AutoRepeat: &repeat})
	o.must(err)
}

func (o officeRig) wantNoPaths(answer webtest.Response) {
	o.t.Helper()
	if bytes.Contains(answer.Body, []byte(o.Settings.Data)) || bytes.Contains(answer.Body, []byte(`"path"`)) {
		o.t.Errorf("a path of the station's disk is in %.2000s", answer.Body)
	}
}
