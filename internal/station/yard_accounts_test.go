package station

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/rail"
)

func TestFlaggedWagonsDoNotDistortTheMeans(t *testing.T) {
	r, through, mixed := newYard(t), yardtest.Train(1, "EEEE"), yardtest.Train(2, "EEM")
	mixed.Wagons[0].Owner = "021"
	a, b, stranger := yardtest.Numbers(through), yardtest.Numbers(mixed), traintest.Wagons(3, 1)
	r.arrive(through)
	r.wait(time.Hour)
	r.arrive(mixed)
	r.wait(time.Hour)
	r.acceptAndClose(r.passAt(r.now(), bus.Departure, slices.Concat(a[:3], b[:1], stranger)))
	r.wait(8 * time.Hour)
	r.acceptAndClose(r.passAt(r.now(), bus.Arrival, a[3:]))
	r.acceptAndClose(r.passAt(r.now(), bus.Departure, b[2:]))

	got := r.accounts()
	if got.Arrived != 8 || got.Departed != 6 || got.Appeared != 1 || got.Vanished != 1 || got.Closing != 2 || got.Flagged != 2 || got.Turnover != 14 {
		t.Errorf("%+v", got)
	}
	for i, want := range []float64{2, 1, 9} {
		if dwell := got.Dwell[i]; dwell.MeanHours == nil || *dwell.MeanHours != want {
			t.Errorf("%+v, want a mean of %v", dwell, want)
		}
	}
	if owners := fmt.Sprintf("%.2f %s %.2f", got.WagonHours, got.Owners[1].Owner, got.Owners[1].WagonHours); owners != "25.00 21 1.00" {
		t.Errorf("wagon-hours, and the foreign owner's: %s", owners)
	}
	flagged, err := record.Read(r.ctx, r.db, func(tx *record.Tx) ([]*stock.Wagon, error) {
		return tx.FlaggedWagons(r.name, epoch, epoch.AddDate(0, 0, 1), 10)
	})
	r.must(err)
	if len(flagged) != 2 || flagged[0].Number != a[3] || flagged[0].Flags != stock.Twice || flagged[1].Number != stranger[0] || flagged[1].Flags != stock.Unarrived {
		t.Errorf("%s", asJSON(t, flagged))
	}
}

// BenchmarkAYearsIndicators reads 800,000 wagons' stays from the record, for the year and each of its days.
func BenchmarkAYearsIndicators(b *testing.B) {
	const trains, length = 16_000, 50
	end := epoch.AddDate(1, 0, 0)
	s, err := StartLocal(b.Context(), b.TempDir(), Options{Now: func() time.Time { return end }})
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = s.Close() })
	interval, random := end.Sub(epoch)/trains, rand.New(rand.NewPCG(1, 1))
	for batch := 0; err == nil && batch < trains; batch += 500 {
		err = s.db.Transact(b.Context(), func(tx *record.Tx) error {
			var wagons []*stock.Wagon
			for i := batch * length; i < (batch+500)*length; i++ {
				train := i / length
				came := &stock.Wagon{PassageID: bus.NewID(strconv.Itoa(train)), Key: strconv.Itoa(i % length), At: epoch.Add(time.Duration(train) * interval)}
				came.Identity, came.Owner, came.Local = strconv.Itoa(50_000_000+i%200_000), strconv.Itoa(20+random.IntN(10)), random.IntN(10) == 0
				came.Number, came.Steps = rail.Number(came.Identity), []stock.Step{{Track: "1", At: came.At}}
				if wagons = append(wagons, came); train < trains-60 {
					came.Until = came.At.Add(time.Duration(random.IntN(50))*interval + interval/2)
					wagons = append(wagons, &stock.Wagon{PassageID: bus.NewID(came.Until.String()), Key: strconv.Itoa(i), Leaving: true, At: came.Until, Identity: came.Identity})
				}
			}
			return tx.SetYardWagons(s.name, wagons)
		})
	}
	var days []time.Time
	for day := epoch; !day.After(end); day = day.AddDate(0, 0, 1) {
		days = append(days, day)
	}
	for b.Loop() {
		whole, parts, readErr := s.Accounts(b.Context(), days...)
		if err != nil || readErr != nil || whole.Arrived != trains*length || len(parts) != 365 || len(whole.Owners) != 10 {
			b.Fatal(err, readErr, whole)
		}
	}
}
