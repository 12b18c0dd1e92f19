package web_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/search"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/rail"
)

// searchedDesk has had train 2001, in which wagon 2 was missing and wagon 4 unread, and expects train 2002 with wagon 0 again.
type searchedDesk struct {
	*webtest.Desk
	t       *testing.T
	wagons  []rail.Number
	trainID string
}

func startSearchedDesk(t *testing.T) searchedDesk {
	d := searchedDesk{Desk: webtest.Start(t), t: t, wagons: traintest.Wagons(1, 60)}
	listed := []string{"Train,Index,Wagon,Load,Tare,Containers"}
	for i, number := range d.wagons {
		listed = append(listed, fmt.Sprintf("2001,3500-001-3700,%s,60,24,%s", number, map[int]string{0: "MSKU0462956", 1: "CSQU3054383"}[i]))
	}
	d.addList([]byte(strings.Join(listed, "\n")))
	seen := append([]rail.Number{d.wagons[0], d.wagons[1], d.wagons[3], ""}, d.wagons[5:]...)
	passage := traintest.Passage(seen, d.Station.Now())
	for i := range passage.Vehicles {
		v := &passage.Vehicles[i]
		v.FirstAt, v.LastAt = passage.FirstWagonAt.Add(time.Duration(i)*time.Second), passage.FirstWagonAt.Add(time.Duration(i+1)*time.Second)
		v.Views[0].Picture, v.Views[0].Crop = plainJPEG(t, 400+i, 140), plainJPEG(t, 200+i, 48)
	}
	passage.Vehicles[0].Containers, passage.Vehicles[0].Measures = []string{"MSKU0462956"}, &rail.Measures{GrossKg: 84_200}
	d.trainID = d.Deliver(passage)
	_, err := d.Station.WaitReconciled(t.Context(), d.trainID)
	d.must(err)
	d.must(d.Station.Record().Transact(t.Context(), func(tx *record.Tx) error {
		clips := []bus.Clip{{Camera: 1, Name: "north", Start: passage.FirstWagonAt, End: passage.LastWagonAt}}
		return tx.SetPassage(d.trainID, bus.Passage{Direction: rail.Left, Vehicles: len(seen), Clips: clips})
	}))
	d.addList(traintest.List(2, 10, append(traintest.Wagons(20, 5), d.wagons[0], "52001005")))
	return d
}

func plainJPEG(t *testing.T, width, height int) []byte {
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(picture, picture.Rect, image.NewUniform(color.RGBA{130, 70, 50, 255}), image.Point{}, draw.Src)
	var file bytes.Buffer
	if err := jpeg.Encode(&file, picture, nil); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func (d searchedDesk) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d searchedDesk) addList(file []byte) {
	_, err := d.Station.AddLists(d.t.Context(), "test", file)
	d.must(err)
}

func (d searchedDesk) edit(change review.Change) {
	file, err := d.Station.TrainFile(d.t.Context(), d.trainID)
	d.must(err)
	change.Reason = "seen on the picture"
	_, err = d.Station.Edit(d.t.Context(), d.trainID, file.Review.Version, change, "operator")
	d.must(err)
}

func TestSearchFindsNumbersAsTheOfficeHasThemNow(t *testing.T) {
	d := startSearchedDesk(t)
	viewer := d.As(access.Viewer)
	finds := func(text rail.Number, want string) {
		t.Helper()
		var results search.Results
		viewer.Get("/api/v1/search?q=" + url.QueryEscape(string(text))).Want(http.StatusOK).Decode(&results)
		var got []string
		for _, hit := range results.Hits {
			got = append(got, strings.TrimSpace(fmt.Sprint(hit.Kind, " ", hit.Basis)))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s finds %q, want %q", text, got, want)
		}
	}
	finds(d.wagons[0], "wagon expected, wagon read")
	finds(d.wagons[3][:4]+"??"+d.wagons[3][6:], "wagon read")
	finds(d.wagons[2], "wagon missing")
	finds(d.wagons[4], "wagon listed")
	finds("МSКУ 046295 6", "container read")
	finds("csqu", "container listed")
	finds("3500+01+3700", "train")
	finds("2002", "train")
	finds("01.01.2000", "")
	finds("01.01.2000 31.12.2999", "train, train")

	stranger := traintest.Wagons(3, 1)[0]
	d.edit(review.Change{Action: review.SetNumber, Vehicle: "4", Number: d.wagons[4]})
	d.edit(review.Change{Action: review.SetNumber, Vehicle: "10", Number: stranger})
	finds(d.wagons[4], "wagon person")
	finds(stranger, "wagon person")
	finds(d.wagons[10], "wagon missing")
	d.edit(review.Change{Action: review.Undo})
	finds(stranger, "")
	finds(d.wagons[10], "wagon read")
	d.edit(review.Change{Action: review.PickList})
	finds(d.wagons[2], "wagon expected")

	viewer.Get("/api/v1/search?q=coal+wagons").Want(http.StatusUnprocessableEntity, "not a wagon number")
	viewer.Get("/api/v1/wagons/5234").Want(http.StatusUnprocessableEntity, "8 or 12 digits")
	viewer.Get("/api/v1/wagons/"+string(stranger)).Want(http.StatusOK, `"passages":[]`)
	viewer.Get("/search?q=%22%3E%3Cb%3E").Want(http.StatusUnprocessableEntity, `value="&#34;&gt;&lt;b&gt;"`)
}

