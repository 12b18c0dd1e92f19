//go:build cgo

package ocr_test

import (
	"image"
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

const (
	uicNumber     = "378078095007"
	containerCode = "CSQU3054383"
)

// rows paints one text under another, shifted to the right. A '/' begins a row.
func rows(t *testing.T, text string, shift int) *image.RGBA {
	wall, parts := testenv.Wall(800, 352), strings.Split(text, "/")
	size := min(30, 250/len(parts))
	for i, row := range parts {
		testenv.Paint(t, wall, row, float64(size), image.Pt(160+shift, 50+i*size*5/4))
	}
	return wall
}

func upright(code string) string { return strings.Join(strings.Split(code, ""), "/") }

// readBothWays reads a text in a still picture and on a moving train.
func readBothWays(t *testing.T, reader *ocr.Reader, text string) (still ocr.Mark, moving []ocr.Mark) {
	t.Helper()
	still, err := reader.Read(rows(t, text, 0))
	if err != nil {
		t.Fatal(err)
	}
	moving, err = reader.ReadMoving(rows(t, text, 0), []ocr.Shot{{Image: rows(t, text, 60), Shift: 60}, {Image: rows(t, text, -70), Shift: -60}})
	if err != nil {
		t.Fatal(err)
	}
	return still, moving
}

// everyReading returns the still picture's mark and the moving train's, which must have just one.
func everyReading(t *testing.T, reader *ocr.Reader, text string) []ocr.Mark {
	t.Helper()
	still, moving := readBothWays(t, reader, text)
	if len(moving) != 1 {
		t.Errorf("%q, moving: got %+v", text, moving)
	}
	return append(moving, still)
}

func TestUICNumbersAreReadInEveryLayout(t *testing.T) {
	reader := open(t, ocr.Neural)
	for _, text := range []string{
		"37 80 7809 500-7", "37 RIV      80 DB      7809 500-7", "37 TEN/80 D-VTG/7809 500-7/Zagns", "37/RIV/80 DB/7809 500-7", "37 80/7809 500-7",
	} {
		for _, mark := range everyReading(t, reader, text) {
			if mark.Status != rail.Read || mark.Number != uicNumber || !image.Pt(170, 40).In(mark.Box) {
				t.Errorf("%q: got %+v", text, mark)
			}
		}
	}
}

func TestALongLetteredLineIsReadInAStillPicture(t *testing.T) {
	mark, err := open(t, ocr.Neural).Read(rows(t, "37 RIV 80 D-DB 7809 500-7 Zagns", 0))
	if err != nil || mark.Status != rail.Read || mark.Number != uicNumber {
		t.Errorf("got %+v, %v", mark, err)
	}
}

func TestWhatOnlyResemblesAMarkIsNotAccepted(t *testing.T) {
	reader := open(t, ocr.Neural)
	for name, text := range map[string]string{
		"a UIC number that fails its check": "37 TEN/80 D-VTG/7809 500-8",
		"a last row that passes by itself":  "33 RIV/80 D-VTG/5831 594 6",
		"a last row alone":                  "5831 594-6",
		"a telephone number":                "Tel. +37 80 7809 500-7",
		"a code that fails its check":       "CSQU 305438 4",
		"a code without its check digit":    "CSQU 305438",
		"a column that fails its check":     upright("CSQU3054384"),
	} {
		still, moving := readBothWays(t, reader, text)
		for _, mark := range append(moving, still) {
			if mark.Status == rail.Read || len(mark.Containers) > 0 {
				t.Errorf("%s: got %+v", name, mark)
			}
		}
	}
}

func TestContainerCodesAreReadInEveryLayout(t *testing.T) {
	reader := open(t, ocr.Neural)
	for _, text := range []string{"CSQU 305438 3", "CSQU          305438 [3]/45G1", "CSQU/305 438 3", upright(containerCode)} {
		marks := everyReading(t, reader, text)
		for _, mark := range marks {
			if mark.Status != rail.Unread || !slices.Equal(mark.Containers, []string{containerCode}) {
				t.Errorf("%q: got %+v", text, mark)
			}
		}
		if box := marks[0].Box; !image.Pt(168, 42).In(box) {
			t.Errorf("%q: the box is %v", text, box)
		}
	}
}

func TestAWagonIsReadWithItsContainers(t *testing.T) {
	wall := testenv.Paint(t, testenv.Wall(900, 400), number, 40, image.Pt(340, 360))
	testenv.Paint(t, wall, "CMAU 125465 8", 24, image.Pt(620, 60))
	testenv.Paint(t, wall, "CSQU 305438 3", 24, image.Pt(60, 60))
	mark, err := open(t, ocr.Neural).Read(wall)
	if err != nil || mark.Status != rail.Read || mark.Number != number || !slices.Equal(mark.Containers, []string{containerCode, "CMAU1254658"}) {
		t.Errorf("got %+v, %v", mark, err)
	}
}

func TestMarksThatStandStillAreNotTheTrains(t *testing.T) {
	reader := open(t, ocr.Neural)
	for _, text := range []string{"37 80 7809 500-7", "CSQU 305438 3", upright(containerCode)} {
		wall := rows(t, text, 0)
		if marks, err := reader.ReadMoving(wall, []ocr.Shot{{Image: wall, Shift: 60}}); err != nil || len(marks) > 0 {
			t.Errorf("%q: got %+v, %v", text, marks, err)
		}
	}
}

func TestTheOwnerCodeIsGivenOnlyWhenSure(t *testing.T) {
	reader := open(t, ocr.Neural)
	for text, want := range map[string]string{
		number + " [22]": "22", number + "     [57]": "57", number + "//      20": "20", number + "//    [26]": "26",
		number: "", number + "      66": "", number + "//    23 t": "", number + "//      45": "",
	} {
		for _, mark := range everyReading(t, reader, text) {
			if mark.Status != rail.Read || mark.Number != number || mark.Owner != want {
				t.Errorf("%q: got %+v, want owner %q", text, mark, want)
			}
		}
	}
}
