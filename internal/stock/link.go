package stock

import (
	"cmp"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

// Flags say what is irregular about a wagon's coming or going. The values are stored.
type Flags int

// The flags.
const (
	Found      Flags = 1 << iota // entered by hand, with no arrival
	Twice                        // arrived again without having left
	WrittenOff                   // taken off by hand, with no departure
	Unarrived                    // left without having arrived
	Unnumbered                   // has no number, or that of another in its train
	LeftHeld                     // left while it was held
)

// Flag is one flag, as programs and people see it.
type Flag struct {
	Name string `json:"name" enum:"found,arrived_twice,written_off,unarrived,unnumbered,left_held"`
	// Text is English, for translating.
	Text string `json:"text"`
}

var flagNames = []Flag{
	{"found", words.Key("Entered by hand, with no arrival")},
	{"arrived_twice", words.Key("Arrived again without having left")},
	{"written_off", words.Key("Written off by hand, with no departure")},
	{"unarrived", words.Key("Left without having arrived")},
	{"unnumbered", words.Key("Has no number of its own")},
	{"left_held", words.Key("Left while it was held")},
}

// List is never nil.
func (f Flags) List() []Flag {
	list := []Flag{}
	for i, flag := range flagNames {
		if f&(1<<i) != 0 {
			list = append(list, flag)
		}
	}
	return list
}

// FlaggedAt is when the wagon showed as irregular, and zero if it is not.
func (w *Wagon) FlaggedAt() time.Time {
	switch {
	case w.Flags == 0:
		return time.Time{}
	case w.Flags&(Twice|WrittenOff) != 0:
		return w.Until
	}
	return w.At
}

// Stay is what the accounts need of a wagon with these flags.
func (f Flags) Stay(from, to time.Time, category yard.Category, owner string) yard.Stay {
	return yard.Stay{
		From: from, To: to, Category: category, Owner: owner,
		ArrivalUnseen: f&(Found|Unarrived) != 0, DepartureUnseen: f&(Twice|WrittenOff) != 0, Unidentified: f&Unnumbered != 0,
	}
}

// Link matches each wagon's arrivals with its departures, by their times and not by the order in which
// they were confirmed. It is given every coming and going of some wagons from a moment on, and the
// last before that. It returns those that it changed.
func Link(history []*Wagon, since time.Time) (changed []*Wagon) {
	slices.SortFunc(history, func(a, b *Wagon) int {
		return cmp.Or(cmp.Compare(a.Identity, b.Identity), a.At.Compare(b.At), cmp.Compare(a.order(), b.order()), cmp.Compare(a.ID(), b.ID()))
	})
	neighbour := func(w *Wagon, i int) *Wagon {
		if i < 0 || i >= len(history) || history[i].Identity != w.Identity {
			return nil
		}
		return history[i]
	}
	for i, w := range history {
		before := *w
		w.endWith(neighbour(w, i+1))
		if previous := neighbour(w, i-1); w.Leaving && w.Hand == nil && !w.At.Before(since) {
			w.Flags &^= Unarrived
			if previous == nil || previous.Leaving {
				w.Flags |= Unarrived
			}
		}
		if w.Flags != before.Flags || w.NextID != before.NextID || !w.Until.Equal(before.Until) {
			changed = append(changed, w)
		}
	}
	return changed
}

// order settles what happens at one moment: a wagon comes before it goes.
func (w *Wagon) order() int {
	if w.Leaving {
		return 1
	}
	return 0
}

func (w *Wagon) endWith(next *Wagon) {
	w.Until, w.NextID, w.Flags = time.Time{}, "", w.Flags&^(Twice|WrittenOff)
	if next == nil {
		return
	}
	w.Until, w.NextID = next.At, next.PassageID
	switch {
	case w.Leaving:
	case !next.Leaving:
		w.Flags |= Twice
	case next.Hand != nil:
		w.Flags |= WrittenOff
	}
}

// SettleCategories is given the stays that one departure ended. A wagon that nobody was seen to
// shunt has been sorted all the same, unless most of the train came in with it.
func SettleCategories(stays []yard.Stay) {
	together := map[int64]int{}
	for i := range stays {
		together[stays[i].From.UnixMicro()]++
	}
	for i := range stays {
		if stays[i].Category == yard.TransitUnsorted && 2*together[stays[i].From.UnixMicro()] <= len(stays) {
			stays[i].Category = yard.TransitSorted
		}
	}
}
