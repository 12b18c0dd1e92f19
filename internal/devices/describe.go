package devices

import (
	"math"
	"reflect"

	"github.com/wagongate/wagongate/rail"
)

// Describe fills the vehicle's Measures and merges its tag, going by FirstAt and LastAt.
// Call it once, after the vehicle has passed every device. A device that was down adds nothing.
func (s *Set) Describe(vehicle *rail.Sighting, direction rail.Direction) {
	if len(s.devices) == 0 || vehicle.FirstAt.IsZero() || !vehicle.LastAt.After(vehicle.FirstAt) {
		return
	}
	var measures rail.Measures
	p := s.locate(vehicle.FirstAt, vehicle.LastAt)
	if p.vehicle != nil {
		measures.Axles, measures.Direction = len(p.vehicle.Axles), p.direction
		measures.SpeedKmh = math.Round(p.vehicle.Speed*36) / 10
	}
	if p.train != nil && direction != "" && p.direction != direction {
		// Every offset would be mirrored, and a neighbour's tag or weight taken.
		s.log.Warn("the wheel sensor and the cameras disagree on the direction; are its channels swapped?", "position", vehicle.Position)
		p = passing{from: p.from, to: p.to}
	}
	if s.settings.RFID != nil {
		s.mergeTag(p, vehicle, &measures)
	}
	if s.settings.Scale != nil {
		measures.GrossKg = s.gross(p)
	}
	if s.settings.Thermal != nil {
		s.measureFill(p, vehicle.Reading, &measures)
	}
	if !reflect.ValueOf(measures).IsZero() {
		vehicle.Measures = &measures
	}
}

func (s *Set) mergeTag(p passing, vehicle *rail.Sighting, measures *rail.Measures) {
	tags, ok := s.tags(p, vehicle.Reading)
	// The tag of a vehicle that was seen in part may have passed at another time.
	if !ok || len(tags) == 0 && vehicle.Partial {
		return
	}
	measures.Tag, measures.TagVerdict = merge(&vehicle.Reading, tags)
	switch measures.TagVerdict {
	case rail.TagMissing:
		s.log.Warn("a vehicle has no tag", "position", vehicle.Position, "painted", vehicle.Number)
	case rail.TagDiffers:
		s.log.Warn("a vehicle's tag differs", "position", vehicle.Position, "painted", vehicle.Number, "tag", measures.Tag)
	}
}
