package stock

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

// Context is what a wagon's standing depends on besides itself.
type Context struct {
	Plan yard.Plan
	// Held has the wagons that a service holds, and Uncleared the trains that customs has yet to release.
	Held      map[rail.Number]bool
	Uncleared map[string]bool
	// Formed are the departure lists whose trains have not left.
	Formed []Formed
	Now    time.Time
}

// Line is a wagon in a table.
type Line struct {
	ID string `json:"id"`
	yard.Wagon
	// Size is of this wagon alone.
	Size     yard.Measure   `json:"size"`
	Warnings []yard.Warning `json:"warnings"`
	// Bound is the plan's name for its destination, and empty if the plan has none.
	Bound          string        `json:"bound"`
	Category       yard.Category `json:"category" enum:"transit_unsorted,transit_sorted,local"`
	Administration string        `json:"administration"`
	// TrainID is that of the train that it came with. It is empty for a wagon entered by hand.
	TrainID   string    `json:"train_id"`
	ArrivedAt time.Time `json:"arrived_at"`
	// Track is empty while it stands in its train.
	Track string `json:"track"`
	Steps []Step `json:"steps,omitempty"`
	// LeftAt is set once it is no longer here.
	LeftAt time.Time `json:"left_at,omitzero"`
	// Uncleared means that customs has yet to release the train that it came with.
	Uncleared bool `json:"uncleared,omitempty"`
	// DepartureID is that of the departure list that it is in.
	DepartureID string `json:"departure_id,omitempty"`
	// Obstacle says in English why a wagon on a track cannot leave, apart from its being in a list.
	Obstacle string `json:"obstacle,omitempty"`
	Flags    []Flag `json:"flags"`
}

// Lines is never nil.
func (c Context) Lines(wagons []*Wagon) []Line {
	lines := make([]Line, len(wagons))
	for i, w := range wagons {
		lines[i] = c.line(w)
	}
	return lines
}

func (c Context) line(w *Wagon) Line {
	line := Line{
		ID: w.ID(), Wagon: w.Wagon, Size: yard.Total(w.Wagon), Category: w.Category(), Administration: w.Administration(),
		ArrivedAt: w.At, Track: w.Track(), Steps: w.Steps, LeftAt: w.Until, Flags: w.Flags.List(),
	}
	if w.Hand == nil {
		line.TrainID = w.PassageID
	}
	if w.OnHand() {
		line.Held, line.Uncleared = c.Held[w.Number], c.Uncleared[w.PassageID]
		if formed := c.formedWith(line.ID); formed != nil {
			line.DepartureID = formed.ID
		}
		if err := c.obstacle(w, line.DepartureID); err != nil && line.Track != "" {
			line.Obstacle = err.Error()
		}
	}
	if destination := c.Plan.Route(w.Destination); destination != nil {
		line.Bound = destination.Name
	}
	line.Warnings = line.Wagon.Warnings()
	return line
}

func (c Context) formedWith(wagonID string) *Formed {
	if i := slices.IndexFunc(c.Formed, func(f Formed) bool { return slices.Contains(f.Wagons, wagonID) }); i >= 0 {
		return &c.Formed[i]
	}
	return nil
}

// obstacle says why a wagon cannot be in a departure list, other than the one with the ID given.
func (c Context) obstacle(w *Wagon, ownID string) error {
	formed := c.formedWith(w.ID())
	switch {
	case !w.OnHand():
		return fault.New(fault.Conflict, "wagon %s is no longer at the station", w.Name())
	case c.Held[w.Number]:
		return fault.New(fault.Conflict, "wagon %s is held and cannot leave", w.Name())
	case c.Uncleared[w.PassageID]:
		return fault.New(fault.Conflict, "customs has not released the train that wagon %s came with", w.Name())
	case w.Flags&Unnumbered != 0:
		return fault.New(fault.Conflict, "wagon %s has no number of its own; correct the train that it came with", w.Name())
	case w.Track() == "":
		return fault.New(fault.Conflict, "wagon %s still stands in the train that it came with", w.Name())
	case formed != nil && formed.ID != ownID:
		return fault.New(fault.Conflict, "wagon %s is in the list of train %s already", w.Name(), formed.Train)
	}
	return nil
}

var warningTexts = map[yard.Warning]string{
	yard.NoHump:         words.Key("Do not hump"),
	yard.DangerousGoods: words.Key("Dangerous goods"),
	yard.HeldByCustoms:  words.Key("Held by customs"),
	yard.HumpWithCare:   words.Key("Hump with care"),
	yard.OutOfGauge:     words.Key("Out of gauge"),
	yard.PeopleAboard:   words.Key("People aboard"),
	yard.Livestock:      words.Key("Livestock"),
	yard.OtherMark:      words.Key("Has a restriction mark"),
}

// WarningText is English, for translating.
func WarningText(warning yard.Warning) string { return warningTexts[warning] }

var categoryTexts = map[yard.Category]string{
	yard.TransitUnsorted: words.Key("Transit without sorting"),
	yard.TransitSorted:   words.Key("Transit with sorting"),
	yard.LocalWork:       words.Key("Local wagons"),
}

// CategoryText is English, for translating.
func CategoryText(category yard.Category) string { return categoryTexts[category] }
