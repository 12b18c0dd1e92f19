package reports

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/instant"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/paper/papertest"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/rail"
)

func (r *rig) run(movement bus.Movement, list rail.NaturalList) []rail.Number {
	r.t.Helper()
	_, err := r.AddLists(r.t.Context(), "test", yardtest.File(list))
	must(r.t, err)
	r.passNow(movement, yardtest.Numbers(list))
	return yardtest.Numbers(list)
}

// passNow allows for the two seconds that reading takes, and leaves the clock at that much past the minute.
func (r *rig) passNow(movement bus.Movement, numbers []rail.Number) {
	r.wait(2 * time.Second)
	r.pass(movement, traintest.Seen(numbers))
}

// at sets the clock to a time of a day of March, in Kyiv.
func (r *rig) at(day, hour, minute int) {
	r.elapsed.Store(int64(time.Date(2026, 3, day, hour-2, minute, 0, 0, time.UTC).Sub(morning)))
}

func (r *rig) put(track string, numbers ...rail.Number) {
	r.t.Helper()
	move := stock.Move{Track: track}
	for _, number := range numbers {
		move.Wagons = append(move.Wagons, string(number))
	}
	must(r.t, r.MoveWagons(r.t.Context(), move, "shunter"))
}

// yardNight sorts a train across midnight and sends three of its wagons on. It ends at noon on 3 March.
func yardNight(t *testing.T) (r *rig, wagons []rail.Number) {
	r = newRig(t)
	_, err := r.SetFormationPlan(t.Context(), yardtest.Plan(), 0, "engineer")
	must(t, err)
	list := yardtest.Train(1, "EEEM?")
	list.Wagons[1].Owner, list.Wagons[2].Owner, list.Wagons[3].Owner = "21", "99", ""
	r.at(2, 22, 0)
	wagons = r.run(bus.Arrival, list)
	r.at(2, 23, 50)
	r.put("1", wagons[:3]...)
	r.at(3, 0, 5)
	r.put("3", wagons[3])
	r.at(3, 3, 0)
	r.put("4", wagons[4])
	r.put("Mill", wagons[3])
	_, err = r.MakeDeparture(t.Context(), stock.Order{Track: "1", Composition: stock.Composition{Train: "3001"}}, "operator")
	must(t, err)
	r.at(3, 4, 0)
	r.passNow(bus.Departure, wagons[:3])
	r.at(3, 6, 0)
	r.run(bus.Departure, yardtest.Train(2, "E"))
	r.at(3, 8, 0)
	r.run(bus.Arrival, yardtest.Train(3, "E"))
	r.at(3, 9, 0)
	again := yardtest.Train(3, "E")
	again.Train, again.Index = "2004", "3500-004-3735"
	r.run(bus.Arrival, again)
	r.at(3, 10, 0)
	must(t, r.WriteOffWagons(t.Context(), stock.WriteOff{Wagons: []string{string(wagons[4])}, Reason: "=gone"}, "operator"))
	r.at(3, 12, 0)
	return r, wagons
}

func (r *rig) day(date string) Day {
	r.t.Helper()
	period, err := r.maker().ParseDay(date)
	must(r.t, err)
	day, err := r.maker().Day(r.t.Context(), period)
	must(r.t, err)
	return day
}

