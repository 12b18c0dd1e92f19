package web

import (
	"context"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/border/sheets"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
)

type caseConsignment struct {
	border.Consignment
	Goods []string
	// Standing is how far it has come, and Tone the class of its badge.
	Standing, Tone string
	// Verbs are the moves that it can take when ticked.
	Verbs string

	// The rest is only for the one that is shown.
	Wagons []caseWagon
	Checks []border.Check
	Holds  []border.Hold
	// Sheet is its declaration as issued under Serial, or with none its draft.
	Sheet  *paper.Document
	Serial int
}

func describeConsignment(c border.Consignment) caseConsignment {
	line := caseConsignment{Consignment: c, Verbs: "hold"}
	line.Standing, line.Tone = consignmentStanding(c)
	for _, wagon := range c.Waybill.Wagons {
		for _, goods := range wagon.AllGoods() {
			line.Goods = border.AppendNew(line.Goods, goods.Name)
		}
	}
	return line
}

func consignmentStanding(c border.Consignment) (standing, tone string) {
	switch {
	case c.Refused():
		return words.Key("Goods refused"), "bad"
	case c.Held:
		return words.Key("On hold"), "bad"
	case c.Blocked:
		return words.Key("Blocked"), "bad"
	case c.Released():
		return words.Key("Goods released"), "ok"
	case c.Empty:
		return words.Key("Nothing to declare"), "info"
	case c.Declaration == nil && len(c.Reopened) > 0:
		return words.Key("To declare again"), "warn"
	case c.Declaration == nil:
		return words.Key("Not declared"), "idle"
	case c.Declaration.Status == border.Rejected:
		return words.Key("Rejected by customs"), "bad"
	case c.Declaration.Status == border.Sent:
		return words.Key("Awaits an answer"), "busy"
	case c.Declaration.Status == border.Registered:
		return words.Key("MRN given"), "busy"
	}
	return words.Key("Declared"), "info"
}

// Lines returns the consignments for their list.
func (c *caseScreen) Lines() []caseConsignment {
	lines, places := make([]caseConsignment, len(c.Consignments)), map[string]int{}
	for i, consignment := range c.Consignments {
		lines[i], places[consignment.Key] = describeConsignment(consignment), i
	}
	for _, verb := range []border.Verb{"declare", "use_existing", "release", "refuse", "charge", "unlink"} {
		for _, key := range c.Eligible(verb) {
			lines[places[key]].Verbs += " " + string(verb)
		}
	}
	return lines
}

// mostPressing is the consignment to show first: one that is stopped, or else one with goods.
func (c *caseScreen) mostPressing() *border.Consignment {
	i := slices.IndexFunc(c.Consignments, func(one border.Consignment) bool { return one.Held || one.Blocked || one.Refused() })
	if i < 0 {
		i = slices.IndexFunc(c.Consignments, func(one border.Consignment) bool { return !one.Empty })
	}
	return &c.Consignments[max(i, 0)]
}

func (s *Server) showConsignment(ctx context.Context, c *caseScreen, drafts sheets.Office, which *border.Consignment) (*caseConsignment, error) {
	shown := describeConsignment(*which)
	shown.Wagons = slices.DeleteFunc(c.wagonsUnder([]border.Waybill{{Key: which.Key, Waybill: which.Waybill}}), func(w caseWagon) bool { return len(w.Waybills) == 0 })
	shown.Checks = slices.DeleteFunc(slices.Clone(c.Checks), func(check border.Check) bool {
		return check.Waybill != which.Key && (check.Waybill != "" || !which.Carries(check.Wagon))
	})
	shown.Holds = slices.DeleteFunc(slices.Clone(c.Holding), func(hold border.Hold) bool {
		return hold.Waybill != "" && hold.Waybill != which.Key || hold.Wagon != "" && !which.Carries(hold.Wagon)
	})
	switch {
	case which.Declaration == nil && !which.Empty:
		draft, _ := drafts.Draft(border.DeclarationDocument, which.Key, c.lang, s.station.Now())
		shown.Sheet = &draft
	case which.Declaration != nil && which.Declaration.Reference != "":
		shown.Serial = c.Latest(border.DeclarationDocument, which.Key).Serial
		content, signed, err := s.station.Document(ctx, c.ID, shown.Serial)
		shown.Sheet = new(content.Printed(c.lang, signed))
		return &shown, err
	}
	return &shown, nil
}

// HasTransit reports whether any consignment goes by NCTS.
func (c *caseScreen) HasTransit() bool {
	return slices.ContainsFunc(c.Consignments, func(one border.Consignment) bool { return one.Regime == border.Transit && !one.Empty })
}

// Unanswered counts the transit declarations of which customs has said nothing.
func (c *caseScreen) Unanswered() int { return len(unanswered(c.View)) }

// Money writes an amount as the reader expects it.
func (c *caseScreen) Money(amount decimal.Decimal) string {
	return c.Figure(amount.StringFixed(2))
}

// Figure gives a decimal the reader's decimal sign, and leaves other text alone.
func (c *caseScreen) Figure(value string) string { return paper.Exact(value).Show(c.lang) }

// Totals adds up the charges that stand, by currency.
func (c *caseScreen) Totals() map[string]decimal.Decimal {
	totals := map[string]decimal.Decimal{}
	for _, consignment := range c.Consignments {
		if consignment.Charged != nil {
			charges := consignment.Charged.Charges
			totals[charges.Currency] = totals[charges.Currency].Add(charges.Total)
		}
	}
	return totals
}

// ExampleRates reports whether any charges rest on made-up rates.
func (c *caseScreen) ExampleRates() bool {
	return slices.ContainsFunc(c.Consignments, func(one border.Consignment) bool { return one.Charged != nil && one.Charged.Charges.Example })
}
