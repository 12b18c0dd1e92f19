//go:build cgo

package ocr_test

import (
	"image"
	"strings"
	"sync"
	"testing"

	"golang.org/x/image/draw"

	"github.com/wagongate/wagongate/internal/models"
	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

const number = "58315946"

func open(t *testing.T, engine ocr.Engine) *ocr.Reader {
	t.Helper()
	found, err := models.Find()
	if err != nil {
		t.Fatal(err)
	}
	reader, err := ocr.Open(ocr.Options{Engine: engine, Models: found})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := reader.Close(); err != nil {
			t.Error(err)
		}
	})
	return reader
}

func painted(t *testing.T, text string) *image.RGBA {
	return testenv.Paint(t, testenv.Wall(480, 240), text, 44, image.Pt(100, 130))
}

func TestEveryEngineReadsAClearNumberFromSeveralGoroutines(t *testing.T) {
	for _, engine := range []ocr.Engine{ocr.Neural, ocr.Tesseract, ocr.Both} {
		reader, picture := open(t, engine), painted(t, number)
		var workers sync.WaitGroup
		for range 3 {
			workers.Go(func() {
				mark, err := reader.Read(picture)
				if err != nil || mark.Status != rail.Read || mark.Number != number || !image.Rect(110, 105, 285, 125).In(mark.Box) || mark.Box.Dx() > 260 {
					t.Errorf("%s: got %+v, %v", engine, mark, err)
				}
			})
		}
		workers.Wait()
	}
}

func TestASplitNumberIsJoinedAndFoundInASubImage(t *testing.T) {
	wall := testenv.Paint(t, testenv.Wall(900, 400), "5831       5946", 44, image.Pt(400, 250))
	mark, err := open(t, ocr.Neural).Read(wall.SubImage(image.Rect(300, 100, 900, 400)))
	if err != nil || mark.Status != rail.Read || mark.Number != number || !image.Pt(410, 235).In(mark.Box) {
		t.Errorf("got %+v, %v", mark, err)
	}
}

func TestOtherLetteringIsNotAccepted(t *testing.T) {
	reader := open(t, ocr.Neural)
	for _, text := range []string{"20.06.2022", "58315947", "58315946123", "SEGU6337066", "603027 [59]"} {
		if mark, err := reader.Read(painted(t, text)); err != nil || mark.Status == rail.Read {
			t.Errorf("%q: got %+v, %v", text, mark, err)
		}
	}
}

func TestPicturesOfAnyShapeAreUnreadRatherThanFatal(t *testing.T) {
	for _, engine := range []ocr.Engine{ocr.Neural, ocr.Tesseract} {
		reader := open(t, engine)
		for _, size := range []image.Point{{1, 1}, {3, 2}, {9000, 1}, {1, 9000}} {
			if mark, err := reader.Read(testenv.Wall(size.X, size.Y)); err != nil || mark.Status != rail.Unread {
				t.Errorf("%s, %v: got %+v, %v", engine, size, mark, err)
			}
		}
	}
}

func TestOnlyTextThatMovesWithTheTrainIsRead(t *testing.T) {
	frame := func(shift int) image.Image {
		wall := testenv.Paint(t, testenv.Wall(800, 320), "67815944", 40, image.Pt(300, 70))
		return testenv.Paint(t, wall, number, 40, image.Pt(300+shift, 220))
	}
	marks, err := open(t, ocr.Neural).ReadMoving(frame(0), []ocr.Shot{{Image: frame(60), Shift: 60}, {Image: frame(-70), Shift: -60}})
	if err != nil || len(marks) != 1 || marks[0].Status != rail.Read || marks[0].Number != number {
		t.Errorf("got %+v, %v", marks, err)
	}
}

func TestANumberIsFollowedAsItComesNearer(t *testing.T) {
	far, near := testenv.Paint(t, testenv.Wall(800, 320), number, 40, image.Pt(300, 170)), testenv.Wall(800, 320)
	// As an oblique camera shows it: a tenth higher, a fifth wider and further right.
	draw.BiLinear.Scale(near, image.Rect(40, -16, 1008, 336), far, far.Rect, draw.Src, nil)
	marks, err := open(t, ocr.Neural).ReadMoving(far, []ocr.Shot{{Image: near, Shift: 110}})
	if err != nil || len(marks) != 1 || marks[0].Status != rail.Read || marks[0].Number != number {
		t.Errorf("got %+v, %v", marks, err)
	}
}

func TestOpenSaysWhatIsWrong(t *testing.T) {
	if _, err := ocr.Open(ocr.Options{Engine: "eyes"}); err == nil || !strings.Contains(err.Error(), `"eyes"`) {
		t.Errorf("got %v", err)
	}
	found, err := models.Find()
	if err != nil {
		t.Fatal(err)
	}
	found.Detector = save(t, "damaged.onnx", []byte("no model"))
	if _, err := ocr.Open(ocr.Options{Models: found}); err == nil || !strings.Contains(err.Error(), "damaged.onnx") {
		t.Errorf("got %v", err)
	}
}
