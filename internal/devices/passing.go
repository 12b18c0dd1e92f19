package devices

import (
	"time"

	"github.com/wagongate/wagongate/internal/devices/axles"
	"github.com/wagongate/wagongate/internal/devices/journal"
	"github.com/wagongate/wagongate/rail"
)

const (
	shortestVehicle, longestVehicle = 6.0, 40.0
	// readingMargin is how far beyond a vehicle's own time a device's readings are looked at.
	readingMargin = time.Minute
)

// passing is one vehicle's way past the devices. A share is a point on it, from 0 at its
// front to 1 at its rear. Without a train, shares go evenly by time and only at the cameras.
type passing struct {
	from, to time.Time

	train       *axles.Train
	sensor      float64 // the wheel sensor's offset
	front, rear float64
	direction   rail.Direction
	// vehicle is nil unless the axles make one between the same couplings.
	vehicle *axles.Vehicle
}

// follow returns the train that the wheel sensor saw at some time, if it can vouch for that time.
func (s *Set) follow(from, to time.Time) *axles.Train {
	records, ok := s.readings(wheelsName, from, to, axles.LongestStop)
	if !ok {
		return nil
	}
	from, to = s.passage.around(from, to)
	return axles.Follow(states(records), s.settings.Wheels.Spacing, from, to)
}

// states returns the changes among the records of a beam or a wheel sensor.
func states(records []journal.Record) []axles.State {
	var changes []axles.State
	for _, record := range records {
		if len(record.Value) == 1 && (changes == nil || changes[len(changes)-1].Bits != record.Value[0]) {
			changes = append(changes, axles.State{At: record.At, Bits: record.Value[0]})
		}
	}
	return changes
}

func (s *Set) locate(from, to time.Time) passing {
	p := passing{from: from, to: to}
	train := s.follow(from, to)
	if train == nil {
		return p
	}
	p.sensor = s.settings.Wheels.Offset
	first, last := train.PointAt(-p.sensor, from), train.PointAt(-p.sensor, to)
	p.front, p.rear, p.direction = min(first, last), max(first, last), rail.Left
	if train.Rightward == (last > first) {
		p.direction = rail.Right
	}
	if p.vehicle = train.Between(p.front, p.rear); p.vehicle != nil {
		p.front, p.rear = p.vehicle.Front, p.vehicle.Rear
	}
	if length := p.rear - p.front; length > shortestVehicle && length < longestVehicle {
		p.train = train
	}
	return p
}

func (p passing) share(point float64) float64 { return (point - p.front) / (p.rear - p.front) }

// shareAt returns the share that was beside a device at some moment.
func (p passing) shareAt(offset float64, at time.Time) float64 {
	if p.train == nil {
		return float64(at.Sub(p.from)) / float64(p.to.Sub(p.from))
	}
	return p.share(p.train.PointAt(offset-p.sensor, at))
}

// when returns the moment at which a share first came to a device.
func (p passing) when(offset, share float64) (time.Time, bool) {
	if p.train == nil {
		return p.from.Add(time.Duration(share * float64(p.to.Sub(p.from)))), offset == 0
	}
	return p.train.FirstAt(offset-p.sensor, p.front+share*(p.rear-p.front))
}

// readingsOf returns a device's records from around the time in which two shares came to it.
func (s *Set) readingsOf(name string, offset float64, p passing, from, to float64) ([]journal.Record, bool) {
	began, came := p.when(offset, from)
	ended, went := p.when(offset, to)
	if !came || !went {
		return nil, false
	}
	return s.readings(name, began, ended, readingMargin)
}

// shown returns the values that a device gave between two shares, and the one that held midway,
// since a device is not journalled again while it shows the same.
func (s *Set) shown(name string, offset float64, p passing, from, to float64) [][]byte {
	records, ok := s.readingsOf(name, offset, p, from, to)
	if !ok {
		return nil
	}
	midway, _ := p.when(offset, (from+to)/2)
	var values [][]byte
	var held []byte
	for _, record := range records {
		if len(record.Value) == 0 {
			continue
		}
		share := p.shareAt(offset, record.At)
		inside := share >= from && share <= to
		if inside {
			values = append(values, record.Value)
		}
		if !record.At.After(midway) {
			if held = record.Value; inside {
				held = nil
			}
		}
	}
	if held != nil {
		values = append(values, held)
	}
	return values
}
