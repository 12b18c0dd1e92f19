package asoup

import "github.com/wagongate/wagongate/reconcile/internal/listing"

func (r *listReader) totals() (mass, length listing.Bounds) {
	slack := 1.0 // only 904 gives tare more finely than in whole tonnes
	if r.list.Message == "904" {
		slack = 0
	}
	return listing.Sums(r.list.Wagons, slack)
}

func (r *listReader) totalsProveWhole() bool {
	mass, _ := r.totals()
	return mass.Exact() && mass.Admits(r.list.GrossTonnes)
}

func (r *listReader) checkTotals() {
	mass, length := r.totals()
	for _, warning := range []string{mass.Check("gross mass", r.list.GrossTonnes), length.Check("length", r.list.Length)} {
		if warning != "" {
			r.warnAlways("%s", warning)
		}
	}
}
