package reports

import (
	"cmp"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

var kindNames = map[reconcile.Kind]string{
	reconcile.Missing:   words.Key("Wagon not in the train"),
	reconcile.Extra:     words.Key("Wagon not on the list"),
	reconcile.Different: words.Key("Another wagon in its place"),
	reconcile.Misplaced: words.Key("Wagon out of order"),
	reconcile.Unread:    words.Key("Number not settled"),
	reconcile.Duplicate: words.Key("Number repeated"),
	reconcile.Invalid:   words.Key("Bad check digit on the list"),
	review.Weight:       words.Key("Weight differs"),
	review.Overload:     words.Key("Wagon overloaded"),
	review.Containers:   words.Key("Containers differ"),
	review.Tag:          words.Key("Tag differs"),
	review.Axles:        words.Key("Axles differ"),
	review.Walked:       words.Key("Met only on the track"),
	review.Interrupted:  words.Key("Recording interrupted"),
}

// correctionNames has the actions that change what the cameras or the station made of a train.
var correctionNames = map[review.Action]string{
	review.SetNumber:  words.Key("Number given"),
	review.Locomotive: words.Key("Marked as a locomotive"),
	review.Split:      words.Key("Split in two"),
	review.Merge:      words.Key("Merged with the next"),
	review.Add:        words.Key("Vehicle added"),
	review.Remove:     words.Key("Vehicle removed"),
	review.PickList:   words.Key("List chosen"),
}

var movementNames = map[bus.Movement]string{
	bus.Arrival:   words.Key("Arrival"),
	bus.Departure: words.Key("Departure"),
	"":            words.Key("Not stated"),
}

// nameOf falls back on the code, for one that a later release stored.
func nameOf[Code ~string](lang words.Language, names map[Code]string, code Code) string {
	return lang.T(cmp.Or(names[code], string(code)))
}

// corrections are the edits in force that have a name above.
func corrections(edits []review.Edit) (found []review.Edit) {
	for _, edit := range review.InForce(edits) {
		if correctionNames[edit.Action] != "" {
			found = append(found, edit)
		}
	}
	return found
}

func (m Maker) stateName(state review.State, closedBy string) string {
	switch {
	case state == review.Passing:
		return m.Lang.T("Still passing")
	case state != review.Done:
		return m.Lang.T("Not closed yet")
	case closedBy == "":
		return m.Lang.T("Agreed with its list")
	}
	return m.Lang.T("Closed by: %s", closedBy)
}

func (m Maker) readingName(reading rail.Reading) string {
	switch {
	case reading.Status == rail.Read:
		return string(reading.Number)
	case reading.Number == "":
		return m.Lang.T("no number read")
	}
	return m.Lang.T("%s, in doubt", reading.Number)
}

func placeName(post, track string) string { return paper.Joined(" / ", post, track) }
