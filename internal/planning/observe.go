package planning

import (
	"math"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/stock"
)

// With less than this the record gives no figure. The hours let a single calendar day count.
const leastSample, leastHours = 10, 18

// moments gives the mean and the coefficient of variation.
func moments(values []float64) (mean, variation float64) {
	for _, value := range values {
		mean += value / float64(len(values))
	}
	for _, value := range values {
		variation += (value - mean) * (value - mean) / float64(len(values)-1)
	}
	return mean, math.Sqrt(variation) / mean
}

// usual leaves out a step's times that measure something else: under a minute, it was entered afterwards,
// and at over four times the median it was interrupted.
func usual(minutes []float64) []float64 {
	minutes = slices.DeleteFunc(slices.Sorted(slices.Values(minutes)), func(m float64) bool { return m < 1 })
	if len(minutes) == 0 {
		return nil
	}
	longest := 4 * minutes[len(minutes)/2]
	return slices.DeleteFunc(minutes, func(m float64) bool { return m > longest })
}

func moving(passages []stock.Passage, movement stock.Movement) []stock.Passage {
	return slices.DeleteFunc(slices.Clone(passages), func(p stock.Passage) bool { return p.Movement != movement || p.Wagons == 0 })
}

// stream is the trains of one direction. perDay is 0 if they are too few.
type stream struct {
	perDay, wagons float64
	longestGap     time.Duration
}

// noteStream goes by the time from the first train to the last, because the record may begin or end inside the period.
func (h *History) noteStream(trains []stock.Passage, aDay, length, variation measure) (s stream) {
	if len(trains) < leastSample || trains[len(trains)-1].At.Sub(trains[0].At) < leastHours*time.Hour {
		return s
	}
	var gaps []float64
	for i, train := range trains {
		s.wagons += float64(train.Wagons) / float64(len(trains))
		if i > 0 {
			gap := train.At.Sub(trains[i-1].At)
			gaps, s.longestGap = append(gaps, gap.Hours()), max(s.longestGap, gap)
		}
	}
	gap, spread := moments(gaps)
	s.perDay = 24 / gap
	h.note(aDay, s.perDay, len(trains))
	h.note(length, s.wagons, len(trains))
	h.note(variation, spread, len(gaps))
	return s
}

// noteTrains returns the arrivals that were sorted, and how many of their wagons come in a day.
func (h *History) noteTrains(passages []stock.Passage) (sorted []stock.Passage, wagonsADay float64) {
	arrivals := moving(passages, stock.Arrival)
	h.Arrivals = len(arrivals)
	h.noteStream(moving(passages, stock.Departure), departuresADay, departureLength, departureVariation)
	in := h.noteStream(arrivals, arrivalsADay, arrivalLength, arrivalVariation)
	if hours := in.longestGap.Hours(); hours > 12 && hours*in.perDay/24 > 10 {
		h.silence = in.longestGap
	}
	var rolls []float64
	first, last, wagons := 0, 0, 0
	for i, train := range arrivals {
		if train.SortingBegan.IsZero() {
			continue
		}
		if len(sorted) == 0 {
			first = i
		}
		sorted, last, wagons = append(sorted, train), i, wagons+train.Wagons
		if !train.SortingEnded.IsZero() {
			rolls = append(rolls, train.SortingEnded.Sub(train.SortingBegan).Minutes())
		}
	}
	if in.perDay == 0 || len(sorted) < leastSample {
		return nil, 0
	}
	// Later trains may be waiting their turn, and earlier ones may have come before sorting was recorded.
	settled := last - first + 1
	share := float64(len(sorted)) / float64(settled)
	wagonsADay = in.perDay * float64(wagons) / float64(settled)
	h.note(sortedShare, share, settled)
	h.note(sortedADay, in.perDay*share, len(sorted))
	h.note(sortedWagonsADay, wagonsADay, wagons)
	if rolls = usual(rolls); len(rolls) >= leastSample {
		mean, _ := moments(rolls)
		h.note(rollMinutes, mean, len(rolls))
	}
	return sorted, wagonsADay
}

// clearances tallies the border's cases.
type clearances struct {
	inbound, export int
	minutes         []float64
}

func (c *clearances) add(s border.Summary) {
	if s.Regime == border.Export {
		c.export++
	} else {
		c.inbound++
	}
	if !s.ReleasedAt.IsZero() {
		c.minutes = append(c.minutes, (s.Effort(border.StepInspection, s.ReleasedAt).Working + s.Effort(border.StepDecision, s.ReleasedAt).Working).Minutes())
	}
}

// noteCustoms takes a period with hardly any case as one in which the desks were not in use.
func (h *History) noteCustoms(cases clearances, formedADay float64) {
	if minutes := usual(cases.minutes); len(minutes) >= leastSample {
		mean, variation := moments(minutes)
		h.note(customsMinutes, mean, len(minutes))
		h.note(customsVariation, variation, len(minutes))
	}
	perDay := h.number(arrivalsADay)
	if perDay == 0 || cases.inbound+cases.export < leastSample {
		return
	}
	h.note(customsShare, min(1, float64(cases.inbound)/float64(h.Arrivals)), h.Arrivals)
	if formed := formedADay * float64(h.Arrivals) / perDay; formed >= 1 {
		h.note(exportShare, min(1, float64(cases.export)/formed), h.Arrivals)
	}
}
