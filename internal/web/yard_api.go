package web

import (
	"context"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/yard"
)

// shunters record moves. Everything else in the yard is the operator's to change.
var shunters = only(access.Operator, access.Field)

const latestDepartures = 20

func init() {
	register(func(s *Server) {
		operators := only(access.Operator)
		operation(s, "GET /api/v1/yard", signedIn, "The tracks with their wagons and forecasts, and the trains that feed them", s.getYard)
		operation(s, "GET /api/v1/yard/plan", signedIn, "The formation plan", s.getFormationPlan)
		operation(s, "PUT /api/v1/yard/plan", operators, "Replace the formation plan", s.setFormationPlan)
		operation(s, "GET /api/v1/yard/trains/{id}", signedIn, "An arrived train's sorting sheet", s.getSortingSheet)
		operation(s, "POST /api/v1/yard/trains/{id}", operators, "Say how the yard is to take a confirmed train", s.handleTrain)
		operation(s, "POST /api/v1/yard/moves", shunters, "Record a cut or another move", s.moveWagons)
		operation(s, "POST /api/v1/yard/amendments", operators, "Give wagons a track on their sheet, or new particulars", s.amendWagons)
		operation(s, "POST /api/v1/yard/finds", operators, "Book in a wagon that no camera saw come", s.addFoundWagon)
		operation(s, "POST /api/v1/yard/write-offs", operators, "Take off the books wagons that no camera saw go", s.writeOffWagons)
		operation(s, "POST /api/v1/yard/approaching/{id}", operators, "Say when a list's train will come", s.expectList)
		operation(s, "GET /api/v1/yard/departures", signedIn, "The trains formed here that wait, and the latest others", s.getDepartures)
		operation(s, "POST /api/v1/yard/departures", operators, "Make a departure list from a track", s.makeDeparture)
		operation(s, "GET /api/v1/yard/departures/{id}", signedIn, "A train formed here, by its ID or its list's", s.getDeparture)
		operation(s, "POST /api/v1/yard/departures/{id}/list", operators, "Make a departure list again", s.remakeDeparture)
		operation(s, "POST /api/v1/yard/departures/{id}/withdrawal", operators, "Withdraw a departure list", s.withdrawDeparture)
	})
}

// sent is an input that is only a body, and sentTo one about the thing that the path names.
type (
	sent[T any]   struct{ Body T }
	sentTo[T any] struct {
		ID   string `path:"id"`
		Body T
	}
)

func (s *Server) getYard(ctx context.Context, _ *none) (stock.Overview, error) {
	return s.station.Yard(ctx)
}

func (s *Server) getFormationPlan(ctx context.Context, _ *none) (stock.Plan, error) {
	return s.station.FormationPlan(ctx)
}

type planChange struct {
	Version int `json:"version" doc:"That of the plan which the user was looking at; 0 if there was none"`
	yard.Plan
	// So that a plan can be sent back as it was fetched.
	By string    `json:"by,omitempty" doc:"Ignored"`
	At time.Time `json:"at,omitzero" doc:"Ignored"`
}

func (s *Server) setFormationPlan(ctx context.Context, in *sent[planChange]) (stock.Plan, error) {
	return s.station.SetFormationPlan(ctx, in.Body.Plan, in.Body.Version, userOf(ctx).Login)
}

func (s *Server) getSortingSheet(ctx context.Context, in *trainFileInput) (stock.Sheet, error) {
	return s.station.SortingSheet(ctx, in.ID)
}

func (s *Server) handleTrain(ctx context.Context, in *sentTo[stock.Handling]) (none, error) {
	return none{}, s.station.HandleTrain(ctx, in.ID, in.Body, userOf(ctx).Login)
}

type signedMove struct {
	stock.Move
	By string `json:"by,omitempty" doc:"The login of who made it; refused if someone else is signed in"`
}

// moveReceipt lets a phone tell the station's answer from a gateway's.
type moveReceipt struct {
	RequestID string `json:"request_id,omitempty"`
}

func (s *Server) moveWagons(ctx context.Context, in *sent[signedMove]) (moveReceipt, error) {
	if err := checkAuthor(ctx, in.Body.By); err != nil {
		return moveReceipt{}, err
	}
	return moveReceipt{in.Body.RequestID}, s.station.MoveWagons(ctx, in.Body.Move, userOf(ctx).Login)
}

func (s *Server) amendWagons(ctx context.Context, in *sent[stock.Amendment]) (none, error) {
	return none{}, s.station.AmendWagons(ctx, in.Body, userOf(ctx).Login)
}

func (s *Server) addFoundWagon(ctx context.Context, in *sent[stock.Find]) (none, error) {
	return none{}, s.station.AddFoundWagon(ctx, in.Body, userOf(ctx).Login)
}

func (s *Server) writeOffWagons(ctx context.Context, in *sent[stock.WriteOff]) (none, error) {
	return none{}, s.station.WriteOffWagons(ctx, in.Body, userOf(ctx).Login)
}

type expectation struct {
	At time.Time `json:"at,omitzero" doc:"Left out, the station estimates it"`
}

func (s *Server) expectList(ctx context.Context, in *sentTo[expectation]) (none, error) {
	return none{}, s.station.ExpectList(ctx, in.ID, in.Body.At, userOf(ctx).Login)
}

type departuresAnswer struct {
	Departures []station.Departure `json:"departures"`
}

func (s *Server) getDepartures(ctx context.Context, _ *none) (departuresAnswer, error) {
	departures, err := s.station.Departures(ctx, latestDepartures)
	return departuresAnswer{departures}, err
}

func (s *Server) getDeparture(ctx context.Context, in *trainFileInput) (station.Departure, error) {
	return s.station.Departure(ctx, in.ID)
}

func (s *Server) makeDeparture(ctx context.Context, in *sent[stock.Order]) (station.Departure, error) {
	id, err := s.station.MakeDeparture(ctx, in.Body, userOf(ctx).Login)
	if err != nil {
		return station.Departure{}, err
	}
	return s.station.Departure(ctx, id)
}

type newComposition struct {
	Version int `json:"version" doc:"That of the list which the user was looking at"`
	stock.Composition
}

func (s *Server) remakeDeparture(ctx context.Context, in *sentTo[newComposition]) (station.Departure, error) {
	if err := s.station.RemakeDeparture(ctx, in.ID, in.Body.Version, in.Body.Composition, userOf(ctx).Login); err != nil {
		return station.Departure{}, err
	}
	return s.station.Departure(ctx, in.ID)
}

type withdrawal struct {
	Reason string `json:"reason"`
}

func (s *Server) withdrawDeparture(ctx context.Context, in *sentTo[withdrawal]) (none, error) {
	return none{}, s.station.WithdrawDeparture(ctx, in.ID, in.Body.Reason, userOf(ctx).Login)
}
