// Package border is the one record that a train's desks share, and the rules that move it on.
//
// A decision keeps a digest of the data that it was made on and stands only while that data
// is the same. So a correction reopens what depends on it and nothing else.
package border

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/rail"
)

// Regime is the way that goods cross the border.
type Regime string

// The regimes. An import train may carry goods in transit, and the reverse.
const (
	Import  Regime = "import"
	Transit Regime = "transit"
	Export  Regime = "export"
)

// Role is a desk. The values are those of accounts.
type Role string

// The roles. Admin may do whatever any other may.
const (
	Operator  Role = "operator"
	Agent     Role = "agent"
	Clerk     Role = "clerk"
	Declarant Role = "declarant"
	Inspector Role = "inspector"
	Admin     Role = "admin"
)

// Mark says who did something, when and why. By is empty for the station itself.
type Mark struct {
	By     string    `json:"by"`
	At     time.Time `json:"at"`
	Reason string    `json:"reason,omitempty"`
}

// Case is one train's way through the border.
type Case struct {
	ID string `json:"id"`
	// Version rises with every change.
	Version int    `json:"version"`
	Regime  Regime `json:"regime" enum:"import,transit,export"`
	// Rules are as they were when the case was opened.
	Rules  Rules `json:"rules"`
	Facts  Facts `json:"facts"`
	Opened Mark  `json:"opened"`

	Notice     *Mark `json:"notice,omitempty"`
	HandedOver *Mark `json:"handed_over,omitempty"`
	Inspected  *Mark `json:"inspected,omitempty"`
	// Released is taken away again if anything that it rested on is.
	Released  *Mark `json:"released,omitempty"`
	Cancelled *Mark `json:"cancelled,omitempty"`

	// Verdicts are the agent's, by wagon.
	Verdicts map[rail.Number]Verdict `json:"verdicts"`
	// Papers are the work done on each consignment, by its waybill's key.
	Papers map[string]Papers `json:"papers"`
	Holds  []Hold            `json:"holds"`
	Acts   []Act             `json:"acts"`
	// Waivers are by the key of the check.
	Waivers map[string]Mark `json:"waivers"`
	// Unlinked are the waybills, by key, that name the train's wagons but are for another trip.
	Unlinked map[string]Mark `json:"unlinked"`
	// Documents has every version issued, in order.
	Documents []Document `json:"documents"`

	Spans []Span `json:"spans"`
	Waits []Wait `json:"waits"`
}

// Rules are the station's settings that bear on a case.
type Rules struct {
	// Country is the station's, as ISO 3166 alpha-2.
	Country     string `json:"country"`
	ToleranceKg int    `json:"tolerance_kg"`
	Norms       Norms  `json:"norms"`
}

// Facts are what the desks work from and do not own: the train and its waybills.
type Facts struct {
	TrainID string `json:"train_id,omitempty"`
	ListID  string `json:"list_id,omitempty"`
	Train   string `json:"train"`
	Index   string `json:"index"`
	// ArrivedAt starts the clock. Until then Wagons are the natural list's.
	ArrivedAt time.Time `json:"arrived_at,omitzero"`
	// Confirmed reports that the technical office is done with the train.
	Confirmed bool    `json:"confirmed"`
	Wagons    []Wagon `json:"wagons"`
	// Waybills are as corrected. A wagon that has crossed under one already is marked as removed in it.
	Waybills []Waybill `json:"waybills"`
	// HeldElsewhere are the wagons that a hold in another train's case is still on.
	HeldElsewhere []rail.Number `json:"held_elsewhere,omitempty"`
	// UnknownCodes are the waybills' station and cargo codes that an imported directory lacks.
	UnknownCodes []string `json:"unknown_codes,omitempty"`
}

// Waybill is a waybill under the key that it was stored with, which no correction changes.
type Waybill struct {
	Key     string          `json:"key"`
	Waybill customs.Waybill `json:"waybill"`
}

// Wagon is one of the train's.
type Wagon struct {
	// ListedWagon has only Position and Number unless Listed.
	rail.ListedWagon
	Listed bool `json:"listed"`
	// Vehicle is its key in the technical office's review.
	Vehicle        string   `json:"vehicle,omitempty"`
	GrossKg        int      `json:"gross_kg,omitempty"`
	SeenContainers []string `json:"seen_containers,omitempty"`
}

// Open begins a case.
func Open(id string, regime Regime, rules Rules, facts Facts, opened Mark) *Case {
	c := &Case{
		ID: id, Regime: regime, Rules: rules, Facts: facts, Opened: opened,
		Verdicts: map[rail.Number]Verdict{}, Papers: map[string]Papers{}, Waivers: map[string]Mark{}, Unlinked: map[string]Mark{},
		Holds: []Hold{}, Acts: []Act{}, Documents: []Document{}, Spans: []Span{}, Waits: []Wait{},
	}
	c.settle(opened.At)
	return c
}

// Update gives the case new facts. It returns the steps that this reopens, and false if nothing is new.
func (c *Case) Update(facts Facts, now time.Time) (reopened []Step, changed bool) {
	if digest(facts) == digest(c.Facts) {
		return nil, false
	}
	c.Facts = facts
	return c.settle(now), true
}

// Abandon cancels a case whose train has gone to another.
func (c *Case) Abandon(now time.Time) {
	c.Cancelled = &Mark{At: now}
	c.settle(now)
}

// RegimeOf returns the regime that a waybill's countries imply; none for one that stays at home or does not say.
func RegimeOf(waybill customs.Waybill, home string) Regime {
	switch from, to := waybill.From.Country, waybill.To.Country; {
	case from == "" || to == "" || from == to:
		return ""
	case from == home:
		return Export
	case to == home:
		return Import
	}
	return Transit
}

func digest(values ...any) string {
	// The values are plain data, which always marshals.
	text, _ := json.Marshal(values)
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:12])
}
