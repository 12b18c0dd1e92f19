package station

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
)

const maxRequestID = 64

var errLongRequestID = fault.New(fault.Invalid, "a request's ID is at most %d characters", maxRequestID)

// OpenCase sends a train, or a list whose train is still to come, to the border desks.
// If it has a case already, that is the one returned.
func (s *Station) OpenCase(ctx context.Context, about record.Subject, regime border.Regime, by string) (id string, err error) {
	if err := regime.Check(); err != nil {
		return "", err
	}
	err = s.commit(ctx, func(c *change) error {
		if about, err = c.bothEnds(about); err != nil {
			return err
		}
		cases, err := c.tx.CasesOf(about)
		if err != nil {
			return err
		}
		if len(cases) > 0 && cases[0].State != border.StateCancelled {
			id = cases[0].ID
			return nil
		}
		facts, _, err := c.facts("", about, c.at)
		if err == nil {
			id, err = c.openCase(regime, facts, by)
		}
		return err
	})
	return id, err
}

// bothEnds adds to a train its list, and to a list its train.
func (c *change) bothEnds(about record.Subject) (record.Subject, error) {
	switch {
	case (about.TrainID == "") == (about.ListID == ""):
		return about, fault.New(fault.Invalid, "name either a train or a list")
	case about.ListID != "":
		list, err := c.usableList(about.ListID)
		return record.Subject{TrainID: list.TrainID, ListID: list.ID}, err
	}
	file, err := c.trainFile(c.tx, about.TrainID)
	if err == nil && file.Train.State == record.Arriving {
		err = fault.New(fault.Conflict, "the train is still passing")
	}
	return record.Subject{TrainID: about.TrainID, ListID: file.Train.ListID()}, err
}

// Request is an action on a case.
type Request struct {
	// ID, if given, makes a repeat of the request change nothing.
	ID string `json:"request_id,omitempty"`
	border.Action
	// Transit, for declare, is what CC015C says beyond the waybill. Left out, it is as given last.
	Transit *customs.TransitDeclaration `json:"transit,omitempty"`
	// Signer is the full name of whoever acts, for the documents.
	Signer string `json:"-"`
}

// Act carries out a request for someone with some roles.
func (s *Station) Act(ctx context.Context, caseID string, request Request, by string, roles []border.Role) error {
	if len(request.ID) > maxRequestID {
		return errLongRequestID
	}
	return s.commit(ctx, func(c *change) error {
		held, err := c.tx.Case(s.name, caseID)
		if err != nil {
			return err
		}
		if request.ID != "" {
			if fresh, err := c.tx.AddRequest(caseID, request.ID); err != nil || !fresh {
				return err
			}
		}
		desk := border.Desk{Name: by, Roles: roles, Now: c.at.In(s.zone)}
		if desk.Tariffs, err = s.tariffValues(c.tx); err != nil {
			return err
		}
		return c.act(held, request, desk)
	})
}

func (c *change) act(held *border.Case, request Request, desk border.Desk) (err error) {
	issued, before := len(held.Documents), standingOf(held)
	news := CaseNews{Event: "action", By: desk.Name, Name: request.Signer, Action: &request.Action}
	if news.Reopened, err = held.Do(request.Action, desk); err != nil {
		return err
	}
	if request.Transit != nil && request.Verb == "declare" {
		if err := record.TransitDetails.Set(c.tx, c.name, "", *request.Transit); err != nil {
			return err
		}
	}
	if err := c.saveCase(held, news, issued); err != nil {
		return err
	}
	c.note("border action", "case", held.ID, "train", held.Facts.Train, "action", request.Verb, "by", desk.Name)
	return c.tellOtherCases(held, before)
}

// Case returns where one stands, or record.ErrNotFound.
func (s *Station) Case(ctx context.Context, id string) (*border.View, error) {
	held, err := record.Read(ctx, s.db, func(tx *record.Tx) (*border.Case, error) { return tx.Case(s.name, id) })
	if err != nil {
		return nil, err
	}
	return held.View(), nil
}

// CaseOfTrain returns the ID of a train's case, which is empty if it has none.
func (s *Station) CaseOfTrain(ctx context.Context, trainID string) (string, error) {
	return record.Read(ctx, s.db, func(tx *record.Tx) (string, error) {
		file, err := s.trainFile(tx, trainID)
		if err != nil {
			return "", err
		}
		cases, err := tx.CasesOf(record.Subject{TrainID: trainID, ListID: file.Train.ListID()})
		if len(cases) == 0 || cases[0].State == border.StateCancelled {
			return "", err
		}
		return cases[0].ID, err
	})
}

// Caseless are the lists expected and the last day's trains that have no case, the latest train first.
type Caseless struct {
	Lists  []record.ListLine  `json:"lists"`
	Trains []record.TrainLine `json:"trains"`
}

// Caseless returns what an agent may still have to send to the border desks.
func (s *Station) Caseless(ctx context.Context) (Caseless, error) {
	board, err := s.Board(ctx)
	if err != nil {
		return Caseless{}, err
	}
	trains := slices.Concat(board.Review, board.Done)
	slices.SortFunc(trains, func(a, b record.TrainLine) int { return b.PassedAt.Compare(a.PassedAt) })
	return record.Read(ctx, s.db, func(tx *record.Tx) (found Caseless, failure error) {
		hasCase := func(about record.Subject) bool {
			cases, err := tx.CasesOf(about)
			failure = cmp.Or(failure, err)
			return len(cases) > 0 && cases[0].State != border.StateCancelled
		}
		found.Lists = slices.DeleteFunc(board.Expected, func(l record.ListLine) bool { return hasCase(record.Subject{ListID: l.ID}) })
		found.Trains = slices.DeleteFunc(trains, func(t record.TrainLine) bool {
			return s.now().Sub(t.PassedAt) > lateWaybills || hasCase(record.Subject{TrainID: t.ID, ListID: t.ListID})
		})
		return found, failure
	})
}

// Clearance is the border at a glance.
type Clearance struct {
	// Active has the trains on the clock by time left, then those expected, then those released with work to spare.
	Active []border.Summary `json:"active"`
	// Closed has those of the last day, the latest first.
	Closed []border.Summary `json:"closed"`
}

// Clearance returns the cases that are open and those lately closed.
func (s *Station) Clearance(ctx context.Context) (Clearance, error) {
	return record.Read(ctx, s.db, func(tx *record.Tx) (Clearance, error) {
		now := s.now()
		active, err := tx.ActiveCases(s.name)
		recent, recentErr := tx.CasesArrived(s.name, now.Add(-24*time.Hour), now.Add(time.Hour), boardLimit)
		group := func(s border.Summary) int {
			return slices.Index([]bool{!s.ReleasedAt.IsZero(), s.ArrivedAt.IsZero(), true}, true)
		}
		slices.SortStableFunc(active, func(a, b border.Summary) int {
			return cmp.Or(cmp.Compare(group(b), group(a)), cmp.Compare(a.Left(now), b.Left(now)))
		})
		recent = slices.DeleteFunc(recent, func(s border.Summary) bool { return s.State != border.StateClosed || s.HeldWagons > 0 })
		return Clearance{active, recent}, errors.Join(err, recentErr)
	})
}
