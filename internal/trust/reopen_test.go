package trust_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/traintest"
)

func TestMembersCarryOnAfterTheBrokerReopensItsStore(t *testing.T) {
	r := newRig(t)
	system := r.enrol(bus.RoleSystem, "asoup")
	p, _ := r.openPost(linkWith(r.enrol(bus.RolePost, "north")), t.TempDir())
	_, err := bus.SendLists(r.ctx, r.connect(system), subjects, "list.txt", traintest.List(2, 2, traintest.Wagons(2, 3)))
	r.must(err)
	r.report(p, 1)
	r.must(p.Flush(r.ctx))

	// A stream that the broker could not open counts as a failed write does, and needs no full disk.
	unopened := filepath.Join(r.settings.Data, "broker", "jetstream", "$G", "streams", "WAGONGATE_UNOPENED")
	r.must(os.Mkdir(unopened, 0o750))
	r.waitForLog("reopened the broker's store")
	r.must(os.RemoveAll(unopened))

	id := r.report(p, 2)
	r.must(p.Flush(r.ctx))
	r.wantTrain(id, "north")
	if event := r.readEvent(r.connect(system), "WAGONGATE_TRAINS_chop"); !bytes.Contains(event.Data(), []byte(id)) {
		t.Errorf("the system read %s", event.Data())
	}
}
