// Package doctor checks an installation and says in plain words what to mend.
package doctor

import "fmt"

// Verdict is how a check came out.
type Verdict string

// The verdicts.
const (
	Good     Verdict = "good"
	Marginal Verdict = "marginal" // works, with less in reserve
	Bad      Verdict = "bad"
	Unknown  Verdict = "unknown" // could not be judged
)

// Finding is the outcome of one check.
type Finding struct {
	// Subject is "post", or the name of a camera, a device or a video.
	Subject string  `json:"subject"`
	Check   string  `json:"check"`
	Verdict Verdict `json:"verdict"`
	// Value is the figure judged, if there is one.
	Value *float64 `json:"value,omitempty"`
	// Note is for people. Its wording may change.
	Note string `json:"note"`
}

func found(check string, verdict Verdict, format string, args ...any) Finding {
	return Finding{Subject: "post", Check: check, Verdict: verdict, Note: fmt.Sprintf(format, args...)}
}

func about(subject string, findings ...Finding) []Finding {
	for i := range findings {
		findings[i].Subject = subject
	}
	return findings
}
