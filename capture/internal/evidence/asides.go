package evidence

import "slices"

// maxAsides bounds those that never find a vehicle.
const maxAsides = 100

// Asides are vehicles as seen by cameras that have no say in the count.
type Asides struct{ waiting []Vehicle }

// Add keeps a vehicle until one that passed at the same time is taken.
func (a *Asides) Add(v Vehicle) {
	a.waiting = append(a.waiting[max(0, len(a.waiting)-maxAsides):], v)
}

// lend gives a vehicle the views of the asides that are plainly the same one.
func (a *Asides) lend(to Vehicle) Vehicle {
	a.waiting = slices.DeleteFunc(a.waiting, func(aside Vehicle) bool {
		// A looser fit could bring a neighbour's number with it.
		length := to.LastAt.Sub(to.FirstAt)
		early, late := to.FirstAt.Sub(aside.FirstAt), to.LastAt.Sub(aside.LastAt)
		if max(early.Abs(), late.Abs()) < length/4 {
			to.Views = slices.Concat(to.Views, aside.Views)
			return true
		}
		return aside.LastAt.Before(to.FirstAt)
	})
	return to
}
