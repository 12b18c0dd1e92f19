package planning

import (
	"fmt"
	"math"
	"time"

	"github.com/wagongate/wagongate/internal/words"
)

const (
	maxDays, maxTrainsADay, maxWagons = 1000, 200, 10_000_000

	warmUpDays = 10
	// A run is cut into batches, whose means give the confidence interval. studentT is for 95% and 9 degrees of freedom.
	batches, studentT = 10, 2.262
	// In fewer days, one batch depends too much on the last.
	daysForIntervals = 20
	// fullTracks is the share of the time from which the receiving tracks count as never free.
	fullTracks = 0.99
)

// Stage is a wait as the simulation found it, beside the formula's. What has no finite value is nil.
type Stage struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	// Load is the share of the time that it was busy.
	Load *float64 `json:"load"`
	Wait *float64 `json:"wait_h"`
	// Margin is half the width of Wait's 95% confidence interval.
	Margin      *float64 `json:"margin_h"`
	FormulaWait *float64 `json:"formula_wait_h"`
	Formula     string   `json:"formula"`
	Overloaded  bool     `json:"overloaded"`
}

// tally is some hours, and the number of trains or wagons that spent them.
type tally struct{ sum, count float64 }

// run is what a simulation measured, batch by batch.
type run struct {
	waits                    map[string][]tally
	busy                     map[string]float64
	dwell                    []tally
	atStart, in, out, onHand int
}

func (m model) simulate(answer *Answer, midnight time.Time, destinations []string) error {
	switch {
	case m.trains < 1 || m.wagons < 1:
		return refuse(words.Key("the simulation needs at least one train a day, of at least one wagon"), "trains", "wagons")
	case m.trains > maxTrainsADay+slack:
		return refuse(fmt.Sprintf(words.Key("the simulation takes in at most %d trains a day"), maxTrainsADay), "trains", "growth")
	case m.departure().perDay > maxTrainsADay+slack:
		return refuse(fmt.Sprintf(words.Key("the simulation sends out at most %d trains a day"), maxTrainsADay), "train-wagons")
	case m.trains*m.wagons*m.days > maxWagons:
		return refuse(fmt.Sprintf(words.Key("the simulation takes at most %d wagons in all, so ask for fewer days"), maxWagons), "days")
	}
	day := newPlannedDay(midnight, len(m.flows), destinations)
	measured := newChain(m, day).measure()
	answer.Day = day.chart()
	m.stages(answer, measured)

	var dwell any
	if mean, _ := estimate(measured.dwell); mean != nil && !answer.Overloaded {
		dwell = *mean
	}
	answer.figure("dwell_h", words.Key("Mean dwell of a wagon at the station"), "h", "∫W(t)dt / W_in", dwell)
	answer.figure("wagons_at_start", words.Key("Wagons on hand at the start"), "", "W(0)", float64(measured.atStart))
	answer.figure("wagons_in", words.Key("Wagons that came"), "", "W_in", float64(measured.in))
	answer.figure("wagons_out", words.Key("Wagons that left"), "", "W_out", float64(measured.out))
	answer.figure("wagons_on_hand", words.Key("Wagons on hand at the end"), "", "W(D) = W(0) + W_in − W_out", float64(measured.onHand))
	if m.days < daysForIntervals {
		answer.note(fmt.Sprintf(words.Key("A confidence interval takes at least %d simulated days."), daysForIntervals))
	}
	return nil
}

func (c *chain) measure() run {
	begin := func() *run {
		return &run{waits: map[string][]tally{}, busy: map[string]float64{}, atStart: c.onHand()}
	}
	c.runUntil(24 * warmUpDays)
	c.closeBatch(begin()) // and forget it
	r := begin()
	for batch := range batches {
		c.runUntil(24 * (warmUpDays + c.days*float64(batch+1)/batches))
		c.closeBatch(r)
	}
	r.onHand = c.onHand()
	return *r
}

// closeBatch moves the counts into r. Dwell is by Little's law, so a wagon that is still here counts too.
func (c *chain) closeBatch(r *run) {
	for name, servers := range c.pools {
		r.waits[name], servers.waits = append(r.waits[name], servers.waits), tally{}
		r.busy[name] += servers.busy.take(c.now) / (servers.size * 24 * c.days)
	}
	r.waits[accumulation] = append(r.waits[accumulation], tally{c.gathering.take(c.now), float64(c.sorted)})
	r.dwell = append(r.dwell, tally{c.present.take(c.now), float64(c.in)})
	r.in, r.out = r.in+c.in, r.out+c.out
	c.in, c.sorted, c.out = 0, 0, 0
}

// estimate gives the mean of all the batches together, and its margin. Both are nil if nothing was counted.
func estimate(tallies []tally) (mean, margin *float64) {
	var total tally
	for _, batch := range tallies {
		total.sum, total.count = total.sum+batch.sum, total.count+batch.count
	}
	if total.count == 0 {
		return nil, nil
	}
	ratio, squares := total.sum/total.count, 0.0
	for _, batch := range tallies {
		off := batch.sum - ratio*batch.count
		squares += off * off
	}
	return &ratio, new(studentT * math.Sqrt(squares*batches/(batches-1)) / total.count)
}

func (m model) stages(answer *Answer, measured run) {
	add := func(name, formula string, load float64, wait func() float64) {
		stage := Stage{Name: name, Title: elementTitles[name], Formula: formula, Overloaded: overloaded(load)}
		if busy, found := measured.busy[name]; found {
			stage.Load = &busy
		}
		if !stage.Overloaded {
			if stage.Wait, stage.Margin = estimate(measured.waits[name]); stage.Wait != nil && wait != nil {
				stage.FormulaWait = new(wait())
			}
		} else if name != receiving {
			answer.note(overloadNote(name, load))
		}
		if m.days < daysForIntervals {
			stage.Margin = nil
		}
		answer.Stages, answer.Overloaded = append(answer.Stages, stage), answer.Overloaded || stage.Overloaded
	}
	// A queue for the crews, the inspectors or the hump stands on the tracks, and in the end fills them.
	tracks := max(measured.busy[receiving]/fullTracks, m.inspection().load(), m.hump().load(), m.customs().load()*math.Ceil(m.customsShare))
	add(receiving, "", tracks, nil)
	add(inspection, inspectionFormula, m.inspection().load(), m.inspectionWait)
	add(customs, customsFormula, m.customs().load(), m.customs().wait)
	add(hump, humpFormula, m.hump().load(), m.hump().wait)
	add(accumulation, "12·m_out·d / (N·q·m)", 0, func() float64 { return 12 * m.trainWagons * float64(len(m.flows)) / m.sortedWagons() })
	add(departure, "12·φ·(0.6² + v_path²) / (n·(1 − φ)); φ = N·(1 − q + q·m/m_out)/n", m.departure().load(), m.departure().wait)
	if overloaded(tracks) {
		answer.note(words.Key("The receiving tracks stay full, so the queue outside the station grows without limit. The other waits are those of the trains that got in."))
	}
}
