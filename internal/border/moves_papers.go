package border

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/fault"
)

// referenceStem is how much of a case's ID begins the reference of each of its declarations.
const referenceStem = 12

// CaseOfReference returns the start of the ID of the case that made a reference.
func CaseOfReference(reference string) string {
	stem, _, _ := strings.Cut(reference, "-")
	return strings.ToLower(stem)
}

func (t *turn) declare() error {
	chosen, err := t.choose(t.action.Waybills, declarable)
	for _, c := range chosen {
		t.issue(DeclarationDocument, c.Key, "", t.mark)
		declaration := &Declaration{
			Mark: t.mark, Regime: c.Regime, Status: Lodged, Cover: c.cover(),
			Reference: fmt.Sprintf("%.*s-%d", referenceStem, strings.ToUpper(t.ID), len(t.Documents)),
		}
		if c.Regime == Transit {
			declaration.Status = Sent
		}
		t.setDeclaration(c.Key, declaration)
	}
	return err
}

// useExisting takes the declaration that a waybill came with, instead of making another.
func (t *turn) useExisting() error {
	chosen, err := t.choose(t.action.Waybills, declaredElsewhere)
	for _, c := range chosen {
		t.setDeclaration(c.Key, &Declaration{
			Mark: t.mark, Regime: c.Regime, Status: Lodged, Cover: c.cover(), Number: cmp.Or(c.Waybill.MRN, c.Waybill.Declaration),
		})
	}
	return err
}

func (c *Case) setDeclaration(key string, declaration *Declaration) {
	papers := c.Papers[key]
	papers.Declaration = declaration
	c.Papers[key] = papers
}

// Answer is what customs said about a transit declaration.
type Answer struct {
	Reference  string
	Status     DeclarationStatus
	MRN        string
	Objections []string
}

// Hear moves a transit declaration on. An answer that is late or repeated changes nothing.
func (c *Case) Hear(answer Answer, now time.Time) (reopened []Step, changed bool, err error) {
	for key, papers := range c.Papers {
		if papers.Declaration == nil || papers.Declaration.Regime != Transit || !answer.isAbout(*papers.Declaration) {
			continue
		}
		declaration := *papers.Declaration
		order := []DeclarationStatus{Sent, Registered, Lodged, Rejected}
		if slices.Index(order, answer.Status) <= slices.Index(order, declaration.Status) {
			return nil, false, nil
		}
		declaration.Status, declaration.Number, declaration.Objections = answer.Status, cmp.Or(answer.MRN, declaration.Number), answer.Objections
		c.setDeclaration(key, &declaration)
		return c.settle(now), true, nil
	}
	return nil, false, answer.Unknown()
}

// Unknown is the error for an answer to no declaration of ours.
func (a Answer) Unknown() error {
	return fault.New(fault.NotFound, "no transit declaration in force has the reference %s", cmp.Or(a.Reference, a.MRN))
}

func (a Answer) isAbout(d Declaration) bool {
	if a.Reference != "" {
		return strings.EqualFold(a.Reference, d.Reference)
	}
	return a.MRN != "" && a.MRN == d.Number
}

func (t *turn) charge() error {
	chosen, err := t.choose(t.action.Waybills, chargeable)
	charges := make([]customs.Charges, len(chosen))
	for i, c := range chosen {
		if charges[i], err = customs.Charge(t.desk.Tariffs, c.Waybill, 0, t.Facts.ArrivedAt.In(t.desk.Now.Location())); err != nil {
			return fault.New(fault.Conflict, "waybill %s: %w", c.Waybill.Number, err)
		}
	}
	for i, c := range chosen {
		papers := t.Papers[c.Key]
		papers.Charged = &Charged{Mark: t.mark, Charges: charges[i], Digest: c.chargeDigest()}
		t.Papers[c.Key] = papers
		t.issue(ChargesDocument, c.Key, "", t.mark)
	}
	return err
}

// named returns the consignments that the action names, of which there must be some.
func (t *turn) named(eligible eligibility) ([]Consignment, error) {
	if len(t.action.Waybills) == 0 {
		return nil, fault.New(fault.Invalid, "name the waybills")
	}
	return t.choose(t.action.Waybills, eligible)
}

func (t *turn) unlink() error {
	chosen, err := t.named(unlinkable)
	for _, c := range chosen {
		t.Unlinked[c.Key] = t.mark
	}
	return err
}

func (t *turn) relink() error {
	before := len(t.Unlinked)
	for _, key := range t.action.Waybills {
		delete(t.Unlinked, key)
	}
	if len(t.Unlinked) == before {
		return errNeedless
	}
	return nil
}
