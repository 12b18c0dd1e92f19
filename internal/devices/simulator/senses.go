package simulator

import (
	"math"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/devices/wire"
	"github.com/wagongate/wagongate/rail"
)

const (
	// halfGap is from a vehicle's end to its headstock, in metres.
	halfGap = 0.5
	// tagReach is how far along the track a tag, which is in a vehicle's middle, can be read.
	tagReach = 1.5
	// settling is how far a wheel rolls onto or off a platform before the indicator is stable.
	settling = 0.2
)

// Wheels returns the channels of a wheel sensor, the left one in bit 0.
func (t *Train) Wheels(sensor config.Wheels, at time.Time) byte {
	var bits byte
	for channel, side := range []float64{-0.5, 0.5} {
		if len(t.axlesNear(t.pointAt(sensor.Offset+side*sensor.Spacing, at), sensor.Spacing)) > 0 {
			bits |= 1 << channel
		}
	}
	return bits
}

func (t *Train) beam(offset float64, at time.Time) byte {
	if v, fromMiddle, ok := t.vehicleAt(t.pointAt(offset, at)); ok && fromMiddle < v.Length/2-halfGap {
		return 1
	}
	return 0
}

func (t *Train) tag(offset float64, at time.Time) rail.Number {
	if v, fromMiddle, ok := t.vehicleAt(t.pointAt(offset, at)); ok && fromMiddle < tagReach {
		return v.Tag
	}
	return ""
}

func (t *Train) weight(scale config.Scale, at time.Time) wire.Weight {
	point, half := t.pointAt(scale.Offset, at), scale.Length/2
	var kg float64
	for _, a := range t.axlesNear(point, half) {
		kg += a.kg
	}
	stable := len(t.axlesNear(point, half+settling)) == len(t.axlesNear(point, half-settling))
	return wire.Weight{Gross: math.Min(math.Round(kg), 999999), Stable: stable}
}
