package devices

import (
	"maps"
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// tagDoubt is the share of a vehicle's length, on either side of a coupling, in which a tag may be its neighbour's.
const tagDoubt = 0.07

// tags returns the tags that were read on the vehicle, and false if the reader cannot vouch for all of it.
// One read beside a coupling counts only if the cameras saw that number too.
func (s *Set) tags(p passing, paint rail.Reading) ([]rail.Number, bool) {
	offset := s.settings.RFID.Offset
	records, ok := s.readingsOf(rfidName, offset, p, 0, 1)
	if !ok {
		return nil, false
	}
	places := map[rail.Number][]float64{}
	for _, record := range records {
		// Reads far from the vehicle still count, or a neighbour's tag would be placed by its nearest few.
		if share := p.shareAt(offset, record.At); len(record.Value) > 0 && share > -1 && share < 2 {
			places[rail.Number(record.Value)] = append(places[rail.Number(record.Value)], share)
		}
	}
	var found []rail.Number
	for _, number := range slices.Sorted(maps.Keys(places)) {
		middle := (slices.Min(places[number]) + slices.Max(places[number])) / 2
		if inside := min(middle, 1-middle); inside > tagDoubt || inside > -tagDoubt && suggests(paint, number) {
			found = append(found, number)
		}
	}
	return found, true
}

func suggests(paint rail.Reading, number rail.Number) bool {
	return paint.Number == number || slices.ContainsFunc(paint.Candidates, func(c rail.Candidate) bool { return c.Number == number })
}

// merge weighs a vehicle's tags against its paint, which it replaces only where the cameras were unsure.
func merge(paint *rail.Reading, tags []rail.Number) (rail.Number, rail.TagVerdict) {
	other := slices.IndexFunc(tags, func(tag rail.Number) bool { return tag != paint.Number })
	switch {
	case len(tags) == 0:
		return "", rail.TagMissing
	case len(tags) == 1 && paint.Status != rail.Read:
		paint.Status, paint.Number, paint.Confidence = rail.Read, tags[0], 1
		paint.Candidates = []rail.Candidate{{Number: tags[0], Probability: 1}}
		return tags[0], rail.TagSettled
	case other >= 0:
		return tags[other], rail.TagDiffers
	}
	return tags[0], rail.TagAgrees
}
