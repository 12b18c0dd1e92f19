package border

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/rail"
)

// Severity says what a check does to the train.
type Severity string

// The severities.
const (
	Block Severity = "block"
	// Waivable blocks until the data is corrected or the inspector, having looked, waives it.
	Waivable Severity = "waivable"
	Warn     Severity = "warn"
)

// Check is something wrong or doubtful in the record.
type Check struct {
	// Key changes with the values that the check is about.
	Key      string   `json:"key"`
	Kind     string   `json:"kind"`
	Severity Severity `json:"severity" enum:"block,waivable,warn"`
	// Role is whose job it is.
	Role Role `json:"role"`
	// Waybill is a key. It is empty for a check on a wagon as a whole.
	Waybill string      `json:"waybill,omitempty"`
	Wagon   rail.Number `json:"wagon,omitempty"`
	// Field is a path as Fields gives it, or for a wagon as a whole the last part of one.
	Field   string `json:"field"`
	Message string `json:"message"`
	Waived  *Mark  `json:"waived,omitempty"`
}

// Blocks reports whether the check stands in the way of a release.
func (c Check) Blocks() bool { return c.Severity != Warn && c.Waived == nil }

// checker collects checks about one place in the record.
type checker struct {
	*View
	found   *[]Check
	waybill string
	wagon   rail.Number
	// path is that of the part of the waybill being checked, with its final slash.
	path string
}

func (c checker) add(kind string, severity Severity, role Role, field, format string, args ...any) {
	check := Check{
		Key: digest(kind, c.waybill, c.wagon, c.path+field, args), Kind: kind, Severity: severity, Role: role,
		Waybill: c.waybill, Wagon: c.wagon, Field: c.path + field, Message: fmt.Sprintf(format, args...),
	}
	if waiver, waived := c.Waivers[check.Key]; waived && severity == Waivable {
		check.Waived = &waiver
	}
	*c.found = append(*c.found, check)
}

func (c checker) under(format string, args ...any) checker {
	c.path += fmt.Sprintf(format, args...) + "/"
	return c
}

// check puts what blocks first.
func (v *View) check() []Check {
	found := []Check{}
	for _, attached := range v.Facts.Waybills {
		if consignment := v.Consignment(attached.Key); consignment != nil {
			checker{View: v, found: &found, waybill: consignment.Key}.checkWaybill(attached.Waybill, consignment.Empty)
		}
	}
	sealed := map[string]rail.Number{}
	for _, wagon := range v.Aboard {
		checker{View: v, found: &found, wagon: wagon.Number}.checkWagon(wagon, sealed)
	}
	rank := map[bool]int{false: 1}
	slices.SortStableFunc(found, func(a, b Check) int { return cmp.Compare(rank[a.Blocks()], rank[b.Blocks()]) })
	return found
}
