package bus

// Outcome is what the station did with an event or a list.
type Outcome string

// After any of these, the sender may forget what it sent.
const (
	Stored    Outcome = "stored"
	Duplicate Outcome = "duplicate" // it was stored before
	Refused   Outcome = "refused"   // it is kept as it came, with the cause
)

// Receipt tells a post that an event is on the station's disk.
type Receipt struct {
	Schema  int     `json:"schema"`
	ID      string  `json:"id"`
	Outcome Outcome `json:"outcome"`
	Cause   string  `json:"cause,omitempty"`
}

// Final reports whether the receipt lets its event be forgotten. One with an
// outcome that this release does not know must not.
func (r Receipt) Final() bool {
	return r.Outcome == Stored || r.Outcome == Duplicate || r.Outcome == Refused
}
