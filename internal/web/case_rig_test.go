package web_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/rail"
)

var crossingDay = time.Date(2026, 3, 2, 9, 0, 0, 0, time.UTC)

// crossing is a border station on a clock that the test moves.
type crossing struct {
	*webtest.Desk
	t       testing.TB
	minutes atomic.Int64
	clients map[access.Role]*webtest.Client
}

func newCrossing(t testing.TB) *crossing {
	c := &crossing{t: t, clients: map[access.Role]*webtest.Client{}}
	c.Desk = webtest.Start(t, func(s *webtest.Setup) {
		s.Station.Now, s.Settings.Border.Carrier, s.Settings.Border.Neighbour = c.now, "Home Railway, 0022", "Neighbour Cargo, 2151"
	})
	return c
}

func (c *crossing) now() time.Time {
	return crossingDay.Add(time.Duration(c.minutes.Load()) * time.Minute)
}

func (c *crossing) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c *crossing) as(role access.Role) *webtest.Client {
	if c.clients[role] == nil {
		c.clients[role] = c.As(role)
	}
	return c.clients[role]
}

func (c *crossing) browser(role access.Role, path string) *webtest.Browser {
	b := c.BrowserAs(role, path)
	b.Resize(1366, 768)
	return b
}

func crossingWaybill(number string, route customstest.Route, cargo customstest.Cargo, wagons ...rail.Number) customs.Waybill {
	return customstest.Waybill(number, crossingDay, route, cargo, wagons...)
}

// announce sends waybills and a natural list that agrees with them, and returns the wagons.
func (c *crossing) announce(consist int, waybills ...customs.Waybill) (wagons []rail.Number) {
	c.t.Helper()
	var loads []int
	for _, waybill := range waybills {
		_, err := c.Station.AddWaybills(c.t.Context(), "test", "", customstest.UZXML(waybill))
		c.must(err)
		for _, wagon := range waybill.Wagons {
			wagons, loads = append(wagons, wagon.Number), append(loads, wagon.LoadKg()/1000)
		}
	}
	list := string(traintest.List(consist, 2, wagons))
	for _, tonnes := range loads {
		list = strings.Replace(list, " 1 060 ", fmt.Sprintf(" 1 %03d ", tonnes), 1)
	}
	_, err := c.Station.AddLists(c.t.Context(), "test", []byte(list))
	c.must(err)
	return wagons
}

// pass takes wagons past the cameras, and returns their train and its case.
func (c *crossing) pass(wagons []rail.Number) (trainID, caseID string) {
	c.t.Helper()
	passage := traintest.Passage(wagons, c.now())
	for i, number := range wagons {
		view := &passage.Vehicles[i].Views[0]
		view.Picture, view.Crop = c.paint(number, image.Rect(0, 0, 480, 160)), c.paint(number, image.Rect(30, 50, 150, 80))
	}
	trainID = c.Deliver(passage)
	caseID, err := c.Station.CaseOfTrain(c.t.Context(), trainID)
	c.must(err)
	return trainID, caseID
}

// paint returns a part of a plain picture of a wagon that bears its number.
func (c *crossing) paint(number rail.Number, part image.Rectangle) []byte {
	picture := image.NewRGBA(image.Rect(0, 0, 480, 160))
	draw.Draw(picture, picture.Rect, image.NewUniform(color.RGBA{170, 190, 205, 255}), image.Point{}, draw.Src)
	draw.Draw(picture, image.Rect(12, 30, 468, 130), image.NewUniform(color.RGBA{120, 55, 40, 255}), image.Point{}, draw.Src)
	(&font.Drawer{Dst: picture, Src: image.White, Face: basicfont.Face7x13, Dot: fixed.P(60, 70)}).DrawString(string(number))
	var file bytes.Buffer
	c.must(jpeg.Encode(&file, picture.SubImage(part), nil))
	return file.Bytes()
}

func (c *crossing) view(id string) *border.View {
	c.t.Helper()
	view, err := c.Station.Case(c.t.Context(), id)
	c.must(err)
	return view
}

func (c *crossing) try(role access.Role, id string, action any) webtest.Response {
	c.t.Helper()
	return c.as(role).Do("POST /api/v1/border/cases/"+id+"/actions", action)
}

// do makes each move over HTTP, from the desk whose it is.
func (c *crossing) do(id, verbs string) {
	c.t.Helper()
	for verb := range strings.FieldsSeq(verbs) {
		c.try(access.Role(border.MoveOf(border.Verb(verb)).Owner()), id, border.Action{Verb: border.Verb(verb)}).Want(http.StatusOK)
	}
}

func (c *crossing) correct(waybill customs.Waybill, field, value string) {
	c.t.Helper()
	file, err := c.Station.WaybillFile(c.t.Context(), waybill.Key())
	c.must(err)
	c.must(c.Station.CorrectWaybill(c.t.Context(), waybill.Key(), file.Revision, []border.Amendment{{Field: field, Value: value}}, "as on paper", "clerk"))
}

// download also keeps a PDF beside the screenshots, if they are asked for.
func (c *crossing) download(role access.Role, id string, serial int, format, lang string) []byte {
	c.t.Helper()
	file := c.as(role).Get(fmt.Sprintf("/api/v1/border/cases/%s/documents/%d?format=%s&lang=%s", id, serial, format, lang)).Want(http.StatusOK).Body
	if folder := os.Getenv("WAGONGATE_SCREENSHOTS"); folder != "" && format == "pdf" {
		c.must(os.MkdirAll(folder, 0o750))
		c.must(os.WriteFile(filepath.Join(folder, fmt.Sprintf("%s-%s.pdf", c.view(id).Documents[serial-1].Kind, lang)), file, 0o600))
	}
	return file
}

// pressNext waits for the case's primary button to say something, and presses it.
func pressNext(b *webtest.Browser, label string) {
	b.WaitText("#case-next .primary:not([aria-busy])", label)
	b.Click("#case-next .primary")
}

// giveReason answers the dialog that is open, and waits until the page has caught up.
func giveReason(b *webtest.Browser, reason string) {
	if reason != "" {
		b.Type("#case-ask textarea", reason)
	}
	b.Click("#case-ask .primary")
	b.Wait(`!document.querySelector("dialog[open], [aria-busy]")`)
}
