package reports

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// maxNumbersGiven bounds the labels and the archive's index, which are held until the end.
const maxNumbersGiven = 50_000

var labelColumns = []string{
	"file", "number", "camera_read", "origin", "camera_status", "shows", "post", "track", "camera", "passed_at", "train_id", "train_state",
}

// NumbersGiven counts how often people gave a number in a period, and refuses more than one picture set takes.
func (m Maker) NumbersGiven(ctx context.Context, period Period) (int, error) {
	count, err := record.Read(ctx, m.Record, func(tx *record.Tx) (int, error) { return tx.CountNumbersGiven(m.query(period)) })
	if count > maxNumbersGiven {
		err = fault.New(fault.Invalid, "a picture set takes at most %d corrections, so choose a shorter period", maxNumbersGiven)
	}
	return count, err
}

// WritePictureSet streams a ZIP of the pictures of vehicles whose number a person gave, with labels.csv last.
func (m Maker) WritePictureSet(ctx context.Context, w io.Writer, period Period) error {
	if _, err := m.NumbersGiven(ctx, period); err != nil {
		return err
	}
	var labels bytes.Buffer
	set := pictureSet{Maker: m, archive: zip.NewWriter(w), labels: csv.NewWriter(&labels)}
	_ = set.labels.Write(labelColumns) // a buffer takes everything
	query := m.query(period)
	query.OnlyRenumbered, query.WithReview, query.WithSightings, query.WithPictures = true, true, true, true
	for train, err := range m.Record.TrainsOf(ctx, query) {
		for i := 0; err == nil && i < len(train.Pictures); i++ {
			err = set.add(train, train.Pictures[i])
		}
		if err != nil {
			return err
		}
	}
	set.labels.Flush()
	if err := set.store("labels.csv", labels.Bytes(), zip.Deflate, m.Now); err != nil {
		return err
	}
	return set.archive.Close()
}

type pictureSet struct {
	Maker
	archive *zip.Writer
	labels  *csv.Writer
}

func (s pictureSet) add(train record.PeriodTrain, picture record.Picture) error {
	number := labelOf(train.Review.Vehicles, picture.Position)
	if number == "" || picture.Path == "" || picture.Shows != bus.ShowsNumber && picture.Shows != bus.ShowsVehicle {
		return nil
	}
	jpeg, err := os.ReadFile(picture.Path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil // pruned
	} else if err != nil {
		return err
	}
	name := fmt.Sprintf("%s/%s-%s-%03d-camera%d.jpg", picture.Shows, number, train.ID, picture.Position, picture.Camera)
	reading, _ := readingOf(train.Sightings, picture.Position, picture.Camera)
	_ = s.labels.Write([]string{
		name, string(number), paper.Inert(string(reading.Number)), originOf(number, reading), string(reading.Status), string(picture.Shows),
		paper.Inert(train.Post), paper.Inert(train.Track), strconv.Itoa(picture.Camera), train.PassedAt.In(s.Zone).Format(time.RFC3339),
		train.ID, string(train.State),
	})
	return s.store(name, jpeg, zip.Store, train.PassedAt)
}

func (s pictureSet) store(name string, content []byte, method uint16, at time.Time) error {
	file, err := s.archive.CreateHeader(&zip.FileHeader{Name: name, Method: method, Modified: at.In(s.Zone)})
	if err == nil {
		_, err = file.Write(content)
	}
	return err
}

// labelOf is empty unless a person gave the number. A picture of two vehicles has no one label.
func labelOf(vehicles []review.Vehicle, source int) rail.Number {
	var shown []review.Vehicle
	for _, vehicle := range vehicles {
		if slices.Contains(vehicle.Sources, source) {
			shown = append(shown, vehicle)
		}
	}
	if len(shown) != 1 || shown[0].Basis != review.BasisPerson {
		return ""
	}
	return shown[0].Number
}

func originOf(label rail.Number, reading rail.Reading) string {
	switch reading.Number {
	case label:
		return "person_confirmed"
	case "":
		return "person_supplied"
	}
	return "person_corrected"
}
