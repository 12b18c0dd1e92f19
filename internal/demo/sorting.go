package demo

import (
	"context"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/internal/sim/dice"
	rolling "github.com/wagongate/wagongate/internal/sim/stock"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

const (
	// yardSeed gives a history that ends with one track complete, others nearly so and none overfilled.
	yardSeed = 2

	operator, shunter = string(access.Operator), string(access.Field)
)

// yardWork is what the yard's simulated staff keep in their heads. All else they ask the station.
type yardWork struct {
	dice dice.Dice
	// opening is when the history ends.
	opening time.Time
	// humpFree and departureFree are when the hump and the departure track can take another train.
	humpFree, departureFree time.Time
	// awaited are the drawn trains whose wagons have yet to come, and reserved those wagons on their way.
	awaited  []*train
	reserved map[rail.Number]bool
	// looks lets a wagon leave looking as it came.
	looks  map[rail.Number]rolling.Vehicle
	formed int
}

func newYardWork() yardWork {
	return yardWork{dice: dice.New(yardSeed, 0), reserved: map[rail.Number]bool{}, looks: map[rail.Number]rolling.Vehicle{}}
}

// vehicle returns a listed wagon for drawing. One that this run has not seen becomes a gondola.
func (y *yardWork) vehicle(line rail.ListedWagon) rolling.Vehicle {
	v, known := y.looks[line.Number]
	if !known {
		v = rolling.New(y.dice, sim.Gondola)
	}
	if v.Number, v.Load = line.Number, int(line.LoadTonnes); v.Load == 0 {
		v.Containers = make([]int, len(v.Containers))
	}
	return v
}

func (t *train) goesThrough() bool { return t.through || t.route == transit }

func (t *train) markThrough(ctx context.Context) error {
	return t.Station.HandleTrain(ctx, t.id, stock.Handling{Through: new(true)}, operator)
}

// handToYard follows the technical office and, at the border, the release.
func (t *train) handToYard(context.Context) error {
	if t.goesThrough() {
		t.agenda.add(event{t.soon(30, 55), t.goOn})
		return nil
	}
	for _, v := range t.vehicles[1:] {
		t.yard.looks[v.Number] = v
	}
	inspected := t.soon(25, 45)
	if t.sorted > 0 {
		inspected = t.at.Add(minutes(t.sorted))
	} else if t.crosses() {
		inspected = t.soon(8, 20)
	}
	t.agenda.add(event{inspected, t.sort})
	return nil
}

// sort waits for the hump, and then makes the sheet's cuts one by one.
func (t *train) sort(ctx context.Context) error {
	if t.inHistory() && t.yard.humpFree.After(t.now()) {
		t.agenda.add(event{t.yard.humpFree, t.sort})
		return nil
	}
	sheet, err := t.settledSheet(ctx)
	at := t.now()
	for _, cut := range sheet.Cuts {
		if len(cut.Remaining) == 0 || cut.Track == "" {
			continue
		}
		if at = at.Add(minutes(t.yard.dice.Between(0.6, 1.4) + 0.15*float64(cut.Wagons))); slices.Contains(cut.Warnings, yard.NoHump) {
			at = at.Add(5 * minute) // the engine takes it to its track
		}
		t.agenda.add(event{at, t.move(stock.Move{Wagons: cut.Remaining, Track: cut.Track, Cut: true})})
	}
	t.yard.humpFree = at.Add(8 * minute)
	t.agenda.add(event{at.Add(minutes(t.yard.dice.Between(8, 18))), t.formCompleteTrains})
	return err
}

func (d *Demo) move(move stock.Move) func(context.Context) error {
	return func(ctx context.Context) error { return d.Station.MoveWagons(ctx, move, shunter) }
}

// settledSheet has the operator first see to the wagons for which the plan does not do.
func (t *train) settledSheet(ctx context.Context) (stock.Sheet, error) {
	sheet, err := t.Station.SortingSheet(ctx, t.id)
	var amendments []stock.Amendment
	group := stock.Amendment{Track: new(groupTrack)}
	for _, cut := range sheet.Cuts {
		for _, line := range cut.Lines {
			switch {
			case !slices.Contains(cut.Remaining, line.ID):
			case t.yard.reserved[line.Number]:
				group.Wagons = append(group.Wagons, line.ID)
				delete(t.yard.reserved, line.Number)
			case cut.Track == "" && line.Destination == "":
				amendments = append(amendments, t.fromWaybill(line))
			case cut.Track == "":
				// The junction sends on whatever this station has no train for.
				amendments = append(amendments, stock.Amendment{Wagons: []string{line.ID}, Track: new(formationPlan().Route(junction).Track)})
			}
		}
	}
	if len(group.Wagons) > 0 {
		amendments = append(amendments, group)
	}
	for i := 0; err == nil && i < len(amendments); i++ {
		err = t.Station.AmendWagons(ctx, amendments[i], operator)
	}
	if err != nil || len(amendments) == 0 {
		return sheet, err
	}
	return t.Station.SortingSheet(ctx, t.id)
}

// fromWaybill gives its particulars to a wagon that the list did not have.
func (t *train) fromWaybill(line stock.Line) stock.Amendment {
	v := t.yard.vehicle(line.ListedWagon)
	v.Load = t.yard.looks[line.Number].Load
	return stock.Amendment{Wagons: []string{line.ID}, Particulars: stock.Particulars{
		Destination: new(t.booking(v).to), Cargo: new(cargoCode(load(v))), Owner: &v.Owner,
		LoadTonnes: new(float64(v.Load)), TareTonnes: new(float64(v.Tare) / 10),
	}}
}

func (t *train) setSuspectAside(ctx context.Context) error {
	return t.Station.MoveWagons(ctx, stock.Move{Wagons: []string{string(t.suspect().Number)}, Track: examinationTrack}, shunter)
}
