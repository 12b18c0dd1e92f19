package web_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

func TestListsAreUploadedAndPastedAndOneIsRefused(t *testing.T) {
	o := startOffice(t)
	good := traintest.List(1, 1, traintest.Wagons(1, 4))
	broken := bytes.Replace(good, []byte("\n02 5"), []byte("\n02 <script>"), 1)
	var paths []string
	for i, content := range [][]byte{broken, good, good, make([]byte, reconcile.MaxFileSize+1)} {
		paths = append(paths, filepath.Join(t.TempDir(), fmt.Sprintf("лист %d.html", i)))
		o.must(os.WriteFile(paths[i], content, 0o600))
	}
	b := o.BrowserAs(access.Operator, "/lists")
	b.Do(chromedp.SetUploadFiles(chromedp.CSS("#list-files"), paths))
	for _, text := range []string{"Line 3", "2001, 4 wagons: stored", "the station has it already", "larger than 10 MB"} {
		b.WaitText("#receipts", text)
	}
	b.WaitText("#lists", "лист 1.html · operator")
	b.WaitText("#refused", "Line 3")

	viewer := o.As(access.Viewer)
	for link, want := range map[string][]byte{`"#refused a").pathname`: broken, `"#lists a").pathname.replace(/.*/, "/api/v1$&/original")`: good} {
		file := viewer.Get(b.Eval(`document.querySelector(` + link)).Want(http.StatusOK)
		if !bytes.Equal(file.Body, want) || !strings.HasPrefix(file.Header.Get("Content-Disposition"), "attachment") || file.Header.Get("Content-Type") != "application/octet-stream" {
			t.Errorf("%v %s", file.Header, file.Body)
		}
	}
	o.wantNoPaths(viewer.Get("/api/v1/refusals").Want(http.StatusOK, "line 3"))
	viewer.Get("/api/v1/refusals/..%2Fstation.db/original").Want(http.StatusNotFound)
	viewer.Get("/").Want(http.StatusOK, "лист 0.html")

	o.press(b, "p")
	b.Type("#pasted", "nothing\t\t\r")
	b.WaitText("#paste .notice", "No natural list")
	b.Type("#pasted", "5234 5675\t\t\r")
	b.WaitText("#receipts", "1 wagon: stored")
}

func TestAListsNoteStaysText(t *testing.T) {
	o := startOffice(t)
	numbers := traintest.Wagons(1, 1)
	file, err := json.Marshal(rail.NaturalList{Train: "2001", Wagons: []rail.ListedWagon{{Position: 1, Number: numbers[0], Note: markup}}})
	o.must(err)
	o.As(access.Operator).Do("POST /api/v1/lists", file).Want(http.StatusOK, `"outcome":"stored"`)
	b := o.BrowserAs(access.Operator, "/trains/"+o.deliver(o.passage(numbers))+"#vehicle-1")
	b.WaitText("#panel-vehicle-1", markup)
	b.Click("#comparison thead a")
	b.WaitText("#wagons", markup)
	b.Wait(`!document.querySelector("#planted")`)
}

func TestListsArePagedAndKeepTheirVersions(t *testing.T) {
	o := startOffice(t)
	operator := o.As(access.Operator)
	var file []byte
	for consist := 1; consist <= 60; consist++ {
		file = append(file, traintest.List(consist, 1, traintest.Wagons(consist, 2))...)
	}
	operator.Do("POST /api/v1/lists?name=day.txt", file).Want(http.StatusOK)
	newer := o.addList(7, traintest.Wagons(7, 3))
	met := map[string]int{}
	for after, more := "", true; more; more = after != "" {
		var answer struct {
			Lists []record.ListLine
			Next  string
		}
		operator.Get("/api/v1/lists?after=" + after).Want(http.StatusOK).Decode(&answer)
		for _, list := range answer.Lists {
			met[list.ID]++
		}
		after = answer.Next
	}
	if len(met) != 61 || met[newer] != 1 {
		t.Errorf("%d lists: %v", len(met), met)
	}
	o.wantNoPaths(operator.Get("/api/v1/lists/"+newer).Want(http.StatusOK, `"superseded_by":"`+newer))
	operator.Get("/lists/"+newer).Want(http.StatusOK, "Superseded", "day.txt")
	operator.Do("POST /api/v1/lists", []byte{}).Want(http.StatusBadRequest)
}

func TestATrainIsMadeFromAWalk(t *testing.T) {
	o := startOffice(t)
	numbers := traintest.Wagons(1, 4)
	id := o.addList(1, numbers)
	for _, number := range numbers[:3] {
		entry := review.Entry{ID: string(number), Kind: review.EntryWalk, Number: number, By: "field"}
		_, err := o.Station.AddEntry(t.Context(), record.Subject{ListID: id}, entry, nil)
		o.must(err)
	}
	b := o.BrowserAs(access.Operator, "/lists")
	b.WaitText("#lists", "Walked: 3")
	o.press(b, "j\r")
	b.WaitText("#walk", "Walked: 3")
	o.press(b, "t\t\r")
	b.WaitText("#panel-listed-4", "Not in the train")
	o.press(b, "k")
	b.WaitText(".panel .facts", "field")
}
