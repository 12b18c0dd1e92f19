package review

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// The kinds of finding besides reconcile's seven.
const (
	Weight      reconcile.Kind = "weight"      // weighed otherwise than the list's load plus tare
	Overload    reconcile.Kind = "overload"    // carries more than its capacity
	Containers  reconcile.Kind = "containers"  // carries containers that the list does not give it
	Tag         reconcile.Kind = "tag"         // its tag is missing or has another number
	Axles       reconcile.Kind = "axles"       // has another count of axles than listed, or than its number implies
	Walked      reconcile.Kind = "walked"      // staff on the track met a wagon that the train does not have
	Interrupted reconcile.Kind = "interrupted" // a part of the passage was not recorded
)

// Finding is one thing for a person to look at.
type Finding struct {
	// Key stays the same for as long as the finding means the same, also under a newer list.
	Key string `json:"key"`
	reconcile.Discrepancy
	// Vehicle is the key of the vehicle concerned, if any.
	Vehicle  string     `json:"vehicle,omitempty"`
	Accepted *Signature `json:"accepted,omitempty"`
}

func (c Case) findings(r Review, train consist, discrepancies []reconcile.Discrepancy) []Finding {
	var found []Finding
	if c.Interrupted {
		found = append(found, newFinding(Interrupted, Vehicle{}, "a part of the passage was not recorded, so vehicles may be missing"))
	}
	for _, d := range discrepancies {
		if c.List == nil && d.Kind == reconcile.Extra {
			continue
		}
		finding := Finding{Discrepancy: d}
		if d.Position > 0 {
			finding.Vehicle = r.Vehicles[d.Position-1].Key
		}
		finding.Key = fmt.Sprintf("%s/%s/%s/%s", d.Kind, finding.Vehicle, d.Number, d.Seen)
		found = append(found, finding)
	}
	for i, vehicle := range r.Vehicles {
		if vehicle.Number != "" && vehicle.Basis != reconcile.BasisLocomotive {
			found = append(found, c.mismatches(vehicle, train[i].measures())...)
		}
	}
	return distinct(inOrder(append(found, strangers(r.Vehicles, c.Entries)...), r, c.List))
}

// newFinding puts the note's figures in the key, so that other figures are another finding.
func newFinding(kind reconcile.Kind, v Vehicle, format string, args ...any) Finding {
	key := fmt.Sprintf("%s/%s/%s", kind, v.Key, v.Number)
	for _, figure := range args {
		key += fmt.Sprint("/", figure)
	}
	return Finding{Key: key, Vehicle: v.Key, Discrepancy: reconcile.Discrepancy{
		Kind: kind, Number: v.Number, Position: v.Position, ListPosition: v.ListPosition, Note: fmt.Sprintf(format, args...),
	}}
}

func inOrder(found []Finding, r Review, list *rail.NaturalList) []Finding {
	r.Findings = found
	rows := r.Rows(list)
	row := func(f Finding) int {
		if f.Kind == Walked {
			return len(rows)
		}
		return slices.IndexFunc(rows, func(row Row) bool { return row.Has(f) })
	}
	slices.SortStableFunc(found, func(a, b Finding) int { return cmp.Compare(row(a), row(b)) })
	return found
}

// distinct tells apart findings that say the same, as for a number listed three times.
func distinct(found []Finding) []Finding {
	counts := map[string]int{}
	for i, finding := range found {
		if counts[finding.Key]++; counts[finding.Key] > 1 {
			found[i].Key += fmt.Sprint("#", counts[finding.Key])
		}
	}
	return append([]Finding{}, found...)
}

func (r *Review) acceptFindings(edits []Edit) {
	accepted := map[string]*Signature{}
	for _, edit := range edits {
		for _, key := range edit.Findings {
			accepted[key] = &Signature{edit.By, edit.At, edit.Reason}
		}
	}
	for i, finding := range r.Findings {
		if r.Findings[i].Accepted = accepted[finding.Key]; r.Findings[i].Accepted == nil {
			r.Open++
		}
	}
}

// ReadKey returns the kind and the number of the finding that a key names.
func ReadKey(key string) (reconcile.Kind, rail.Number) {
	key, _, _ = strings.Cut(key, "#")
	parts := strings.Split(key+"//", "/")
	return reconcile.Kind(parts[0]), rail.Number(parts[2])
}
