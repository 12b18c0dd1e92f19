package stock

import (
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/yard"
)

// Plan is the formation plan in force. Its version is 0 while there is none.
type Plan struct {
	Version int `json:"version"`
	yard.Plan
	By string    `json:"by,omitempty"`
	At time.Time `json:"at,omitzero"`
}

// Replace returns the plan that follows this one, made by someone who was looking at some version.
// standing are the wagons on the tracks.
func (p Plan) Replace(next yard.Plan, version int, standing []*Wagon, by string, now time.Time) (Plan, error) {
	if version != p.Version {
		return p, fault.New(fault.Conflict, "the plan has changed since you loaded it, so nothing was done; it was last saved by %s", p.By)
	}
	if err := next.Check(); err != nil {
		return p, err
	}
	for _, w := range standing {
		if _, kept := next.Place(w.Track()); !kept {
			return p, fault.New(fault.Conflict, "wagons stand on %q, which the new plan lacks; keep it until they are moved", w.Track())
		}
	}
	return Plan{p.Version + 1, next, by, now}, nil
}
