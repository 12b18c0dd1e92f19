package demo

import (
	"context"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/sim/stock"
	"github.com/wagongate/wagongate/rail"
)

const (
	historySpan = 76 * hour
	// groupsAhead is how long before a drawn train leaves its wagons may come. It is well over the longest interval.
	groupsAhead = 11 * hour
)

// inlandHistory is the trains from the home network, the earliest first.
var inlandHistory = append(usualInlandTrains(),
	plan{ago: 3*hour + 25*minute, wagons: 44},
	plan{ago: 56 * minute, wagons: 46, sorted: 45}, // half sorted
	plan{ago: 24 * minute, wagons: 42, stray: true, marked: true},
	plan{ago: -50 * minute, wagons: 45},
	plan{ago: -105 * minute, wagons: 43},
)

func usualInlandTrains() (plans []plan) {
	d := dice.New(yardSeed, 1)
	for ago := historySpan; ago > 4*hour; ago -= minutes(min(40+200*d.ExpFloat64(), 360)) {
		n := len(plans)
		plans = append(plans, plan{ago: ago, wagons: 34 + d.IntN(13), through: n%7 == 3, stray: n%8 == 5, returning: n == 12})
	}
	return plans
}

// planInlandTrains makes each train only when its list is due, because some of its wagons depend on the yard.
func (d *Demo) planInlandTrains(now time.Time) {
	for _, p := range inlandHistory {
		at := now.Add(-p.ago)
		d.agenda.add(event{at.Add(-minutes(d.yard.dice.Between(110, 160))), func(ctx context.Context) error {
			mix, err := d.mixTrain(ctx, p, at)
			if err != nil {
				return err
			}
			t, err := d.newInlandTrain(p, mix, at)
			if err != nil {
				return err
			}
			d.agenda.add(append(t.routine(), event{t.passedAt(), t.passUndrawn})...)
			return t.sendPapers(ctx)
		}})
	}
}

func (d *Demo) newInlandTrain(p plan, m *mix, at time.Time) (*train, error) {
	p.route, p.undrawn, p.consist = inland, true, m.wagons
	t, err := d.newTrain(p, at)
	if err == nil {
		t.bookings = m.bookings
	}
	return t, err
}

// mix is an inland train's wagons.
type mix struct {
	dice     dice.Dice
	wagons   []stock.Vehicle
	bookings map[rail.Number]booking
}

func (d *Demo) newMix() *mix {
	return &mix{dice: dice.New(yardSeed, uint64(100+d.serial)), bookings: map[rail.Number]booking{}}
}

func (d *Demo) mixTrain(ctx context.Context, p plan, at time.Time) (*mix, error) {
	m := d.newMix()
	if p.through {
		m.addNew(p.wagons, sim.Hopper, booking{to: "40000"})
		return m, nil
	}
	m.addGroups(p.wagons / 4)
	if p.marked {
		m.addNew(2, sim.Tank, booking{to: "32000"})
		m.addNew(1, sim.Container, booking{to: "46700", gauge: "7"})
	}
	if p.stray {
		m.addNew(2, sim.Covered, booking{to: offPlan})
	}
	for len(d.yard.awaited) > 0 && d.yard.awaited[0].at.Sub(at) < groupsAhead {
		d.reserve(m, d.yard.awaited[0])
		d.yard.awaited = d.yard.awaited[1:]
	}
	if p.returning {
		if err := d.addReturning(ctx, m); err != nil {
			return nil, err
		}
	}
	m.addGroups(p.wagons)
	return m, nil
}

func (m *mix) add(v stock.Vehicle, booked booking) {
	if v.Kind == sim.Tank && v.Load > 0 {
		booked.cover = "5" // flammable
	}
	m.wagons, m.bookings[v.Number] = append(m.wagons, v), booked
}

func (m *mix) addNew(count int, kind sim.Kind, booked booking) {
	for added := 0; added < count; {
		if v := stock.New(m.dice, kind); v.Load > 0 || kind == sim.Flat {
			v.Owner = owners[v.Wear%uint64(len(owners))]
			m.add(v, booked)
			added++
		}
	}
}

// addGroups brings the train up to so many wagons.
func (m *mix) addGroups(total int) {
	var lots []flow
	for _, f := range flows {
		lots = append(lots, slices.Repeat([]flow{f}, f.share)...)
	}
	for len(m.wagons) < total {
		f := dice.Pick(m.dice, lots...)
		booked := booking{to: dice.Pick(m.dice, f.stations...)}
		if m.dice.Chance(0.06) {
			booked.gauge = dice.Pick(m.dice, "7", "9") // not to be humped, or only with care
		}
		m.addNew(min(1+m.dice.IntN(f.most), total-len(m.wagons)), dice.Pick(m.dice, f.kinds...), booked)
	}
}

// reserve has an inland train bring the wagons that a drawn train will leave with.
func (d *Demo) reserve(m *mix, leaving *train) {
	for _, v := range leaving.vehicles[1:] {
		m.wagons, m.bookings[v.Number] = append(m.wagons, v), leaving.booking(v)
		d.yard.reserved[v.Number] = true
	}
}

// addReturning takes the wagon from the track that is furthest from sending it off.
func (d *Demo) addReturning(ctx context.Context, m *mix) error {
	overview, err := d.Station.Yard(ctx)
	if err != nil {
		return err
	}
	var chosen rail.ListedWagon
	fewest := 0
	for _, track := range overview.Tracks {
		if len(track.Gatherings) != 1 || len(track.Gatherings[0].Proposed) == 0 {
			continue
		}
		if last := track.Lines[len(track.Lines)-1]; last.Destination != abroad && (fewest == 0 || len(track.Lines) < fewest) {
			chosen, fewest = last.ListedWagon, len(track.Lines)
		}
	}
	if fewest > 0 {
		m.add(d.yard.vehicle(chosen), booking{to: chosen.Destination})
	}
	return nil
}
