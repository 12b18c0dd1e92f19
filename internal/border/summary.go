package border

import (
	"slices"
	"time"
)

// Summary is a case on the board, in a desk's queue or in a report.
type Summary struct {
	ID      string `json:"id"`
	Version int    `json:"version"`
	Regime  Regime `json:"regime" enum:"import,transit,export"`
	State   State  `json:"state"`
	TrainID string `json:"train_id,omitempty"`
	ListID  string `json:"list_id,omitempty"`
	Train   string `json:"train"`
	Index   string `json:"index"`

	Wagons       int `json:"wagons"`
	Consignments int `json:"consignments"`
	Blocking     int `json:"blocking"`
	Holds        int `json:"holds"`
	// HeldWagons includes those taken off the train.
	HeldWagons int `json:"held_wagons"`

	Norms       Norms     `json:"norms"`
	NormMinutes int       `json:"norm_minutes"`
	OpenedAt    time.Time `json:"opened_at"`
	ArrivedAt   time.Time `json:"arrived_at,omitzero"`
	RiskFrom    time.Time `json:"at_risk_from,omitzero"`
	Due         time.Time `json:"due_at,omitzero"`
	ReleasedAt  time.Time `json:"released_at,omitzero"`

	// Waiting is who the train waits for, and Why the first thing that is in the way, if any is.
	Waiting *Wait  `json:"waiting,omitempty"`
	Why     string `json:"why,omitempty"`
	// Desks are those that have something to do on it now.
	Desks []Role       `json:"desks"`
	Steps []StepStatus `json:"steps"`
	Spans []Span       `json:"spans"`
	Waits []Wait       `json:"waits"`
}

// Summary leaves out the wagons and the papers.
func (v *View) Summary() Summary {
	s := Summary{
		ID: v.ID, Version: v.Version, Regime: v.Regime, State: v.State,
		TrainID: v.Facts.TrainID, ListID: v.Facts.ListID, Train: v.Facts.Train, Index: v.Facts.Index,
		Wagons: len(v.Aboard), Consignments: len(v.Consignments), Blocking: len(v.Blocking()), Holds: len(v.Holding), HeldWagons: len(v.HeldWagons()),
		Norms: v.Rules.Norms, NormMinutes: int(v.Norm().Minutes()), OpenedAt: v.Opened.At, ArrivedAt: v.Facts.ArrivedAt, RiskFrom: v.riskFrom(), Due: v.Due(),
		Waiting: v.Waiting(), Desks: v.desks(), Steps: v.Steps, Spans: v.Spans, Waits: v.Waits,
	}
	if v.Released != nil {
		s.ReleasedAt = v.Released.At
	}
	switch {
	case s.Waiting == nil:
	case s.Waiting.Cause == CauseAnswer:
		s.Why = v.Status(StepDeclaration).Why
	case s.Waiting.Cause == CauseCheck || s.Waiting.Cause == CauseHold:
		s.Why = v.stopped().Error()
	}
	return s
}

func (v *View) desks() []Role {
	desks := []Role{}
	add := func(role Role, busy bool) {
		if busy && role != "" && v.Cancelled == nil && !slices.Contains(desks, role) {
			desks = append(desks, role)
		}
	}
	for _, status := range v.Steps {
		add(status.Role, status.Progress == Ready || status.Progress == Working)
	}
	for _, check := range v.Blocking() {
		add(check.Role, true)
		add(Inspector, check.Severity == Waivable && v.HandedOver != nil)
	}
	add(Inspector, len(v.Holding)+len(v.HeldWagons()) > 0)
	add(Agent, len(v.Holding) > 0 || slices.ContainsFunc(v.Consignments, Consignment.Refused))
	return desks
}
