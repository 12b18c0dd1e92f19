package record

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/yard"
)

// A year has too many stays to fetch one by one. So each has a tally, "ARRIVAL CATEGORY FLAGS OWNER"
// in numbers, which an index holds and the database joins into one text for each departure.

var tallyCategories = []yard.Category{yard.TransitUnsorted, yard.TransitSorted, yard.LocalWork}

func packTally(w *stock.Wagon) string {
	return fmt.Sprintf("%d %d %d %s", w.At.UnixMicro(), slices.Index(tallyCategories, w.Category()), w.Flags, w.Administration())
}

func unpackTally(tally string, until time.Time) yard.Stay {
	var numbers [3]int64
	for i := range numbers {
		var field string
		field, tally, _ = strings.Cut(tally, " ")
		numbers[i], _ = strconv.ParseInt(field, 10, 64) // as packTally wrote it
	}
	return stock.Flags(numbers[2]).Stay(time.UnixMicro(numbers[0]), until, tallyCategories[numbers[1]], tally)
}

// stays returns those that touch a period. A wagon that left without having arrived has one of no length.
func (t *Tx) stays(station string, from, to time.Time) (iter.Seq[yard.Stay], error) {
	var groups []struct {
		Until   int64
		Tallies string
	}
	err := t.all(&groups, `
		SELECT until, string_agg(tally, ',') AS tallies FROM yard_wagons
		WHERE station = ? AND leaving = 0 AND until >= ? AND at < ? GROUP BY until`, station, moment{from}, moment{to})
	if err != nil {
		return nil, err
	}
	var goings []string
	err = t.all(&goings, `SELECT tally FROM yard_wagons WHERE station = ? AND flagged_at >= ? AND flagged_at < ? AND leaving = 1`,
		station, moment{from}, moment{to})
	return func(yield func(yard.Stay) bool) {
		var stays []yard.Stay
		for _, group := range groups {
			stays = unpackDeparture(stays[:0], group.Until, group.Tallies)
			if slices.ContainsFunc(stays, func(stay yard.Stay) bool { return !yield(stay) }) {
				return
			}
		}
		for _, tally := range goings {
			stay := unpackTally(tally, time.Time{})
			if stay.To = stay.From; stay.ArrivalUnseen && !yield(stay) {
				return
			}
		}
	}, err
}

func unpackDeparture(stays []yard.Stay, micros int64, tallies string) []yard.Stay {
	var until time.Time
	if micros != notYet {
		until = time.UnixMicro(micros)
	}
	for tally := range strings.SplitSeq(tallies, ",") {
		stays = append(stays, unpackTally(tally, until))
	}
	if micros != notYet {
		stock.SettleCategories(stays)
	}
	return stays
}

// WagonAccounts is yard.Account over a station's stays, for as much of the period as has passed.
func (t *Tx) WagonAccounts(station string, now time.Time, bounds []time.Time) (whole yard.Accounts, parts []yard.Accounts, err error) {
	// What happens at this very moment counts too.
	now = now.Add(time.Microsecond)
	if passed, _ := slices.BinarySearchFunc(bounds, now, time.Time.Compare); passed < len(bounds) {
		bounds = append(slices.Clone(bounds[:passed]), now)
	}
	stays, err := t.stays(station, bounds[0], bounds[len(bounds)-1])
	if err != nil {
		return whole, nil, err
	}
	whole, parts = yard.Account(stays, bounds...)
	return whole, parts, nil
}
