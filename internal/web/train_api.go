package web

import (
	"context"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

func init() {
	register(func(s *Server) {
		operation(s, "GET /api/v1/trains/{id}", office, "A train: what the cameras saw, its list, its review and its edits", s.getTrainFile)
		operation(s, "POST /api/v1/trains/{id}/edits", only(access.Operator), "Correct, accept, close or undo", s.editTrain)
		operation(s, "GET /api/v1/trains/{id}/list-choices", office, "The lists that a train could be given, the best first", s.getListChoices)
	})
}

type trainFileInput struct {
	ID string `path:"id"`
}

type trainFileAnswer struct {
	Train   record.Train      `json:"train" doc:"What the cameras saw, and its comparison before any person's work"`
	List    *rail.NaturalList `json:"list,omitempty"`
	Review  record.Review     `json:"review"`
	Edits   []review.Edit     `json:"edits"`
	Entries []review.Entry    `json:"entries"`
}

// answerTrainFile leaves out the paths on the station's disk.
func answerTrainFile(file station.TrainFile, err error) (trainFileAnswer, error) {
	file.Train.ListOriginal = ""
	for i := range file.Train.Pictures {
		file.Train.Pictures[i].Path = ""
	}
	return trainFileAnswer(file), err
}

func (s *Server) getTrainFile(ctx context.Context, in *trainFileInput) (trainFileAnswer, error) {
	return answerTrainFile(s.station.TrainFile(ctx, in.ID))
}

type trainEdit struct {
	Version int `json:"version" doc:"That of the review which the user was looking at"`
	review.Change
}

type trainEditInput struct {
	ID   string `path:"id"`
	Body trainEdit
}

func (s *Server) editTrain(ctx context.Context, in *trainEditInput) (trainFileAnswer, error) {
	return answerTrainFile(s.station.Edit(ctx, in.ID, in.Body.Version, in.Body.Change, userOf(ctx).Login))
}

type listChoicesAnswer struct {
	Lists []station.ListChoice `json:"lists"`
}

func (s *Server) getListChoices(ctx context.Context, in *trainFileInput) (listChoicesAnswer, error) {
	choices, err := s.station.ListChoices(ctx, in.ID)
	return listChoicesAnswer{Lists: choices}, err
}
