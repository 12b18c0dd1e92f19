package planning

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/reports"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

// trainsSampled bounds the trains whose wagons are read one by one. They are spread over the period.
const trainsSampled = 100

// Reading says what to read of a station's record.
type Reading struct {
	Station string
	Period  reports.Period
	Now     time.Time
	// Destination picks the flow for a topic that is about one. Empty means the largest.
	Destination string
}

// History reads what the topic can use.
func (r Reading) History(tx *record.Tx, topic yard.Topic) (*History, error) {
	h := &History{From: r.Period.From, To: r.Period.To, Flows: []Flow{}, seen: map[measure]observation{}}
	passages, err := tx.YardPassages(r.Station, h.From, h.To)
	if err != nil {
		return nil, err
	}
	plans, err := record.FormationPlans.All(tx, r.Station)
	if err != nil {
		return nil, err
	}
	var plan yard.Plan
	if len(plans) > 0 {
		plan = plans[0].Value.Plan
	}
	h.notePlan(plan)
	sorted, wagonsADay := h.noteTrains(passages)
	if uses(topic, chosenFlow, allFlows, cutsInTrain) {
		err = r.readWagons(tx, h, plan, sorted, wagonsADay)
	}
	if err == nil && uses(topic, customsShare) {
		err = r.readCases(tx, h, wagonsADay)
	}
	if err == nil && uses(topic, sortedDwell) && h.From.Before(r.Now) {
		err = r.readDwell(tx, h)
	}
	return h, err
}

func (h *History) notePlan(plan yard.Plan) {
	destinations, tracks := 0, map[string]bool{}
	for _, destination := range plan.Destinations {
		if destination.Kind != yard.Local {
			destinations, tracks[destination.Track] = destinations+1, true
		}
	}
	if destinations > 0 {
		h.note(planDestinations, float64(destinations), 0)
		h.note(planTracks, float64(len(plan.Tracks)), 0)
		h.note(planExtraTracks, float64(len(plan.Tracks)-len(tracks)), 0)
	}
}

// spread picks at most trainsSampled, evenly.
func spread[T any](all []T) (some []T) {
	count := min(len(all), trainsSampled)
	for i := range count {
		some = append(some, all[i*len(all)/count])
	}
	return some
}

func (r Reading) readWagons(tx *record.Tx, h *History, plan yard.Plan, sorted []stock.Passage, wagonsADay float64) error {
	counts, seen, cuts := map[string]int{}, 0, []float64{}
	for _, train := range spread(sorted) {
		wagons, err := tx.YardWagonsOf(r.Station, train.ID)
		if err != nil {
			return err
		}
		var tracks []string
		for _, wagon := range wagons {
			if destination := plan.Route(wagon.Destination); destination != nil && destination.Kind != yard.Local {
				counts[destination.Name]++
			}
			if seen++; len(wagon.Steps) > 0 {
				tracks = append(tracks, wagon.Steps[0].Track)
			}
		}
		if len(tracks) == len(wagons) {
			cuts = append(cuts, float64(len(slices.Compact(tracks))))
		}
	}
	if len(cuts) >= leastSample {
		mean, _ := moments(cuts)
		h.note(cutsInTrain, mean, len(cuts))
	}
	for name, count := range counts {
		h.Flows = append(h.Flows, Flow{name, wagonsADay * float64(count) / float64(seen)})
	}
	slices.SortFunc(h.Flows, func(a, b Flow) int {
		return cmp.Or(cmp.Compare(b.PerDay, a.PerDay), cmp.Compare(a.Destination, b.Destination))
	})
	var flows []string
	for _, flow := range h.Flows {
		flows = append(flows, Round(flow.PerDay, 3))
		if h.Destination == "" && (r.Destination == "" || strings.EqualFold(r.Destination, flow.Destination)) {
			h.Destination = flow.Destination
			h.note(chosenFlow, flow.PerDay, counts[flow.Destination])
		}
	}
	h.seen[allFlows] = observation{strings.Join(flows, " "), seen}
	if r.Destination != "" && h.Destination == "" {
		return fault.New(fault.Invalid, words.Key("this period's record has no flow for the destination %q"), r.Destination)
	}
	return nil
}

// readCases reads a week at a time, so that a year's cases are never in memory together.
func (r Reading) readCases(tx *record.Tx, h *History, sortedWagons float64) error {
	const week = 7 * 24 * time.Hour
	var cases clearances
	for from := h.From; from.Before(h.To); from = from.Add(week) {
		summaries, err := tx.CasesArrived(r.Station, from, from.Add(min(week, h.To.Sub(from))), math.MaxInt32)
		if err != nil {
			return err
		}
		for _, summary := range summaries {
			cases.add(summary)
		}
	}
	formedADay := 0.0
	if length := h.number(departureLength); length > 0 {
		formedADay = sortedWagons / length
	}
	h.noteCustoms(cases, formedADay)
	return nil
}

func (r Reading) readDwell(tx *record.Tx, h *History) error {
	accounts, _, err := tx.WagonAccounts(r.Station, r.Now, []time.Time{h.From, h.To})
	if err != nil {
		return err
	}
	for _, dwell := range accounts.Dwell {
		what := map[yard.Category]measure{yard.TransitSorted: sortedDwell, yard.TransitUnsorted: unsortedDwell}[dwell.Category]
		if what != 0 && dwell.Wagons >= leastSample && h.number(arrivalsADay) > 0 {
			h.note(what, *dwell.MeanHours, dwell.Wagons)
		}
	}
	formed, err := tx.FormedLatest(r.Station, maxTrainsADay*min(int(r.Now.Sub(h.From).Hours()/24)+1, 100))
	formed = slices.DeleteFunc(formed, func(f stock.Formed) bool {
		return f.Withdrawn != nil || f.MadeAt.Before(h.From) || !f.MadeAt.Before(h.To)
	})
	if err != nil || len(formed) < leastSample {
		return err
	}
	var hours []float64
	for _, train := range spread(formed) {
		wagons, err := tx.YardWagonsWith(r.Station, train.Wagons)
		if err != nil {
			return err
		}
		for _, wagon := range wagons {
			if wagon.Category() == yard.TransitSorted && len(wagon.Steps) > 0 {
				hours = append(hours, max(train.MadeAt.Sub(wagon.Steps[0].At).Hours(), 0))
			}
		}
	}
	if len(hours) >= leastSample {
		mean, _ := moments(hours)
		h.note(accumulationDwell, mean, len(hours))
	}
	return nil
}

// ParsePeriod takes two dates or times, as a report does, but has no present shift to fall back on.
func ParsePeriod(calendar reports.Maker, from, to string) (reports.Period, error) {
	if from == "" {
		return reports.Period{}, fault.New(fault.Invalid, "give the start of the period")
	}
	return calendar.ParsePeriod(from, to, "")
}
