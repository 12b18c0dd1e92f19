package reconcile

import "slices"

const (
	// nearby is how many places along the list a look-alike stops a confirmation.
	nearby = 5
	// Without its place to go by, a guess must agree with its wagon in all but unmistakableLoss digits,
	// and differ from every other wagon still unseen in more than lookAlikeDigits.
	unmistakableLoss = 2
	lookAlikeDigits  = 2
)

// confirmUnmistakable confirms the guesses that name a wagon wherever it stands,
// so that a wagon both moved and hard to read is still found.
func (c *comparison) confirmUnmistakable() {
	unseen := slices.DeleteFunc(slices.Clone(c.wagons), func(w *wagon) bool { return c.sightings[w.number] > 0 })
	for _, v := range c.vehicles {
		w := c.onlyFit(v)
		if w == nil || !c.confirmable(w, v) || hasLookAlike(unseen, w, v) {
			continue
		}
		agree, _ := compareDigits(v.guess.number, w.number)
		if agree >= len(w.number)-unmistakableLoss && !slices.ContainsFunc(c.vehicles, rivalFor(w, v)) {
			c.identify(v, w.number, BasisConfirmed)
		}
	}
}

// onlyFit returns the one wagon in the whole list that v could be, if there is just one.
func (c *comparison) onlyFit(v *vehicle) *wagon {
	var only *wagon
	for i, f := range v.fits {
		if f == contradicts {
			continue
		}
		if only != nil {
			return nil
		}
		only = c.wagons[i]
	}
	return only
}

func hasLookAlike(wagons []*wagon, w *wagon, v *vehicle) bool {
	return slices.ContainsFunc(wagons, func(other *wagon) bool {
		_, differ := compareDigits(v.guess.number, other.number)
		return other != w && differ <= lookAlikeDigits
	})
}

// confirmInPlace confirms the guesses that fit the wagon in whose place they stand.
func (c *comparison) confirmInPlace() {
	for _, v := range c.vehicles {
		w := v.wagon
		if v.known() || w == nil || !c.confirmable(w, v) {
			continue
		}
		if !c.fitsAnother(w, v) && !slices.ContainsFunc(c.vehicles, rivalFor(w, v)) {
			c.identify(v, w.number, BasisConfirmed)
		}
	}
}

func (c *comparison) confirmable(w *wagon, v *vehicle) bool {
	return v.supports(w) && w.valid && len(c.listings[w.number]) == 1 && c.sightings[w.number] == 0
}

// fitsAnother reports whether v could be a wagon near w, or one seen nowhere else.
// A neighbour counts even when it was read: digits that a series shares prove nothing.
func (c *comparison) fitsAnother(w *wagon, v *vehicle) bool {
	return slices.ContainsFunc(c.wagons, func(other *wagon) bool {
		if other == w || v.fits[other.index] == contradicts {
			return false
		}
		near := max(other.index-w.index, w.index-other.index) <= nearby
		return near || !other.accountedFor()
	})
}

// rivalFor tests for a vehicle other than v that looks like w and not like a wagon of its own.
func rivalFor(w *wagon, v *vehicle) func(*vehicle) bool {
	return func(other *vehicle) bool {
		return other != v && other.supports(w) && (other.wagon == nil || !other.supports(other.wagon))
	}
}

func (w *wagon) accountedFor() bool {
	return w.found() || w.vehicle != nil && w.vehicle.supports(w)
}

func (v *vehicle) supports(w *wagon) bool { return v.fits != nil && v.fits[w.index] == supports }
