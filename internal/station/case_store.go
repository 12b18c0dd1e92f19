package station

import (
	"fmt"
	"slices"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// CaseNews is what changed in a case, as the log and the border event have it.
type CaseNews struct {
	// Event is opened, facts, action, answer or abandoned.
	Event string `json:"event"`
	By    string `json:"by,omitempty"`
	// Name is By's full name at the time, which the documents issued bear.
	Name   string                 `json:"name,omitempty"`
	Action *border.Action         `json:"action,omitempty"`
	Answer *customs.TransitAnswer `json:"answer,omitempty"`
	// Original is the SHA-256 of an answer's file, and its name in the data folder.
	Original string            `json:"original,omitempty"`
	Reopened []border.Step     `json:"reopened,omitempty"`
	Issued   []border.Document `json:"issued,omitempty"`
}

type borderEvent struct {
	Schema int    `json:"schema"`
	ID     string `json:"id"`
	Kind   string `json:"kind"`
	CaseNews
	Case border.Summary `json:"case"`
}

func (c *change) openCase(regime border.Regime, facts border.Facts, by string) (string, error) {
	last, err := c.tx.LastLink(c.name)
	if err != nil {
		return "", err
	}
	rules := border.Rules{Country: c.border.Country, ToleranceKg: c.office.WeightToleranceKg, Norms: c.border.Norms}
	id := bus.NewID(c.name, facts.TrainID, facts.ListID, last.Hash())
	c.note("border case opened", "id", id, "train", facts.Train, "regime", regime, "waybills", len(facts.Waybills))
	return id, c.saveCase(border.Open(id, regime, rules, facts, border.Mark{By: by, At: c.at}), CaseNews{Event: "opened", By: by}, 0)
}

// refreshTouchedCases ends, because a case touches others only when its holds or its crossing change.
func (c *change) refreshTouchedCases() error {
	for len(c.touchedCases) > 0 {
		id := c.touchedCases[0]
		c.touchedCases = c.touchedCases[1:]
		if err := c.refreshCase(id, nil); err != nil {
			return fmt.Errorf("border case %s: %w", id, err)
		}
	}
	return nil
}

// refreshCase gives a case today's facts, about another train or list if one is given.
func (c *change) refreshCase(id string, about *record.Subject) error {
	held, err := c.tx.Case(c.name, id)
	if err != nil || held.Cancelled != nil {
		return err
	}
	if about == nil {
		about = &record.Subject{TrainID: held.Facts.TrainID, ListID: held.Facts.ListID}
	}
	facts, _, err := c.facts(id, *about, held.Opened.At)
	if err != nil {
		return err
	}
	if held.Released != nil {
		// What the wagons meet on later trips is not this train's concern.
		facts.HeldElsewhere = nil
		facts.Waybills = slices.DeleteFunc(facts.Waybills, func(w border.Waybill) bool {
			return !slices.ContainsFunc(held.Facts.Waybills, func(had border.Waybill) bool { return had.Key == w.Key })
		})
	}
	held.Worked(c.worker.step, c.worker.by, c.at)
	before := standingOf(held)
	reopened, changed := held.Update(facts, c.at)
	if !changed {
		return nil
	}
	if err := c.saveCase(held, CaseNews{Event: "facts", By: c.worker.by, Reopened: reopened}, len(held.Documents)); err != nil {
		return err
	}
	return c.tellOtherCases(held, before)
}

// standing is what one case means to others that have its wagons.
type standing struct {
	held    []rail.Number
	crossed bool
}

func standingOf(held *border.Case) standing { return standing{held.HeldWagons(), held.Crossed()} }

func (c *change) tellOtherCases(held *border.Case, before standing) error {
	if now := standingOf(held); now.crossed == before.crossed && slices.Equal(now.held, before.held) {
		return nil
	}
	numbers := before.held
	for _, wagon := range held.Facts.Wagons {
		numbers = append(numbers, wagon.Number)
	}
	return c.touchCasesOf(numbers, held.ID)
}

// saveCase stores, logs and announces a case, and freezes its documents from number issued on.
func (c *change) saveCase(held *border.Case, news CaseNews, issued int) error {
	view := held.View()
	news.Issued = held.Documents[issued:]
	digest, err := c.tx.SetCase(c.name, view)
	if err != nil {
		return err
	}
	if err := c.vouch(ledger.Case, held.ID, digest, news.By, news); err != nil {
		return err
	}
	if err := c.freeze(view, news.Issued, news.Name); err != nil {
		return err
	}
	event := borderEvent{Schema: bus.Schema, ID: fmt.Sprintf("%s/border/%d", held.ID, held.Version), Kind: "border", CaseNews: news, Case: view.Summary()}
	return c.tx.AddAnnouncement(event.ID, c.subjects.Desk(event.Kind), event)
}
