package web

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
)

func init() {
	register(func(s *Server) {
		operation(s, "GET /api/v1/border/cases", office, "The open cases by time left, or one desk's queue", s.getCases)
		operation(s, "POST /api/v1/border/cases", only(access.Agent), "Send a train or an expected list to the border desks", s.openCase)
		operation(s, "GET /api/v1/border/cases/{id}", office, "A case in full", s.getCase)
		operation(s, "GET /api/v1/border/cases/{id}/log", office, "What was done to a case, in order", s.getCaseLog)
		operation(s, "POST /api/v1/border/cases/{id}/actions", deskStaff, "Act on a case; out of role or out of turn is refused with the reason", s.actOnCase)
	})
}

type casesInput struct {
	Desk border.Role `query:"desk" enum:"agent,clerk,declarant,inspector" doc:"Only those on which this desk has work now"`
}

type casesAnswer struct {
	Cases []border.Summary `json:"cases"`
}

func (s *Server) getCases(ctx context.Context, in *casesInput) (casesAnswer, error) {
	clearance, err := s.station.Clearance(ctx)
	idle := func(c border.Summary) bool { return in.Desk != "" && !slices.Contains(c.Desks, in.Desk) }
	return casesAnswer{slices.DeleteFunc(clearance.Active, idle)}, err
}

type caseOpening struct {
	TrainID string        `json:"train_id,omitempty"`
	ListID  string        `json:"list_id,omitempty"`
	Regime  border.Regime `json:"regime" enum:"import,transit,export"`
}

func (s *Server) openCase(ctx context.Context, in *struct{ Body caseOpening }) (border.Summary, error) {
	id, err := s.station.OpenCase(ctx, record.Subject{TrainID: in.Body.TrainID, ListID: in.Body.ListID}, in.Body.Regime, userOf(ctx).Login)
	if err != nil {
		return border.Summary{}, err
	}
	return s.caseSummary(ctx, id)
}

func (s *Server) caseSummary(ctx context.Context, id string) (border.Summary, error) {
	found, err := s.station.Case(ctx, id)
	if err != nil {
		return border.Summary{}, err
	}
	return found.Summary(), nil
}

type caseInput struct {
	ID string `path:"id"`
}

func (s *Server) getCase(ctx context.Context, in *caseInput) (*border.View, error) {
	return s.station.Case(ctx, in.ID)
}

type caseAction struct {
	RequestID string `json:"request_id,omitempty" doc:"Any text of up to 64 characters. A repeat of it changes nothing"`
	border.Action
	Transit *transitDetails `json:"transit,omitempty" doc:"For declare. Left out, it is as given last"`
}

type caseActionInput struct {
	ID   string `path:"id"`
	Body caseAction
}

func (s *Server) actOnCase(ctx context.Context, in *caseActionInput) (summary border.Summary, err error) {
	user := userOf(ctx)
	request := station.Request{ID: in.Body.RequestID, Action: in.Body.Action, Signer: user.Name}
	if request.Transit, err = in.Body.Transit.declaration(); err != nil {
		return summary, err
	}
	var roles []border.Role
	for _, role := range user.Roles {
		roles = append(roles, border.Role(role))
	}
	if err := s.station.Act(ctx, in.ID, request, user.Login, roles); err != nil {
		return summary, err
	}
	return s.caseSummary(ctx, in.ID)
}

type caseLogEntry struct {
	Sequence int64     `json:"sequence" doc:"Its place in the station's whole log"`
	At       time.Time `json:"at"`
	station.CaseNews
}

type caseLog struct {
	Entries []caseLogEntry `json:"entries"`
}

func (s *Server) getCaseLog(ctx context.Context, in *caseInput) (caseLog, error) {
	return record.Read(ctx, s.station.Record(), func(tx *record.Tx) (log caseLog, _ error) {
		if _, err := tx.Case(s.station.Name(), in.ID); err != nil {
			return log, err
		}
		logged, err := tx.Logged(s.station.Name(), in.ID)
		for _, entry := range logged {
			line := caseLogEntry{Sequence: entry.Sequence, At: entry.At}
			if err := json.Unmarshal(entry.Detail, &line.CaseNews); err != nil {
				return log, err
			}
			log.Entries = append(log.Entries, line)
		}
		return log, err
	})
}
