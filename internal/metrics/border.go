package metrics

import (
	"time"

	"github.com/wagongate/wagongate/internal/border"
)

func (r *Record) collectBorder(s sink, regime border.Regime, now time.Time) {
	standing, cleared := map[border.Timing]float64{}, map[border.Timing]float64{}
	for _, train := range r.Active {
		if train.Regime == regime && !train.ArrivedAt.IsZero() && train.ReleasedAt.IsZero() {
			standing[train.Timing(now)]++
		}
	}
	var total, longest time.Duration
	for _, train := range r.Cleared {
		if took := train.ReleasedAt.Sub(train.ArrivedAt); train.Regime == regime {
			cleared[train.Timing(now)]++
			total, longest = total+took, max(longest, took)
		}
	}
	for _, timing := range []border.Timing{border.OnTime, border.AtRisk, border.Late} {
		labels := []string{"regime", string(regime), "timing", string(timing)}
		s.gauge("border_trains", "Trains that have arrived and are not released.", standing[timing], labels...)
		if timing != border.AtRisk {
			s.gauge("cleared_trains", "Trains released in the last 24 hours.", cleared[timing], labels...)
		}
	}
	if count := cleared[border.OnTime] + cleared[border.Late]; count > 0 {
		s.gauge("clearance_mean_seconds", "Mean time from arrival to release in the last 24 hours.", total.Seconds()/count, "regime", string(regime))
		s.gauge("clearance_longest_seconds", "Longest time from arrival to release in the last 24 hours.", longest.Seconds(), "regime", string(regime))
	}
}
