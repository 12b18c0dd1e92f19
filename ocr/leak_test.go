//go:build cgo && matprofile

package ocr_test

import (
	"testing"

	"gocv.io/x/gocv"

	"github.com/wagongate/wagongate/ocr"
)

func TestReadingLeaksNoMatrix(t *testing.T) {
	reader, before := open(t, ocr.Both), gocv.MatProfile.Count()
	picture := painted(t, "58315947")
	if _, err := reader.Read(picture); err != nil {
		t.Fatal(err)
	}
	if _, err := reader.ReadMoving(picture, []ocr.Shot{{Image: picture, Shift: 30}}); err != nil {
		t.Fatal(err)
	}
	if leaked := gocv.MatProfile.Count() - before; leaked != 0 {
		t.Errorf("%d matrices were left open", leaked)
	}
}
