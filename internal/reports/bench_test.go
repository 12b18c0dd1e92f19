package reports

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

// traffic stores a train every 40 minutes, each seen by two cameras, with one number given and closed.
func traffic(t testing.TB, days, length int) (Maker, Period) {
	maker := defaultMaker(t, morning.AddDate(2, 0, 0))
	db, err := record.Open(t.Context(), t.TempDir())
	must(t, err)
	t.Cleanup(func() { must(t, db.Close()) })
	maker.Record = db

	numbers := traintest.Wagons(1, length)
	seen := traintest.Seen(numbers)
	for i, sighting := range seen {
		seen[i].Views = []rail.View{{Camera: 1, Reading: sighting.Reading}, {Camera: 2, Reading: sighting.Reading}}
	}
	edits := []review.Edit{{Sequence: 1, Change: setNumber("1", numbers[0])}, {Sequence: 2, Change: closing, By: "operator"}}
	closed := review.Case{Seen: seen, Edits: edits}.Review()
	period := Period{morning.In(maker.Zone), morning.In(maker.Zone).AddDate(0, 0, days)}
	must(t, db.Transact(t.Context(), func(tx *record.Tx) (err error) {
		for at := period.From; err == nil && at.Before(period.To); at = at.Add(40 * time.Minute) {
			train := record.Train{Summary: record.Summary{ID: bus.NewID(at.String()), Station: maker.Settings.Name, PassedAt: at}}
			edits[0].At, edits[1].At = at.Add(time.Minute), at.Add(2*time.Minute)
			err = cmp.Or(tx.BeginTrain(train.ID, train.Station, "north", bus.Place{Track: "1", Movement: bus.Arrival}, at),
				tx.SetPassage(train.ID, bus.Passage{Vehicles: length, FirstWagonAt: at.Add(-time.Minute), LastWagonAt: at, ReadAt: at}),
				tx.MarkReceived(train.ID, at, at))
			for _, edit := range edits {
				_, failure := tx.AddEdit(train.ID, edit)
				err = cmp.Or(err, failure)
			}
			for _, sighting := range seen {
				err = cmp.Or(err, tx.AddSighting(train.ID, sighting))
			}
			err = cmp.Or(err, tx.SetReview(train, record.Review{Version: 3, Review: closed, DoneAt: edits[1].At}))
		}
		return err
	}))
	return maker, period
}

func TestEveryTrainOfTheStationIsCountedOnceAcrossBatches(t *testing.T) {
	maker, period := traffic(t, 7, 2)
	middle := period.From.AddDate(0, 0, 4)
	for trains, part := range map[int]Period{252: period, 144: {period.From, middle}, 108: {middle, period.To}} {
		document, err := maker.OfPeriod(t.Context(), Summary, part)
		must(t, err)
		wantLines(t, document, fmt.Sprintf("operator,%d,%d,0,0", trains, 2*trains))
	}
	maker.Settings.Name = "another"
	document, err := maker.OfPeriod(t.Context(), Summary, period)
	must(t, err)
	wantLines(t, document, "No train passed in this period.")
}

func BenchmarkMonth(b *testing.B) { benchmarkReports(b, 31) }

func BenchmarkYear(b *testing.B) { benchmarkReports(b, MaxDays) }

func benchmarkReports(b *testing.B, days int) {
	maker, period := traffic(b, days, 60)
	for _, name := range []string{Summary, Times, Accuracy} {
		b.Run(name, func(b *testing.B) {
			runtime.GC()
			peak := watchHeap()
			for b.Loop() {
				document, err := maker.OfPeriod(b.Context(), name, period)
				must(b, err)
				render(b, document, paper.PDF)
			}
			b.ReportMetric(float64(peak())/1e6, "peak-heap-MB")
		})
	}
}

// watchHeap samples until its result is asked for.
func watchHeap() (peak func() uint64) {
	result := make(chan uint64)
	go func() {
		sample, most := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}, uint64(0)
		for tick := time.Tick(5 * time.Millisecond); ; {
			metrics.Read(sample)
			most = max(most, sample[0].Value.Uint64())
			select {
			case result <- most:
				return
			case <-tick:
			}
		}
	}()
	return func() uint64 { return <-result }
}