func TestHistoryShowsNoPicturesOfAnotherWagon(t *testing.T) {
	d := startSearchedDesk(t)
	stranger := traintest.Wagons(3, 1)[0]
	d.edit(review.Change{Action: review.Remove, Vehicle: "1"})
	d.edit(review.Change{Action: review.SetNumber, Vehicle: "10", Number: stranger})
	viewer := d.As(access.Viewer)
	var history, replaced search.History
	viewer.Get("/api/v1/wagons/" + string(stranger)).Want(http.StatusOK).Decode(&history)
	p := history.Passages[0]
	if p.Vehicle.Position != 9 || len(p.Pictures) != 2 || p.Pictures[0].SHA256 != bus.Digest(plainJPEG(t, 409, 140)) || p.Videos[0].Position != 10 || p.Listed != nil {
		t.Errorf("the wagon that was there: %+v", p)
	}
	viewer.Get("/api/v1/wagons/" + string(d.wagons[10])).Want(http.StatusOK).Decode(&replaced)
	if p := replaced.Passages[0]; len(p.Pictures)+len(p.Videos) > 0 || len(p.Findings) != 1 || p.Listed.Position != 11 {
		t.Errorf("the wagon that was listed: %+v", p)
	}
}

func TestSearchAndHistoryInABrowser(t *testing.T) {
	d := startSearchedDesk(t)
	b := d.BrowserAs(access.Operator, "/search")
	b.WaitText("#hits", "Train 2002")
	b.Screenshot("search-blank-en")

	b.Type("#quick-search", "501?????\r")
	b.Wait(`location.search.includes("501") && document.querySelectorAll("#hits tbody tr").length === 50`)
	b.Press("n")
	b.Wait(`document.querySelectorAll("#hits tbody tr").length === 11`)
	b.WaitText("#hits", "Listed, but not in the train")
	b.Screenshot("search-results-en")

	b.Type("#search [name=q]", string(d.wagons[0])+"\r")
	b.Wait(`document.querySelectorAll("#hits tbody tr").length === 2`)
	b.Press("j\r")
	b.WaitText("h1", "Wagon 5010 0007")
	b.WaitText(".wagon-passage", "84200 kg")
	b.WaitVisible(fmt.Sprintf(`a[href="/trains/%s#vehicle-1"]`, d.trainID))
	b.WaitVisible(fmt.Sprintf(`video[preload=none][src="/api/v1/trains/%s/video?camera=1&position=1"]`, d.trainID))
	b.Wait(`[...document.querySelectorAll(".wagon-evidence img")].map((picture) => picture.naturalWidth).join() === "400,200"`)
	b.Screenshot("search-wagon-en")
	b.Eval(`void document.querySelector("video").play().catch(() => {})`)
	b.WaitText("figcaption", "The post does not answer")

	b.Click("#switch-language")
	b.WaitText(".wagon-passage", "Зчитано камерою")
	b.Screenshot("search-wagon-uk")
	b.Open("/search?q=2001")
	b.WaitText("#hits", "5200 1005")
	b.WaitText("#hits", "59 вагонів")
	b.Screenshot("search-results-uk")
	b.Click("#kind-train")
	b.Wait(`document.querySelectorAll("#hits tbody tr").length === 1`)
	b.Eval(`document.querySelector("[name=to]").value = "2001-01-01"`)
	b.Click("#search button")
	b.WaitText("#no-hits", "Нічого не знайдено")
	b.Resize(390, 800)
	b.Open("/wagons/" + string(d.wagons[4]))
	b.WaitText(".wagon-evidence", "Її номер не підтверджено")
	b.Wait(`document.documentElement.scrollWidth <= 390`)
	b.Screenshot("search-wagon-phone")
}
