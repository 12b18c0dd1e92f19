package devices

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/devices/axles"
)

const (
	// At 120 km/h a coupling's gap lasts longer than flicker, and a vehicle longer than blink.
	flicker = 8 * time.Millisecond
	blink   = 150 * time.Millisecond

	// A train that takes longer over one vehicle may have turned back, which a lone beam cannot see.
	slowestVehicle = 6 * time.Second
	// maxLengthRatio is that of the longest vehicle to the shortest, with a little for a change of speed.
	maxLengthRatio = 2.6
	maxGapShare    = 0.35
)

// interval is a time for which the beam was broken.
type interval struct {
	from, to time.Time
	// open is set if it has not ended yet.
	open bool
}

func (i interval) length() float64 { return i.to.Sub(i.from).Seconds() }

// beamBreaks leaves out what is too brief to be a vehicle or a gap: snow, a bird, a brake hose.
func beamBreaks(changes []axles.State, now time.Time) []interval {
	var breaks []interval
	for _, change := range changes {
		last := len(breaks) - 1
		switch {
		case change.Bits == 0 && last >= 0:
			breaks[last].to, breaks[last].open = change.At, false
		case change.Bits == 0:
		case last >= 0 && change.At.Sub(breaks[last].to) < flicker:
			breaks[last].to, breaks[last].open = now, true
		default:
			breaks = append(breaks, interval{from: change.At, to: now, open: true})
		}
	}
	return slices.DeleteFunc(breaks, func(i interval) bool { return !i.open && i.length() < blink.Seconds() })
}

// beamEnds finds vehicle ends with no measure of distance, and so only for a train that plainly kept rolling.
func beamEnds(breaks []interval, from, to time.Time) []time.Time {
	var ends []time.Time
	var before *interval
	for i, this := range breaks {
		if this.to.Before(from) || this.from.After(to) {
			continue
		}
		switch {
		case this.length() > slowestVehicle.Seconds(), before != nil && !rolledOn(*before, this):
			return nil
		case before == nil:
			ends = append(ends, this.from)
		default:
			ends = append(ends, before.to.Add(this.from.Sub(before.to)/2))
		}
		before = &breaks[i]
	}
	if before != nil && !before.open {
		ends = append(ends, before.to)
	}
	return ends
}

func rolledOn(a, b interval) bool {
	ratio := b.length() / a.length()
	return b.from.Sub(a.to).Seconds() < maxGapShare*a.length() && ratio < maxLengthRatio && (b.open || ratio > 1/maxLengthRatio)
}
