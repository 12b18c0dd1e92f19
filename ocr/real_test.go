//go:build cgo

package ocr_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

func acceptedNumber(mark ocr.Mark) []string {
	if mark.Status != rail.Read {
		return nil
	}
	return []string{string(mark.Number)}
}

func acceptedMarks(mark ocr.Mark) []string { return append(acceptedNumber(mark), mark.Containers...) }

// readReal fails on anything wrong that is accepted in a folder of real photos, and counts what is right.
func readReal(t *testing.T, folder string, accepted func(ocr.Mark) []string) int32 {
	path := testenv.Shared(t, "real/"+folder+"/labels.csv")
	labels, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(labels))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	reader := open(t, ocr.Neural)
	var right atomic.Int32
	var workers errgroup.Group
	workers.SetLimit(min(runtime.GOMAXPROCS(0), 4))
	for _, row := range rows[1:] {
		workers.Go(func() error {
			picture, err := ocr.Load(filepath.Join(filepath.Dir(path), row[0]))
			if err != nil {
				return err
			}
			mark, err := reader.Read(picture)
			for _, code := range accepted(mark) {
				if slices.Contains(strings.Fields(row[1]), code) {
					right.Add(1)
				} else {
					t.Errorf("%s/%s was read as %s", folder, row[0], code)
				}
			}
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		t.Fatal(err)
	}
	return right.Load()
}

func TestRealPhotos(t *testing.T) {
	if right := readReal(t, "photos", acceptedMarks); right < 88 {
		t.Errorf("%d right, want at least 88", right)
	}
}

func TestRealPhotosWithoutANumber(t *testing.T) {
	if accepted := readReal(t, "negatives", acceptedNumber); accepted > 0 {
		t.Errorf("%d accepted", accepted)
	}
}

func TestRealUICNumbers(t *testing.T) {
	if right := readReal(t, "uic", acceptedMarks); right < 9 {
		t.Errorf("%d right, want at least 9", right)
	}
}

func TestRealContainers(t *testing.T) {
	if right := readReal(t, "containers", acceptedMarks); right < 18 {
		t.Errorf("%d right, want at least 18", right)
	}
}
