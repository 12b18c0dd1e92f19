package station

import (
	"maps"
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

// sighting is what the test knows to have happened to some wagons.
type sighting struct {
	at       time.Time
	movement stock.Movement
	byHand   bool
	wagons   []rail.Number
}

// books are worked out from the sightings alone, in order of time.
type books struct {
	arrived, departed int
	here              map[rail.Number]sighting
	hours             float64
}

func booksOf(sightings map[string]sighting, now time.Time) books {
	b := books{here: map[rail.Number]sighting{}}
	for _, s := range slices.SortedFunc(maps.Values(sightings), func(a, b sighting) int { return a.at.Compare(b.at) }) {
		for _, number := range s.wagons {
			came, here := b.here[number]
			switch s.movement {
			case stock.Arrival:
				if b.here[number] = s; !s.byHand {
					b.arrived++
				}
			case stock.Departure:
				if delete(b.here, number); s.byHand {
					continue
				}
				if b.departed++; here && !came.byHand {
					b.hours += s.at.Sub(came.at).Hours()
				}
			}
		}
	}
	for _, came := range b.here {
		if !came.byHand {
			b.hours += now.Sub(came.at).Hours()
		}
	}
	return b
}

// yardGame plays random work on one station. Each round has wagons and days of its own, and leaves the yard empty.
type yardGame struct {
	*rig
	fleet     []rail.Number
	began     time.Time
	sightings map[string]sighting
}

func TestWagonsInEqualWagonsOutPlusWagonsOnHand(t *testing.T) {
	r, round := newYard(t), 0
	rapid.Check(t, func(t *rapid.T) {
		round++
		r.wait(100 * time.Hour)
		g := &yardGame{rig: r, fleet: traintest.Wagons(round%100, 6), began: r.now(), sightings: map[string]sighting{}}
		r.wait(24 * time.Hour)
		defer g.clear()
		plays := []func(*rapid.T){g.pass, g.pass, g.pass, g.turn, g.shunt, g.find, g.writeOff}
		for range rapid.IntRange(8, 16).Draw(t, "plays") {
			r.wait(time.Hour)
			plays[rapid.IntRange(0, len(plays)-1).Draw(t, "play")](t)
			g.check(t)
		}
	})
}

func (g *yardGame) some(t *rapid.T) []rail.Number {
	return rapid.SliceOfNDistinct(rapid.SampledFrom(g.fleet), 1, 4, rapid.ID).Draw(t, "wagons")
}

// pass confirms trains in any order of their times, whether or not their wagons are where they should be.
func (g *yardGame) pass(t *rapid.T) {
	s := sighting{wagons: g.some(t), movement: rapid.SampledFrom([]stock.Movement{stock.Arrival, stock.Departure}).Draw(t, "movement")}
	s.at = g.now().Add(-time.Duration(rapid.IntRange(0, 20).Draw(t, "hours ago"))*time.Hour - time.Duration(len(g.sightings)+1)*time.Second)
	id := g.passAt(s.at, bus.Movement(s.movement), s.wagons)
	g.acceptAndClose(id)
	g.sightings[id] = s
}

func (g *yardGame) turn(t *rapid.T) {
	byTime := func(a, b string) int { return g.sightings[a].at.Compare(g.sightings[b].at) }
	trains := slices.DeleteFunc(slices.SortedFunc(maps.Keys(g.sightings), byTime), func(id string) bool { return g.sightings[id].byHand })
	if len(trains) == 0 {
		return
	}
	id := rapid.SampledFrom(trains).Draw(t, "train")
	s := g.sightings[id]
	s.movement = rapid.SampledFrom([]stock.Movement{stock.Arrival, stock.Departure, stock.Neither}).Draw(t, "movement")
	if g.took(g.HandleTrain(g.ctx, id, stock.Handling{Movement: s.movement}, "operator")) {
		g.sightings[id] = s
	}
}

func (g *yardGame) shunt(t *rapid.T) {
	move := stock.Move{Wagons: named(g.some(t)[0]), Track: rapid.SampledFrom([]string{"", "1", "4", "Mill"}).Draw(t, "track")}
	g.took(g.MoveWagons(g.ctx, move, "shunter"))
}

func (g *yardGame) find(t *rapid.T) {
	wagons := g.some(t)[:1]
	if g.took(g.AddFoundWagon(g.ctx, stock.Find{Number: string(wagons[0]), Track: "4", Reason: "found"}, "operator")) {
		g.sightings[g.now().String()] = sighting{g.now(), stock.Arrival, true, wagons}
	}
}

func (g *yardGame) writeOff(t *rapid.T) {
	wagons := g.some(t)[:1]
	if g.took(g.WriteOffWagons(g.ctx, stock.WriteOff{Wagons: named(wagons...), Reason: "gone"}, "operator")) {
		g.sightings[g.now().String()] = sighting{g.now(), stock.Departure, true, wagons}
	}
}

func (g *yardGame) took(err error) bool {
	if fault.CodeOf(err) != fault.Conflict {
		g.must(err)
	}
	return err == nil
}

func (g *yardGame) clear() {
	g.wait(time.Hour)
	lines, _, err := g.WagonsOnHand(g.ctx, 0, 100)
	if g.must(err); len(lines) > 0 {
		g.must(g.WriteOffWagons(g.ctx, stock.WriteOff{Wagons: named(numbersOf(lines)...), Reason: "gone"}, "operator"))
	}
}

func (g *yardGame) check(t *rapid.T) {
	want := booksOf(g.sightings, g.now())
	whole, days, err := g.Accounts(g.ctx, g.began, g.began.Add(15*time.Hour), g.began.Add(30*time.Hour), g.began.Add(90*time.Hour))
	g.must(err)
	if whole.Arrived != want.arrived || whole.Departed != want.departed || whole.Closing != len(want.here) || math.Abs(whole.WagonHours-want.hours) > 1e-6 {
		t.Fatalf("got %+v, want %+v", whole, want)
	}
	carried, hours := 0, 0.0
	for _, day := range days {
		if day.Opening != carried {
			t.Fatalf("%d carried into %+v", carried, day)
		}
		carried, hours = day.Closing, hours+day.WagonHours
	}
	unbalanced := func(a yard.Accounts) bool { return a.Opening+a.Arrived+a.Appeared != a.Departed+a.Vanished+a.Closing }
	if slices.ContainsFunc(append(days, whole), unbalanced) || math.Abs(hours-whole.WagonHours) > 1e-6 {
		t.Fatalf("%+v in %+v", days, whole)
	}

	overview := g.overview()
	var placed []rail.Number
	for _, track := range overview.Tracks {
		placed = append(placed, numbersOf(track.Lines)...)
	}
	for _, train := range overview.Unsorted {
		for _, cut := range g.sheet(train.ID).Cuts {
			placed = append(placed, numbersOf(slices.DeleteFunc(cut.Lines, func(l stock.Line) bool { return !slices.Contains(cut.Remaining, l.ID) }))...)
		}
	}
	if slices.Sort(placed); !slices.Equal(placed, slices.Sorted(maps.Keys(want.here))) {
		t.Fatalf("in trains and on tracks: %v, want each of %v once", placed, want.here)
	}
}
