package yard

import (
	"cmp"
	"iter"
	"slices"
	"time"
)

// Category is what the station does with a wagon.
type Category string

// The categories.
const (
	TransitUnsorted Category = "transit_unsorted"
	TransitSorted   Category = "transit_sorted"
	LocalWork       Category = "local"
)

// Stay is one wagon's time at the station.
type Stay struct {
	// To is zero while the wagon is here.
	From, To time.Time
	Category Category
	// Owner is the administration's code, if it is known.
	Owner string
	// ArrivalUnseen and DepartureUnseen mean that From or To is only when the wagon turned up or was missed.
	ArrivalUnseen, DepartureUnseen bool
	// Unidentified means that the wagon has no number to know it again by.
	Unidentified bool
}

// Accounts are a period's indicators. Opening + Arrived + Appeared = Departed + Vanished + Closing.
type Accounts struct {
	From time.Time `json:"from"`
	To   time.Time `json:"to"`

	Opening  int `json:"opening"`
	Arrived  int `json:"arrived"`
	Appeared int `json:"appeared"`
	Departed int `json:"departed"`
	Vanished int `json:"vanished"`
	Closing  int `json:"closing"`
	// Turnover is the wagons seen in plus those seen out.
	Turnover int `json:"turnover"`

	// Flagged counts the stays with an end unseen or no number. They are in none of the figures below.
	Flagged int `json:"flagged"`
	// WagonHours are those within the period, and WorkingFleet is a day's wagon-hours over 24.
	WagonHours   float64 `json:"wagon_hours"`
	WorkingFleet float64 `json:"working_fleet"`
	// Dwell has each category, for the wagons that left in the period.
	Dwell []Dwell `json:"dwell"`
	// Owners is by falling wagon-hours.
	Owners []OwnerHours `json:"owners"`
}

// Dwell is the whole time at the station of a category's wagons.
type Dwell struct {
	Category   Category `json:"category" enum:"transit_unsorted,transit_sorted,local"`
	Wagons     int      `json:"wagons"`
	WagonHours float64  `json:"wagon_hours"`
	// MeanHours is nil if no wagon left.
	MeanHours *float64 `json:"mean_h"`
}

// OwnerHours is the time that one administration's wagons spent at the station.
type OwnerHours struct {
	Owner      string  `json:"owner"`
	Wagons     int     `json:"wagons"`
	WagonHours float64 `json:"wagon_hours"`
}

// Account works out the indicators from the first of some rising bounds until the last, and for each
// part between two neighbours, such as each day. No bound may be later than the stays are known until.
func Account(stays iter.Seq[Stay], bounds ...time.Time) (whole Accounts, parts []Accounts) {
	if len(bounds) == 0 {
		return whole, nil
	}
	whole, parts = newAccounts(bounds[0], bounds[len(bounds)-1]), make([]Accounts, len(bounds)-1)
	for i := range parts {
		parts[i] = newAccounts(bounds[i], bounds[i+1])
	}
	for stay := range stays {
		whole.add(&stay)
		first, _ := slices.BinarySearchFunc(bounds[1:], stay.From, time.Time.Compare)
		for i := first; i < len(parts) && !stay.endsBefore(bounds[i]); i++ {
			parts[i].add(&stay)
		}
	}
	whole.finish()
	for i := range parts {
		parts[i].finish()
	}
	return whole, parts
}

func newAccounts(from, to time.Time) Accounts {
	return Accounts{From: from, To: to, Owners: []OwnerHours{}, Dwell: []Dwell{{Category: TransitUnsorted}, {Category: TransitSorted}, {Category: LocalWork}}}
}

func (s *Stay) endsBefore(moment time.Time) bool { return !s.To.IsZero() && s.To.Before(moment) }

func (a *Accounts) add(s *Stay) {
	if !s.From.Before(a.To) || s.endsBefore(a.From) {
		return
	}
	from, to, left := s.From, s.To, s.endsBefore(a.To)
	switch {
	case from.Before(a.From):
		a.Opening, from = a.Opening+1, a.From
	case s.ArrivalUnseen:
		a.Appeared++
	default:
		a.Arrived++
	}
	switch {
	case !left:
		a.Closing, to = a.Closing+1, a.To
	case s.DepartureUnseen:
		a.Vanished++
	default:
		a.Departed++
	}
	if s.ArrivalUnseen || s.DepartureUnseen || s.Unidentified {
		a.Flagged++
		return
	}
	a.addHours(s.Owner, to.Sub(from).Hours())
	if i := slices.IndexFunc(a.Dwell, func(d Dwell) bool { return d.Category == s.Category }); left && i >= 0 {
		a.Dwell[i].Wagons++
		a.Dwell[i].WagonHours += s.To.Sub(s.From).Hours()
	}
}

func (a *Accounts) addHours(owner string, hours float64) {
	i := slices.IndexFunc(a.Owners, func(o OwnerHours) bool { return o.Owner == owner })
	if i < 0 {
		i, a.Owners = len(a.Owners), append(a.Owners, OwnerHours{Owner: owner})
	}
	a.Owners[i].Wagons++
	a.Owners[i].WagonHours += hours
	a.WagonHours += hours
}

func (a *Accounts) finish() {
	a.Turnover = a.Arrived + a.Departed
	if hours := a.To.Sub(a.From).Hours(); hours > 0 {
		a.WorkingFleet = a.WagonHours / hours
	}
	for i, dwell := range a.Dwell {
		if dwell.Wagons > 0 {
			a.Dwell[i].MeanHours = new(dwell.WagonHours / float64(dwell.Wagons))
		}
	}
	slices.SortFunc(a.Owners, func(x, y OwnerHours) int {
		return cmp.Or(cmp.Compare(y.WagonHours, x.WagonHours), cmp.Compare(x.Owner, y.Owner))
	})
}
