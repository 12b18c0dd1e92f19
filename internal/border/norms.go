package border

import "time"

// Norms are in minutes. Import and transit have three phases, one after another; export has only its total.
type Norms struct {
	Handover   int `json:"handover" yaml:"handover"`
	Inspection int `json:"inspection" yaml:"inspection"`
	Customs    int `json:"customs" yaml:"customs"`
	Export     int `json:"export" yaml:"export"`
	// Warn is how long before the norm runs out a train is at risk.
	Warn int `json:"warn" yaml:"warn"`
}

// Phase is a part of the norm.
type Phase int

// The phases. Before arrival and after release the clock does not run.
const (
	PhaseBefore Phase = iota
	PhaseHandover
	PhaseInspection
	PhaseCustoms
	PhaseAfter
)

// Window returns when a phase begins and ends by the norm, counted from arrival.
func (n Norms) Window(regime Regime, phase Phase) (from, to time.Duration) {
	inspected := n.Handover + n.Inspection
	total := inspected + n.Customs
	windows := [][2]int{{0, 0}, {0, n.Handover}, {n.Handover, inspected}, {inspected, total}, {total, total}}
	if regime == Export {
		windows = [][2]int{{0, 0}, {0, n.Export}, {0, n.Export}, {0, n.Export}, {n.Export, n.Export}}
	}
	return time.Duration(windows[phase][0]) * time.Minute, time.Duration(windows[phase][1]) * time.Minute
}

// Norm is the time allowed from arrival to release.
func (c *Case) Norm() time.Duration {
	_, total := c.Rules.Norms.Window(c.Regime, PhaseCustoms)
	return total
}

// Due is when the norm runs out; zero until the train arrives.
func (c *Case) Due() time.Time {
	if c.Facts.ArrivedAt.IsZero() {
		return time.Time{}
	}
	return c.Facts.ArrivedAt.Add(c.Norm())
}

// Timing says how a train stands against its norm.
type Timing string

// The timings.
const (
	OnTime Timing = "on_time"
	AtRisk Timing = "at_risk"
	Late   Timing = "late"
)

// Timing warns near the end of the norm, and as soon as the phase that the train is in has overrun.
func (s Summary) Timing(now time.Time) Timing {
	switch {
	case s.Due.IsZero() || s.State == StateCancelled:
		return OnTime
	case s.Left(now) < 0:
		return Late
	case s.ReleasedAt.IsZero() && now.After(s.RiskFrom):
		return AtRisk
	}
	return OnTime
}

// Left is what remains of the norm, or remained at release. It is the whole norm until the train arrives.
func (s Summary) Left(now time.Time) time.Duration {
	switch {
	case s.Due.IsZero():
		return time.Duration(s.NormMinutes) * time.Minute
	case !s.ReleasedAt.IsZero():
		now = s.ReleasedAt
	}
	return s.Due.Sub(now)
}

func (v *View) riskFrom() time.Time {
	if v.Due().IsZero() {
		return time.Time{}
	}
	allowed := v.Norm() - time.Duration(v.Rules.Norms.Warn)*time.Minute
	for _, step := range []Step{StepHandover, StepInspection} {
		if _, end := v.Rules.Norms.Window(v.Regime, RuleOf(step).Phase); !v.isDone(step) {
			allowed = min(allowed, end)
		}
	}
	return v.Facts.ArrivedAt.Add(allowed)
}
