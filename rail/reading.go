package rail

// Status is a camera's own verdict on a number, before any list is consulted.
type Status string

// The verdicts, from most to least certain.
const (
	Read     Status = "read"     // safe to accept unseen
	Doubtful Status = "doubtful" // a best guess for a person
	Unread   Status = "unread"   // nothing that looks like a number
)

// Reading is what a camera made of one vehicle's number.
type Reading struct {
	Status Status `json:"status"`
	// Number is empty when unread. When doubtful it may hold '?' or fail its check digit.
	Number Number `json:"number"`
	// Owner is the two-digit code of the owning administration, if one was read beside the number.
	Owner string `json:"owner,omitempty"`
	// Confidence in Number, from 0 to 1.
	Confidence float64 `json:"confidence"`
	// Candidates are complete, check-valid numbers, the most probable first.
	Candidates []Candidate `json:"candidates"`
}

// Candidate is one number that a picture may show.
type Candidate struct {
	Number Number `json:"number"`
	// Probability, from 0 to 1. A reading's candidates add up to at most 1; the
	// rest belongs to numbers that are not among them.
	Probability float64 `json:"probability"`
}
