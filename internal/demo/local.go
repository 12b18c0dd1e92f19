package demo

import (
	"context"
	"time"

	"github.com/wagongate/wagongate/internal/sim/dice"
	"github.com/wagongate/wagongate/internal/stock"
)

// planLocalRounds has the last round early enough for new groups to be waiting, and late enough for its own to be unloading.
func (d *Demo) planLocalRounds(now time.Time) {
	for ago := 4 * hour; ago < historySpan; ago += minutes(d.yard.dice.Between(420, 540)) {
		d.agenda.add(event{now.Add(-ago), d.deliverGroups})
	}
}

// deliverGroups goes in the order that the station suggests.
func (d *Demo) deliverGroups(ctx context.Context) error {
	overview, err := d.Station.Yard(ctx)
	at := d.now()
	for _, group := range overview.Deliveries {
		at = at.Add(minutes(group.Minutes))
		unloaded := at.Add(minutes(d.yard.dice.Between(230, 360)))
		d.agenda.add(
			event{at, d.move(stock.Move{Wagons: group.IDs, Track: group.Point})},
			event{unloaded, func(ctx context.Context) error { return d.sendOnEmpty(ctx, group) }},
		)
	}
	return err
}

func (d *Demo) sendOnEmpty(ctx context.Context, group stock.Delivery) error {
	to := dice.Pick(d.yard.dice, junction, "32000", "40000", "46700")
	d.agenda.add(event{d.now().Add(minutes(group.Minutes)), d.move(stock.Move{Wagons: group.IDs, Track: formationPlan().Route(to).Track})})
	return d.Station.AmendWagons(ctx, stock.Amendment{Wagons: group.IDs, Particulars: stock.Particulars{
		Destination: &to, Cargo: new(emptyCargo), LoadTonnes: new(0.0), CoverMark: new("0"), GaugeMark: new("0"),
	}}, operator)
}
