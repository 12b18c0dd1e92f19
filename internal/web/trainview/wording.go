package trainview

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/reconcile"
)

// Mark is a status as a word, a sign and a colour, so that none has to be enough alone.
type Mark struct {
	// Word is not yet translated.
	Word, Sign, Tone string
}

var basisMarks = map[reconcile.Basis]Mark{
	reconcile.BasisRead:       {words.Key("Read by the camera"), "·", "read"},
	reconcile.BasisConfirmed:  {words.Key("Confirmed against the list"), "≈", "confirmed"},
	review.BasisPerson:        {words.Key("Confirmed by a person"), "✓", "person"},
	reconcile.BasisUnread:     {words.Key("Number unread"), "?", "unread"},
	reconcile.BasisLocomotive: {words.Key("Locomotive"), "■", "locomotive"},
}

var acceptedMark = Mark{words.Key("Difference accepted"), "≠", "accepted"}

var kindTitles = map[reconcile.Kind]string{
	reconcile.Missing:   words.Key("Not in the train"),
	reconcile.Extra:     words.Key("Not on the list"),
	reconcile.Different: words.Key("Another wagon"),
	reconcile.Misplaced: words.Key("Out of order"),
	reconcile.Unread:    words.Key("Number unread"),
	reconcile.Duplicate: words.Key("Repeated number"),
	reconcile.Invalid:   words.Key("Bad listed number"),
	review.Weight:       words.Key("Weight differs"),
	review.Overload:     words.Key("Overload"),
	review.Containers:   words.Key("Containers differ"),
	review.Tag:          words.Key("Tag differs"),
	review.Axles:        words.Key("Axles differ"),
	review.Walked:       words.Key("Met on the walk"),
	review.Interrupted:  words.Key("Gap in the recording"),
}

var (
	onPictures = words.Key("Checked on the pictures")
	onTrack    = words.Key("Checked on the track")
	listWrong  = words.Key("Mistake in the natural list")
)

var kindReasons = map[reconcile.Kind][]string{
	reconcile.Missing:   {words.Key("Detached on the way"), listWrong, onTrack},
	reconcile.Extra:     {words.Key("Attached on the way"), listWrong, onTrack},
	reconcile.Different: {onPictures, listWrong, onTrack},
	reconcile.Misplaced: {words.Key("Moved in shunting"), listWrong, onTrack},
	reconcile.Duplicate: {listWrong, onPictures, onTrack},
	reconcile.Invalid:   {listWrong, onPictures, onTrack},
	review.Weight:       {words.Key("Sent to be weighed again"), listWrong, words.Key("The device is at fault")},
	review.Overload:     {words.Key("Sent to be weighed again"), words.Key("Reported to the commercial inspection"), listWrong},
	review.Containers:   {onPictures, listWrong, words.Key("Reported to the commercial inspection")},
	review.Tag:          {onPictures, onTrack, words.Key("The device is at fault")},
	review.Axles:        {onPictures, listWrong, words.Key("The device is at fault")},
	review.Walked:       {words.Key("Mistake on the walk"), words.Key("It belongs to another train")},
	review.Interrupted:  {onTrack, words.Key("The train agrees with its list")},
}

// BasisMark stands for a ground of belief in a number.
func BasisMark(basis reconcile.Basis) Mark { return basisMarks[basis] }

// KindTitle names a kind of finding.
func KindTitle(kind reconcile.Kind) string { return cmp.Or(kindTitles[kind], string(kind)) }

// Reasons are the usual ones for accepting a kind of finding.
func Reasons(kind reconcile.Kind) []string { return kindReasons[kind] }

// Mark says first what is open, then what was accepted, and else what the number rests on.
func (i Item) Mark() Mark {
	switch open := i.ToAccept(); {
	case i.NeedsNumber():
		return basisMarks[reconcile.BasisUnread]
	case open != nil:
		return Mark{KindTitle(open.Kind), "!", "open"}
	case len(i.Findings) > 0:
		return acceptedMark
	case i.Vehicle == nil:
		return Mark{KindTitle(reconcile.Missing), "–", "accepted"}
	}
	return basisMarks[i.Vehicle.Basis]
}

// Total is a count of what bears one mark.
type Total struct {
	Mark
	Count int
}

// Tally counts the vehicles by what their numbers rest on.
func (s Sheet) Tally() (totals []Total) {
	counts := map[reconcile.Basis]int{}
	for _, vehicle := range s.Review.Vehicles {
		counts[vehicle.Basis]++
	}
	for _, basis := range []reconcile.Basis{reconcile.BasisRead, reconcile.BasisConfirmed, review.BasisPerson, reconcile.BasisUnread, reconcile.BasisLocomotive} {
		totals = append(totals, Total{basisMarks[basis], counts[basis]})
	}
	return append(totals, Total{acceptedMark, len(s.Review.Findings) - s.Review.Open})
}

// Acceptable is the open findings of one kind.
type Acceptable struct {
	Kind reconcile.Kind
	Keys []string
}

// Acceptable groups the open findings that a reason can settle.
func (s Sheet) Acceptable() (groups []Acceptable) {
	for _, finding := range s.Review.Findings {
		if finding.Accepted != nil || finding.Kind == reconcile.Unread {
			continue
		}
		i := slices.IndexFunc(groups, func(g Acceptable) bool { return g.Kind == finding.Kind })
		if i < 0 {
			i, groups = len(groups), append(groups, Acceptable{Kind: finding.Kind})
		}
		groups[i].Keys = append(groups[i].Keys, finding.Key)
	}
	return groups
}

// Step is an edit in the train's history.
type Step struct {
	review.Edit
	Undone bool
}

func history(edits []review.Edit) (steps []Step) {
	undone := map[int]bool{}
	for _, edit := range slices.Backward(edits) {
		undone[edit.Undoes] = true
		steps = append(steps, Step{edit, undone[edit.Sequence]})
	}
	return steps
}

// Tell says what was done.
func (s Step) Tell(lang words.Language) string {
	switch s.Action {
	case review.SetNumber:
		if s.Was != "" && s.Was != s.Number {
			return lang.T("Position %d: number %s in place of %s", s.Position, s.Number, s.Was)
		}
		return lang.T("Position %d: number %s", s.Position, s.Number)
	case review.Locomotive:
		return lang.T("Position %d: marked as a locomotive", s.Position)
	case review.Split:
		return lang.T("Position %d: split in two", s.Position)
	case review.Merge:
		return lang.T("Position %d: merged with the next", s.Position)
	case review.Add:
		return strings.TrimSpace(lang.T("Position %d: vehicle added", s.Position) + " " + string(s.Number))
	case review.Remove:
		return strings.TrimSpace(lang.T("Position %d: vehicle removed", s.Position) + " " + string(s.Was))
	case review.PickList:
		if s.ListID == "" {
			return lang.T("Left without a natural list")
		}
		return lang.T("Natural list chosen")
	case review.Accept:
		return lang.T("Accepted: %s", s.tellFindings(lang))
	case review.Close:
		return lang.T("Train closed")
	}
	return lang.T("Change %d undone", s.Undoes)
}

// tellFindings goes by the keys, which are all that is left of a finding that has since gone.
func (s Step) tellFindings(lang words.Language) string {
	told := make([]string, len(s.Findings))
	for i, key := range s.Findings {
		kind, number := review.ReadKey(key)
		told[i] = strings.TrimSpace(lang.T(KindTitle(kind)) + " " + string(number))
	}
	return strings.Join(told, "; ")
}
