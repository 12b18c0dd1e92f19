package station

import (
	"bytes"
	"image"
	"image/jpeg"
	"os"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/audit"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
)

const oneDay = 24 * time.Hour

// pictured is a train with its pictures' paths and one photo.
type pictured struct {
	id, photo string
	paths     []string
}

// passPictured needs no person if the train has its list.
func (r *rig) passPictured(series int, listed bool) (train pictured) {
	r.t.Helper()
	wagons := traintest.Wagons(series, 3)
	about := record.Subject{}
	if listed {
		about.ListID = r.addList(series, 2, wagons).ID
	}
	if train.id = r.report("north", string(wagons[0]), traintest.Passage(wagons, r.now())); !listed {
		about.TrainID = train.id
	}
	for _, picture := range r.train(train.id).Pictures {
		train.paths = append(train.paths, picture.Path)
	}
	var photo bytes.Buffer
	r.must(jpeg.Encode(&photo, image.NewGray(image.Rect(0, 0, series, 1)), nil))
	_, err := r.AddEntry(r.ctx, about, review.Entry{ID: train.id, Kind: review.EntryWalk, Number: wagons[0], By: "field"}, photo.Bytes())
	r.must(err)
	train.photo = bus.Digest(photo.Bytes())
	r.must(os.Chtimes(r.folder.Path(photoPath(train.photo)), r.now(), r.now()))
	return train
}

func (r *rig) keepOnly(retention config.PictureRetention) {
	r.t.Helper()
	r.stop()
	r.settings.Retention = retention
	r.start()
	r.must(r.Prune(r.ctx))
}

func (r *rig) wantKept(kept bool, trains ...pictured) {
	r.t.Helper()
	for i, train := range trains {
		if r.train(train.id).PicturesRemoved() == kept || r.HasPhoto(train.photo) != kept {
			r.t.Errorf("train %d: its pictures and photo should be kept: %v", i, kept)
		}
		for _, path := range train.paths {
			if _, err := os.Stat(path); (err == nil) != kept {
				r.t.Errorf("train %d: %s should be kept: %v", i, path, kept)
			}
		}
	}
}

func TestOldPicturesGoButOpenWorkIsSpared(t *testing.T) {
	r := newRig(t)
	settled, inReview := r.passPictured(1, true), r.passPictured(2, false)
	r.addWaybill(coalFor("103", customstest.Import, traintest.Wagons(3, 3)))
	r.addWaybill(coalFor("104", customstest.Import, traintest.Wagons(4, 3)))
	atBorder, holding := r.passPictured(3, true), r.passPictured(4, true)
	caseID, err := r.CaseOfTrain(r.ctx, holding.id)
	r.must(err)
	r.act(caseID, border.Action{Verb: "hold", Wagons: traintest.Wagons(4, 1)})
	r.act(caseID, border.Action{Verb: "detach_wagons", Wagons: traintest.Wagons(4, 1)})
	r.do(caseID, wholeImport)
	r.wait(4000 * oneDay)
	recent := r.passPictured(5, true)
	r.wait(29 * oneDay)

	r.must(r.Prune(r.ctx))
	r.wantKept(true, settled)
	r.keepOnly(config.PictureRetention{PictureDays: 30})
	r.wantKept(false, settled)
	r.wantKept(true, inReview, atBorder, holding, recent)

	r.act(caseID, border.Action{Verb: "lift", Holds: []int{1}})
	r.must(r.Prune(r.ctx))
	r.wantKept(false, holding)
	report, err := record.Read(r.ctx, r.db, func(tx *record.Tx) (audit.Report, error) { return audit.Run(tx, r.name, r.PublicKey(), "") })
	if err != nil || len(report.Breaks) > 0 || report.Documents == 0 {
		t.Errorf("verify: %+v, %v", report, err)
	}
}

func TestAFullDiskSparesTheLastDayAndWaitsForABackup(t *testing.T) {
	r := newRig(t)
	old := r.passPictured(1, true)
	r.wait(2 * oneDay)
	today := r.passPictured(2, true)
	r.keepOnly(config.PictureRetention{MinFreeMB: 1})
	r.wantKept(true, old, today)

	letGo, err := folder.Hold(r.ctx, r.settings.Data)
	r.must(err)
	r.keepOnly(config.PictureRetention{MinFreeMB: 2_000_000_000})
	r.wantKept(true, old, today)

	letGo()
	// What a backup that was killed leaves behind.
	abandoned := r.folder.Path("killed.hold")
	r.must(os.WriteFile(abandoned, nil, 0o600))
	r.must(os.Chtimes(abandoned, time.Time{}, time.Now().Add(-time.Hour)))
	r.must(r.Prune(r.ctx))
	r.wantKept(false, old)
	r.wantKept(true, today)
	r.waitForLog("no more pictures can go now")
}

func TestPicturesAreGivenUpOldestFirstAndTheirFilesGoAfterARestart(t *testing.T) {
	r := newRig(t)
	older := r.passPictured(1, true)
	r.wait(oneDay)
	newer := r.passPictured(2, true)
	r.wait(oneDay)
	r.must(r.db.Transact(r.ctx, func(tx *record.Tx) error {
		first, err := tx.OldestSettled(r.name, r.now(), 1)
		if err != nil {
			return err
		}
		return tx.GiveUpPictures(first[0].ID, r.now())
	}))
	r.keepOnly(config.PictureRetention{})
	if _, err := os.Stat(older.paths[0]); err == nil {
		t.Error("the files of the older train are still there")
	}
	r.wantKept(true, newer)
}
