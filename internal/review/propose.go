package review

import (
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

const (
	maxReason   = 500
	maxEdits    = 5000
	maxVehicles = 1000
)

var (
	trainPattern = regexp.MustCompile(`^\d{0,5}$`)
	indexPattern = regexp.MustCompile(`^(\d{4}-\d{3}-\d{4})?$`)
)

// Propose turns a change into the case's next edit, or says why it cannot be made.
func (c Case) Propose(change Change, by string, at time.Time) (Edit, error) {
	edit := Edit{Sequence: len(c.Edits) + 1, By: by, At: at}
	edit.Action, edit.Reason = change.Action, strings.TrimSpace(change.Reason)
	var err error
	switch now := c.Review(); change.Action {
	case SetNumber, Locomotive, Split, Merge, Add, Remove:
		err = edit.aimAtVehicle(change, now)
	case Accept:
		err = edit.aimAtFindings(change.Findings, now)
	case Close:
		err = edit.close(change, now)
	case PickList:
		edit.ListID = change.ListID
	case Undo:
		err = edit.undo(InForce(c.Edits))
	default:
		err = fault.New(fault.Invalid, "there is no action %q", change.Action)
	}
	switch {
	case err != nil:
		return edit, err
	case len(c.Edits) >= maxEdits:
		return edit, fault.New(fault.TooLarge, "a train takes at most %d changes", maxEdits)
	case utf8.RuneCountInString(edit.Reason) > maxReason:
		return edit, fault.New(fault.Invalid, "a reason is at most %d characters", maxReason)
	case edit.Reason == "" && edit.Action != Close && edit.Action != Undo:
		return edit, fault.New(fault.Invalid, "give a reason")
	}
	return edit, nil
}

func (e *Edit) aimAtVehicle(change Change, now Review) (err error) {
	i := slices.IndexFunc(now.Vehicles, func(v Vehicle) bool { return v.Key == change.Vehicle })
	switch atFront := e.Action == Add && change.Vehicle == ""; {
	case i < 0 && !atFront:
		return fault.New(fault.Invalid, "the train has no vehicle %q", change.Vehicle)
	case e.Action == Merge && i == len(now.Vehicles)-1:
		return fault.New(fault.Invalid, "the last vehicle has no next one to merge with")
	case (e.Action == Add || e.Action == Split) && len(now.Vehicles) >= maxVehicles:
		return fault.New(fault.TooLarge, "a train has at most %d vehicles", maxVehicles)
	case e.Action == Add:
		e.Position = i + 2
	default:
		e.Position, e.Was = i+1, now.Vehicles[i].Number
	}
	e.Vehicle = change.Vehicle
	if e.Action == SetNumber || e.Action == Add && change.Number != "" {
		e.Number, err = ParseNumber(string(change.Number))
	}
	return err
}

// ParseNumber takes a number as people type it, and refuses one that fails its check digit.
func ParseNumber(typed string) (rail.Number, error) {
	number := rail.Number(strings.Join(strings.Fields(strings.ReplaceAll(typed, "-", " ")), ""))
	if len(number) != rail.NumberLength && len(number) != rail.UICNumberLength || strings.Trim(string(number), "0123456789") != "" {
		return "", fault.New(fault.Invalid, "a wagon number has 8 or 12 digits")
	}
	if !number.Valid() {
		return "", fault.New(fault.Invalid, "%s fails its check digit", number)
	}
	return number, nil
}

func (e *Edit) aimAtFindings(keys []string, now Review) error {
	if len(keys) == 0 {
		return fault.New(fault.Invalid, "name the differences to accept")
	}
	e.Findings = slices.Compact(slices.Sorted(slices.Values(keys)))
	for _, key := range e.Findings {
		i := slices.IndexFunc(now.Findings, func(f Finding) bool { return f.Key == key && f.Accepted == nil })
		if i < 0 {
			return fault.New(fault.Conflict, "that difference is no longer open")
		}
		if now.Findings[i].Kind == reconcile.Unread {
			return fault.New(fault.Invalid, "an unread vehicle cannot be accepted: give its number, mark it as a locomotive or remove it")
		}
	}
	return nil
}

func (e *Edit) close(change Change, now Review) error {
	e.Train, e.Index = strings.TrimSpace(change.Train), strings.TrimSpace(change.Index)
	switch {
	case now.State == Done:
		return fault.New(fault.Conflict, "the train is closed already")
	case now.Open > 0:
		return fault.New(fault.Conflict, "differences still open: %d", now.Open)
	case !trainPattern.MatchString(e.Train):
		return fault.New(fault.Invalid, "a train's number is up to 5 digits")
	case !indexPattern.MatchString(e.Index):
		return fault.New(fault.Invalid, "a train's index is written 3500-001-3700")
	}
	return nil
}

func (e *Edit) undo(standing []Edit) error {
	if len(standing) == 0 {
		return fault.New(fault.Conflict, "there is nothing to undo")
	}
	e.Undoes = standing[len(standing)-1].Sequence
	return nil
}
