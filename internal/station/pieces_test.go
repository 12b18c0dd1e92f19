package station

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/wagongate/wagongate/internal/backup"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/storage/folder"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

// inPieces is a passage event and the three pieces of its panorama.
func inPieces(t *testing.T, id string) (rail.Passage, []bus.Event) {
	passage := traintest.Passage(nil, epoch)
	passage.Panoramas[0] = traintest.Noise(1200 << 10)
	return passage, numberedEvents(t, id, passage)
}

func (r *rig) wantStored(events ...bus.Event) {
	r.t.Helper()
	conn := r.connect()
	for _, event := range events {
		message, err := event.Encode()
		r.must(err)
		if receipt := r.publish(conn, "north", event.Kind, message); receipt.Outcome != bus.Stored {
			r.t.Fatalf("%+v", receipt)
		}
	}
}

func (r *rig) wantFilesOf(id string, want int) {
	r.t.Helper()
	if files, _ := os.ReadDir(r.folder.Path(picturesOf(id))); len(files) != want {
		r.t.Errorf("the train has the files %v, want %d", files, want)
	}
}

func TestAPictureIsFinishedFromTheBackupOfItsPieces(t *testing.T) {
	r, id, archive := newRig(t), bus.NewID("passage"), filepath.Join(t.TempDir(), "station.tar")
	passage, events := inPieces(t, id)
	r.wantStored(events[3], events[0], events[1])
	place, err := RecordPlace(r.settings)
	r.must(err)
	if taken, err := backup.Take(r.ctx, place, archive); err != nil || taken.FaultCount > 0 {
		t.Fatal(taken.Faults, err)
	}
	r.stop()

	r.settings.Data, r.settings.Database.URL = filepath.Join(t.TempDir(), "restored"), clustertest.Database(t)
	place, err = RecordPlace(r.settings)
	r.must(err)
	file, err := os.Open(archive)
	r.must(err)
	_, err = backup.Restore(r.ctx, file, place)
	r.must(err)
	r.must(file.Close())
	r.start()
	r.wantStored(events[2])
	r.wantPassage(id, passage)
	r.wantFilesOf(id, 1)
	r.stop() // before its second database is dropped
}

func TestPiecesInOneChangeMakeTheirPictureAndStayForABackup(t *testing.T) {
	r, id := newRig(t), bus.NewID("passage")
	passage, events := inPieces(t, id)
	letGo, err := folder.Hold(r.ctx, r.settings.Data)
	r.must(err)
	defer letGo()
	r.must(r.commit(r.ctx, func(c *change) (err error) {
		for i := 0; err == nil && i < len(events); i++ {
			_, err = c.applyEvent("north", events[i])
		}
		return err
	}))
	r.wantPassage(id, passage)
	r.wantFilesOf(id, 3)
}