func wantRows(t *testing.T, day Day, want ...string) {
	t.Helper()
	var got []string
	for _, row := range day.Rows {
		line := paper.Joined(" ", string(row.Group), row.Label) + ":"
		for _, bar := range row.Bars {
			line += fmt.Sprintf(" %s %s-%s", bar.Activity, bar.From.Format("15:04"), bar.To.Format("15:04"))
		}
		for _, level := range row.Levels {
			line += fmt.Sprintf(" %s=%d", level.At.Format("15:04"), level.Wagons)
		}
		got = append(got, line)
	}
	if got, want := strings.Join(got, "\n"), strings.Join(want, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestTheDayChartHasWhatWasRecorded(t *testing.T) {
	r, _ := yardNight(t)
	const sorted = "arrivals 2001: waiting 22:00-23:50 waiting 00:05-03:00 sorting 23:50-00:05 sorting 03:00-03:00 passing 22:00-22:00"
	wantRows(t, r.day("2026-03-02"), sorted, "hump: sorting 23:50-00:05",
		"tracks 1: 00:00=0 23:50=3", "tracks 2: 00:00=0", "tracks 3: 00:00=0", "tracks 4: 00:00=0")
	today := r.day("")
	wantRows(t, today, sorted,
		"arrivals 2003: waiting 08:00-09:00 passing 08:00-08:00",
		"arrivals 2004: waiting 09:00-12:00 passing 09:00-09:00",
		"hump: sorting 23:50-00:05 sorting 03:00-03:00",
		"tracks 1: 00:00=3 04:00=0", "tracks 2: 00:00=0", "tracks 3: 00:00=0 00:05=1 03:00=0", "tracks 4: 00:00=0 03:00=1 10:00=0", "tracks Mill: 00:00=0 03:00=1",
		"departures 3001: forming 03:00-04:00 passing 04:00-04:00",
		"departures 2002: passing 06:00-06:00")
	wantRows(t, r.day("2026-03-04"))

	document := r.maker().DayReport(today)
	wantLines(t, document, "Trains in,2", "Wagons in,2", "Trains out,2", "Wagons out,4", `"Hump in use, min",5`)
	wantLines(t, document, "2001,3500-001-3735,2026-03-02 22:00,5,,285,2026-03-02 23:50,2026-03-03 03:00,15,5")
	wantLines(t, document, "1,East,3,3,0,12.0", "2,West,0,0,0,0.0", `3,"Mill, Depot",0,1,0,2.9`, "4,,0,1,0,7.0", "Mill,,0,1,1,9.0")
	wantLines(t, document, "3001,East,2026-03-03 03:00,2026-03-03 04:00,3,60")
	papertest.Contains(t, papertest.PDFText(t, render(t, document, paper.PDF)), "2001 · 3500-001-3735", "Sorting on the hump", "20 21 22 23 00")
}

func TestWagonAccountsSetFlaggedAndForeignWagonsApart(t *testing.T) {
	r, wagons := yardNight(t)
	document := r.ofPeriod(Accounts, r.period("2026-03-02", "2026-03-03", ""))
	// Three wagons stayed 6 h, one has been here 14 h and one 3 h: 35 wagon-hours in 36 hours.
	wantLines(t, document, "Wagon turnover,11", "Working fleet,1.0", `"Mean dwell, h",6.00`, "Wagon-hours in the period,35.0",
		`"Of them, foreign wagons'",12.0`, "Wagons left out of the means,3")
	wantLines(t, document, "At the start,Wagons in,Appeared,Wagons out,Vanished,At the end", "0,7,1,4,2,2")
	wantLines(t, document, "Transit without sorting,0,0.0", "Transit with sorting,3,18.0,6.00", "Local wagons,0,0.0")
	wantLines(t, document, "Home administration: 22 Ukraine,2,9.0,25.7", "Foreign administrations,2,12.0,34.3", "Owner not known,1,14.0,40.0", "In all,5,35.0,100.0")
	wantLines(t, document, "21 Belarus,1,6.0,17.1", "99,1,6.0,17.1")
	wantLines(t, document, "2026-03-02 00:00,0,5,0,0,0,5,5,0.3", "2026-03-03 00:00,5,2,1,4,2,2,6,2.2,,6.00")
	wantLines(t, document,
		`2026-03-03 10:00,`+string(wagons[4])+`,"Written off by hand, with no departure",2001 · 2026-03-02 22:00,,operator: =gone`,
		"2026-03-03 09:00,"+string(traintest.Wagons(3, 1)[0])+",Arrived again without having left,2003 · 2026-03-03 08:00,2004 · 2026-03-03 09:00",
		"2026-03-03 06:00,"+string(traintest.Wagons(2, 1)[0])+",Left without having arrived,2002 · 2026-03-03 06:00")
	year := r.ofPeriod(Accounts, r.period("2025-12-15", "2026-12-14", ""))
	papertest.Contains(t, papertest.PDFText(t, render(t, year, paper.PDF)), "No wagon was on the books in this period before 2026-03-01", "12/25 01/26 02/26 03/26")
	wantLines(t, year,
		"2026-02-01 00:00,0,0,0,0,0,0,0,0.0", "2026-03-01 00:00,0,7,1,4,2,2,11,0.6,,6.00", "In all,0,7,1,4,2,2,11,0.0,,6.00")

	lines, _, err := r.WagonsOnHand(t.Context(), 0, 10)
	must(t, err)
	here, err := r.maker().OnHand(t.Context(), lines)
	must(t, err)
	wantLines(t, r.maker().OnHandReport(here), "2,1,0,1,0,0,0")
	wantLines(t, r.maker().OnHandReport(here), string(wagons[3])+",14.0,2026-03-02 22:00,2001,Mill,Local wagons,,37350,Mill")
}

func TestTheFlaggedWagonsListedHaveALimit(t *testing.T) {
	maker, period := traffic(t, 0, 1)
	wagons := make([]*stock.Wagon, maxFlaggedListed+1)
	for i := range wagons {
		wagons[i] = &stock.Wagon{PassageID: "gone", Key: strconv.Itoa(i), Leaving: true, At: period.From, Flags: stock.Unarrived}
	}
	must(t, maker.Record.Transact(t.Context(), func(tx *record.Tx) error { return tx.SetYardWagons(maker.Settings.Name, wagons) }))
	accounts, err := maker.WagonAccounts(t.Context(), maker.dayAt(period.From))
	if err != nil || accounts.Appeared != len(wagons) || len(accounts.FlaggedWagons) != maxFlaggedListed || accounts.ForeignHours != nil {
		t.Fatal(err, accounts.Accounts, len(accounts.FlaggedWagons))
	}
	document, err := maker.OfPeriod(t.Context(), Accounts, maker.dayAt(period.From))
	must(t, err)
	wantLines(t, document, "Only the latest 500 are listed. Choose a shorter period to see the others.")
}

func TestADayWithTooManyWagonsSaysThatItIsIncomplete(t *testing.T) {
	maker, period := traffic(t, 0, 1)
	wagons := make([]*stock.Wagon, MaxDayWagons+1)
	for i := range wagons {
		wagons[i] = &stock.Wagon{PassageID: "never-left", Key: strconv.Itoa(i), At: period.From}
	}
	must(t, maker.Record.Transact(t.Context(), func(tx *record.Tx) error { return tx.SetYardWagons(maker.Settings.Name, wagons) }))
	day, err := maker.Day(t.Context(), maker.dayAt(period.From))
	must(t, err)
	wantLines(t, maker.DayReport(day), `"More than 10000 wagons were here on this day. Those that came earliest are left out, so the tracks may show too few."`)
}

// BenchmarkYard has a year of 36 trains a day of 60 wagons, which stay up to a day. One wagon in 500 is flagged.
func BenchmarkYard(b *testing.B) {
	const length, interval = 60, 40 * time.Minute
	maker, year := traffic(b, 365, 1)
	for from := year.From; from.Before(year.To); from = from.Add(500 * interval) {
		must(b, maker.Record.Transact(b.Context(), func(tx *record.Tx) (err error) {
			for at := from; err == nil && at.Before(instant.Earlier(from.Add(500*interval), year.To)); at = at.Add(interval) {
				train, wagons := stock.Passage{ID: bus.NewID(at.String()), Movement: stock.Arrival, At: at, Wagons: length}, make([]*stock.Wagon, length)
				for i := range wagons {
					serial := int(at.Sub(year.From)/interval)*length + i
					w := &stock.Wagon{PassageID: train.ID, Key: strconv.Itoa(i), At: at, Until: at.Add(time.Duration(3+serial%33) * interval)}
					w.Identity, w.Owner, w.Flags = strconv.Itoa(serial), strconv.Itoa(20+i%10), stock.Unnumbered*stock.Flags(one(serial%500 == 0))
					w.Steps, wagons[i] = []stock.Step{{Track: strconv.Itoa(i / 3), At: at.Add(time.Hour + time.Duration(i/3)*time.Minute)}}, w
				}
				err = cmp.Or(tx.SetYardPassage(maker.Settings.Name, train), tx.SetYardWagons(maker.Settings.Name, wagons))
			}
			return err
		}))
	}
	b.Run("accounts of a year", func(b *testing.B) {
		for b.Loop() {
			document, err := maker.OfPeriod(b.Context(), Accounts, year)
			must(b, err)
			render(b, document, paper.PDF)
		}
	})
	b.Run("chart of a day", func(b *testing.B) {
		for b.Loop() {
			_, err := maker.Day(b.Context(), maker.dayAt(year.From.AddDate(0, 6, 0)))
			must(b, err)
		}
	})
}
