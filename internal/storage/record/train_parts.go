package record

import (
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// trainParts are the many rows of one train. Whatever writes to them must call forget.
type trainParts struct {
	sightings []rail.Sighting
	pictures  []Picture
}

// mostRemembered covers the trains of one batch, and keeps a long report from holding all of its own.
const mostRemembered = 32

func (t *Tx) forget(trainID string) { delete(t.remembered, trainID) }

func (t *Tx) parts(trainID string) (trainParts, error) {
	parts, found := t.remembered[trainID]
	if found {
		return parts, nil
	}
	var err error
	parts.sightings, err = documents[rail.Sighting](t, `
		SELECT document FROM sightings JOIN trains ON id = train_id
		WHERE train_id = ? AND position <= coalesce(vehicle_count, position) ORDER BY position`, trainID)
	if err == nil {
		parts.pictures, err = t.pictures(trainID)
	}
	if t.remembered == nil || len(t.remembered) == mostRemembered {
		t.remembered = map[string]trainParts{}
	}
	if err == nil {
		t.remembered[trainID] = parts
	}
	return parts, err
}

func (p trainParts) vehicles(matches []reconcile.Match) []Vehicle {
	vehicles := make([]Vehicle, len(p.sightings))
	for i, sighting := range p.sightings {
		vehicles[i].Sighting = sighting
		if i < len(matches) {
			vehicles[i].Match = &matches[i]
		}
	}
	return vehicles
}
