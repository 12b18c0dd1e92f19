package review

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// unit is a vehicle while edits are replayed.
type unit struct {
	rail.Sighting
	key        string
	sources    []int
	byPerson   bool
	locomotive bool
}

// consist is a train's vehicles in the order of passing.
type consist []unit

func replay(seen []rail.Sighting, edits []Edit) consist {
	train := make(consist, len(seen))
	for i, sighting := range seen {
		train[i] = unit{Sighting: sighting, key: strconv.Itoa(sighting.Position), sources: []int{sighting.Position}}
	}
	for _, edit := range edits {
		train = train.apply(edit)
	}
	for i := range train {
		train[i].Position = i + 1
	}
	return train
}

// apply trusts Propose. Undo takes edits back last first, so an edit's vehicle is always there.
func (c consist) apply(edit Edit) consist {
	i := slices.IndexFunc(c, func(u unit) bool { return u.key == edit.Vehicle })
	switch edit.Action {
	case SetNumber:
		c[i].setNumber(edit.Number)
	case Locomotive:
		c[i].locomotive = true
	case Remove:
		return slices.Delete(c, i, i+1)
	case Merge:
		return slices.Replace(c, i, i+2, merged(c[i], c[i+1]))
	case Split:
		first := c[i].half()
		second := first
		second.key = edit.NewVehicle()
		return slices.Replace(c, i, i+1, first, second)
	case Add:
		added := unit{key: edit.NewVehicle(), sources: []int{}}
		added.Status = rail.Unread
		if edit.Number != "" {
			added.setNumber(edit.Number)
		}
		return slices.Insert(c, i+1, added)
	}
	return c
}

func (u *unit) setNumber(number rail.Number) {
	u.Reading = rail.Reading{Status: rail.Read, Number: number, Owner: u.Owner, Confidence: 1}
	u.byPerson, u.locomotive = true, false
}

// half is either part of a vehicle that is really two. Nothing says which part bears the
// number, the load or the weight, so the number is only a guess and the rest is dropped.
func (u unit) half() unit {
	half := unit{key: u.key, sources: u.sources}
	half.Reading, half.Partial = u.Reading, u.Partial
	if half.Status == rail.Read {
		half.Status = rail.Doubtful
	}
	return half
}

// merged keeps the better reading, unless two sure ones contradict each other.
func merged(a, b unit) unit {
	rank := func(u unit) int { return slices.Index([]rail.Status{rail.Unread, rail.Doubtful, rail.Read}, u.Status) }
	one := slices.MaxFunc([]unit{a, b}, func(x, y unit) int {
		return cmp.Or(cmp.Compare(rank(x), rank(y)), cmp.Compare(x.Confidence, y.Confidence))
	})
	if a.Status == rail.Read && b.Status == rail.Read && a.Number != b.Number {
		one.Reading, one.byPerson = rail.Reading{Status: rail.Unread}, false
	}
	one.key, one.sources = a.key, slices.Compact(slices.Concat(a.sources, b.sources))
	one.Containers, one.Measures = slices.Compact(slices.Concat(a.Containers, b.Containers)), nil
	one.locomotive = a.locomotive && b.locomotive
	return one
}

// compared leaves out what a person marked as a locomotive.
func (c consist) compared() []rail.Sighting {
	var sightings []rail.Sighting
	for _, u := range c {
		if !u.locomotive {
			sightings = append(sightings, u.Sighting)
		}
	}
	return sightings
}

func (c consist) vehicles(matches []reconcile.Match) []Vehicle {
	vehicles := make([]Vehicle, len(c))
	for i, u := range c {
		vehicles[i] = Vehicle{
			Key: u.key, Position: u.Position, Sources: u.sources, Basis: reconcile.BasisLocomotive,
			Owner: u.Owner, Containers: u.Containers, GrossKg: u.measures().GrossKg,
		}
		if u.Status == rail.Read {
			vehicles[i].Number = u.Number
		}
	}
	for _, match := range matches {
		v := &vehicles[match.Position-1]
		v.Number, v.Basis, v.ListPosition = match.Number, match.Basis, match.ListPosition
		if c[match.Position-1].byPerson && v.Basis == reconcile.BasisRead {
			v.Basis = BasisPerson
		}
	}
	return vehicles
}

func (u unit) measures() rail.Measures {
	if u.Measures == nil {
		return rail.Measures{}
	}
	return *u.Measures
}
