package search_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

const (
	wagonsInTrain = 49
	headway       = 10 * 365 * 24 * time.Hour / 160_000
	// Every so many trains, one is the same shuttle, carries containers, or lacks a listed wagon.
	shuttleEvery, containersEvery, missingEvery = 50, 8, 10
	// withdrawnSeries ran only in the first half of the time, so the latest trains have none of it.
	withdrawnSeries = "4"
)

var trafficEnds = time.Date(2026, 3, 10, 12, 0, 0, 0, time.UTC)

// traffic is a busy border station's, the same at every run.
type traffic struct {
	trains                    int
	fleet, withdrawn, shuttle []rail.Number
	locomotives               []rail.Number
	containers                []string
}

func newTraffic(trains int) *traffic {
	dice := rand.New(rand.NewPCG(1, 1))
	numbers := func(count, length int, series ...string) (made []rail.Number) {
		for range count {
			digits := (series[dice.IntN(len(series))] + fmt.Sprintf("%011d", dice.Int64N(1e11)))[:length-1]
			check, _ := rail.CheckDigit(digits)
			made = append(made, rail.Number(digits+string(check)))
		}
		return made
	}
	t := &traffic{
		trains:    trains,
		fleet:     append(numbers(trains*7/4, 8, "5", "5", "5", "5", "6", "6", "6", "2", "7", "9"), numbers(trains/12, 12, "3151", "3380")...),
		withdrawn: numbers(trains/16, 8, withdrawnSeries), shuttle: numbers(wagonsInTrain, 8, "6"), locomotives: numbers(40, 8, "1"),
	}
	for range trains * 3 {
		code := []string{"MSKU", "TGHU", "UZUU", "CMAU", "TCNU"}[dice.IntN(5)] + fmt.Sprintf("%06d", dice.IntN(1e6))
		check, _ := rail.ContainerCheckDigit(code)
		t.containers = append(t.containers, code+string(check))
	}
	return t
}

// trip is one train with its list.
type trip struct {
	id, listID string
	at         time.Time
	list       rail.NaturalList
	review     review.Review
}

// trip counts from 0. Those from t.trains on are yet to come.
func (t *traffic) trip(n int) trip {
	dice := rand.New(rand.NewPCG(2, uint64(n)))
	made := trip{id: bus.NewID("train", strconv.Itoa(n)), listID: bus.NewID("list", strconv.Itoa(n)), at: trafficEnds.Add(-time.Duration(t.trains-n) * headway)}
	made.list = rail.NaturalList{Train: strconv.Itoa(2001 + dice.IntN(300)), Index: fmt.Sprintf("%04d-%03d-3700", 3500+dice.IntN(40), n%999+1)}
	r := review.Review{State: review.Done, Train: made.list.Train, Index: made.list.Index, Findings: []review.Finding{}}
	add := func(v review.Vehicle) {
		v.Position = len(r.Vehicles) + 1
		v.Key, v.Sources = strconv.Itoa(v.Position), []int{v.Position}
		r.Vehicles = append(r.Vehicles, v)
	}
	add(review.Vehicle{Number: t.locomotives[dice.IntN(len(t.locomotives))], Basis: reconcile.BasisLocomotive})
	for i := range wagonsInTrain {
		wagon := rail.ListedWagon{Position: i + 1, Number: t.wagon(n, i, dice), LoadTonnes: 60, TareTonnes: 24, Destination: "37000", Cargo: "16113"}
		if n%containersEvery == 1 {
			wagon.Containers = []string{t.containers[dice.IntN(len(t.containers))]}
		}
		made.list.Wagons = append(made.list.Wagons, wagon)
		add(review.Vehicle{Number: wagon.Number, Basis: reconcile.BasisRead, ListPosition: i + 1, Containers: wagon.Containers, GrossKg: 84_000})
	}
	if n%missingEvery == 3 {
		missing := rail.ListedWagon{Position: wagonsInTrain + 1, Number: t.wagon(n, 0, dice)}
		made.list.Wagons = append(made.list.Wagons, missing)
		r.Findings = append(r.Findings, review.Finding{Key: "missing", Discrepancy: reconcile.Discrepancy{
			Kind: reconcile.Missing, Number: missing.Number, ListPosition: missing.Position, Note: "listed but not seen",
		}})
		if n > t.trains-1500 {
			r.State, r.Open = review.Needed, 1
		}
	}
	made.review = r
	return made
}

func (t trip) codes() []string {
	if t.at.Before(trafficEnds) {
		return record.SearchCodes(t.list.Train, t.list.Index, record.TrainMentions(t.review, &t.list))
	}
	return record.SearchCodes(t.list.Train, t.list.Index, record.ListMentions(t.list))
}

// mentions returns when each code was mentioned.
func (t *traffic) mentions() map[string][]int64 {
	moments := map[string][]int64{}
	for n := range t.trains + expectedLists {
		trip := t.trip(n)
		for _, code := range trip.codes() {
			moments[code] = append(moments[code], trip.at.UnixMicro())
		}
	}
	return moments
}

func (t *traffic) wagon(n, place int, dice *rand.Rand) rail.Number {
	switch {
	case n%shuttleEvery == 0:
		return t.shuttle[place]
	case n < t.trains/2 && dice.IntN(15) == 0:
		return t.withdrawn[dice.IntN(len(t.withdrawn))]
	}
	return t.fleet[dice.IntN(len(t.fleet))]
}
