package station

import (
	"encoding/hex"
	"errors"
	"testing"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/audit"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/clustertest"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
)

func TestTextThatPostgreSQLRejectsIsStoredAndVerifies(t *testing.T) {
	const odd = "a\x00b\xffc"
	r, wagons := newRig(t), customstest.Numbers(1, 3)
	_, err := r.AddLists(r.ctx, odd, traintest.List(1, 2, wagons))
	r.must(err)
	waybill := coalFor("1\x0001", customstest.Import, wagons)
	_, err = r.AddWaybills(r.ctx, odd, odd, []byte(asJSON(t, waybill)))
	r.must(err)
	train := r.pass("north", wagons)
	_, err = r.Edit(r.ctx, train, 1, review.Change{Action: review.SetNumber, Vehicle: "1", Number: wagons[0], Reason: "a\x00b"}, odd)
	if err != nil && fault.CodeOf(err) != fault.Invalid {
		t.Error(err)
	}
	r.must(r.Act(r.ctx, r.activeCases()[0].ID, Request{ID: odd, Action: border.Action{Verb: "notify"}}, odd, []border.Role{border.Admin}))
	if _, err := r.Train(r.ctx, odd); !errors.Is(err, record.ErrNotFound) {
		t.Errorf("looking for it: %v", err)
	}
	report, err := record.Read(r.ctx, r.db, func(tx *record.Tx) (audit.Report, error) { return audit.Run(tx, r.name, r.PublicKey(), "") })
	if err != nil || len(report.Breaks) > 0 {
		t.Errorf("audit: %+v, %v", report, err)
	}

	long := hex.EncodeToString(traintest.Noise(1700))
	if receipt := r.publish(r.connect(), "north", bus.Kind(long), []byte(odd)); receipt.Outcome != bus.Refused || len(r.refusals()) != 1 {
		t.Errorf("an event on a long subject: %+v", receipt)
	}
}

func TestAKeyTooLongForPostgreSQLIsNotTriedForEver(t *testing.T) {
	clustertest.OnlyOnPostgres(t)
	r := newRig(t)
	for _, size := range []int{2000, 20_000} {
		err := r.commit(r.ctx, func(c *change) error {
			return record.Tariffs.Set(c.tx, c.name, hex.EncodeToString(traintest.Noise(size)), customs.Tariff{})
		})
		if !isUnusable(err) {
			t.Errorf("%d: %v", size, err)
		}
	}
}
