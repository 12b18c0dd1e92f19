package web_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/xuri/excelize/v2"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/paper/papertest"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/rail"
)

const reportedReason = `=HYPERLINK("x") <b>бруд</b>`

// reportedTrain passes at 10:00 on 2 March with its second wagon unread. settle gives the number and closes it.
func reportedTrain(t *testing.T) (desk *webtest.Desk, id string, settle func() rail.Number) {
	now, wagons := time.Date(2026, 3, 2, 8, 0, 2, 0, time.UTC), traintest.Wagons(1, 4)
	desk = webtest.Start(t, func(s *webtest.Setup) { s.Station.Now = func() time.Time { return now } })
	if _, err := desk.Station.AddLists(t.Context(), "test", traintest.List(1, 2, wagons)); err != nil {
		t.Fatal(err)
	}
	id = desk.Deliver(traintest.Passage([]rail.Number{wagons[0], "", wagons[2], wagons[3]}, now))
	return desk, id, func() rail.Number {
		for _, change := range []review.Change{{Action: review.SetNumber, Vehicle: "2", Number: wagons[1], Reason: reportedReason}, {Action: review.Close}} {
			file, err := desk.Station.TrainFile(t.Context(), id)
			if err == nil {
				_, err = desk.Station.Edit(t.Context(), id, file.Review.Version, change, "operator")
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		return wagons[1]
	}
}

func TestTrainReportsComeInEveryFormat(t *testing.T) {
	desk, id, settle := reportedTrain(t)
	viewer, reports := desk.As(access.Viewer), "/api/v1/trains/"+id+"/reports/"
	viewer.Get(reports+"natural-list?format=message").Want(http.StatusConflict, "wagon 2 of the corrected list has no number")
	viewer.Get("/trains/"+id+"/reports/natural-list").Want(http.StatusOK, "DRAFT", "There is no message yet")
	number := string(settle())
	viewer.Get(reports+"natural-list?format=message").Want(http.StatusOK, "(:02 3500 2001", "02 "+number)
	viewer.Get("/trains/"+id+"/reports/discrepancies").Want(http.StatusOK, "&lt;b&gt;бруд", "data:image/jpeg;base64,")

	pdf := viewer.Get(reports + "natural-list?lang=uk").Want(http.StatusOK)
	papertest.Contains(t, papertest.PDFText(t, pdf.Body), "Натурний лист поїзда", "2 "+number)
	if got := pdf.Header.Get("Content-Disposition"); got != "attachment; filename=natural-list-2001-20260302T1000.pdf" {
		t.Error(got)
	}

	correction := []string{"Number given", "2", "no number read", number, "operator", "2026-03-02 10:00", reportedReason}
	book, err := excelize.OpenReader(bytes.NewReader(viewer.Get(reports + "discrepancies?format=xlsx").Want(http.StatusOK).Body))
	if err != nil {
		t.Fatal(err)
	}
	if rows, _ := book.GetRows("Corrections by people"); len(rows) != 4 || !slices.Equal(rows[3], correction) {
		t.Errorf("the workbook has %q", rows)
	}
	correction[6] = "'" + reportedReason
	rows, err := csv.NewReader(bytes.NewReader(viewer.Get(reports + "discrepancies?format=csv").Want(http.StatusOK).Body)).ReadAll()
	if !slices.ContainsFunc(rows, func(row []string) bool { return slices.Equal(row, correction) }) {
		t.Errorf("the CSV has %q (%v)", rows, err)
	}

	viewer.Get(reports+"discrepancies?format=message").Want(http.StatusUnprocessableEntity, "pdf, xlsx, csv or json")
	viewer.Get(reports + "summary").Want(http.StatusNotFound)
	viewer.Get("/api/v1/trains/none/reports/discrepancies").Want(http.StatusNotFound)
}

func TestPeriodReportsAndThePictureSet(t *testing.T) {
	desk, _, settle := reportedTrain(t)
	settle()
	viewer := desk.As(access.Viewer)
	for name, title := range map[string]string{"summary": "Summary of the period", "times": "Processing times", "accuracy": "The reader's accuracy"} {
		var document paper.Document
		viewer.Get("/api/v1/reports/" + name + "?from=2026-03-01&to=2026-03-02&format=json").Want(http.StatusOK).Decode(&document)
		if document.Title != title || document.Subtitle != "2026-03-01 00:00 – 2026-03-03 00:00" || len(document.Sections[0].Table.Rows) == 0 {
			t.Errorf("%s: %+v", name, document)
		}
	}
	file := viewer.Get("/api/v1/reports/pictures").Want(http.StatusOK).Body
	if archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file))); err != nil || len(archive.File) != 3 {
		t.Errorf("want two pictures and their labels: %v", err)
	}
	viewer.Get("/reports?report=pictures").Want(http.StatusOK, "<dd>1</dd>", "/api/v1/reports/pictures?shift=2026-03-02T08")
	for _, address := range []string{"/api/v1/reports/times", "/api/v1/reports/pictures", "/reports"} {
		viewer.Get(address+"?from=2020-01-01&to=2026-01-01&lang=en").Want(http.StatusUnprocessableEntity, "at most 366 days")
	}
	viewer.Get("/reports?report=other").Want(http.StatusNotFound)
}

func TestAnOperatorMakesAReportAndDownloadsItInUkrainian(t *testing.T) {
	desk, id, settle := reportedTrain(t)
	settle()
	tab := desk.BrowserAs(access.Operator, "/reports")
	tab.Click("#switch-language")
	tab.WaitText(".paper", "Зведення за зміну")
	tab.Screenshot("report-shift")
	tab.Eval(`document.querySelector("[name=from]").value = "2026-03-01"`)
	tab.Click("#by-dates button")
	tab.WaitText(".paper", "Зведення за період")
	tab.Click(`.tabs a[href*="accuracy"]`)
	tab.WaitText(".paper", "Точність зчитування")
	tab.Screenshot("report-accuracy")

	pdf := downloadByClick(t, tab, `[data-format="pdf"]`, "accuracy-20260301T0000-20260303T0000.pdf")
	papertest.Contains(t, papertest.PDFText(t, pdf),
		"Точність зчитування", "01.03.2026 00:00 – 03.03.2026 00:00", "камера 1 удень 4 3 0 0 1 0 75,00 0,00", "сторінка 1 з 1")

	tab.Open(fmt.Sprintf("/trains/%s/reports/natural-list", id))
	tab.WaitVisible(`[data-format="message"]`)
	tab.Screenshot("report-natural-list")
}

func downloadByClick(t *testing.T, tab *webtest.Browser, selector, name string) []byte {
	t.Helper()
	folder, session := t.TempDir(), chromedp.FromContext(tab.Context)
	_, err := chromedp.Call(tab.Context, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior: browser.SetDownloadBehaviorBehaviorAllow, BrowserContextID: session.BrowserContextID, DownloadPath: folder,
	})
	if err != nil {
		t.Fatal(err)
	}
	tab.Click(selector)
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(25 * time.Millisecond) {
		// The browser may reserve the name with an empty file first.
		if file, err := os.ReadFile(filepath.Join(folder, name)); len(file) > 0 {
			return file
		} else if time.Now().After(deadline) {
			t.Fatalf("%s was not downloaded: %v", name, err)
		}
	}
}
