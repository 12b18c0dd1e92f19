package web

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"net/http"
	"slices"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/reconcile"
)

const listsPerPage = 50

func init() {
	register(func(s *Server) {
		s.nav(20, words.Key("Natural lists"), "/lists")
		s.page("/lists", office, s.listsPage)
		s.page("/lists/{id}", office, s.listPage)
		operation(s, "GET /api/v1/lists", office, "The natural lists, the latest first, 50 at a time", s.getLists)
		operation(s, "POST /api/v1/lists", only(access.Operator), "Add a file of natural lists", s.addLists, upload(reconcile.MaxFileSize))
		operation(s, "GET /api/v1/lists/{id}", office, "A natural list in full, with its versions and its walk", s.getList)
		operation(s, "POST /api/v1/lists/{id}/train", only(access.Operator), "Make a train from the walk of a list that no camera met", s.trainFromWalk)
	})
}

type listsInput struct {
	After string `query:"after" doc:"The last answer's next"`
}

type listsAnswer struct {
	Lists []listsLine `json:"lists"`
	Next  string      `json:"next,omitempty" doc:"Present when there are older lists"`
}

type listsLine struct {
	record.ListLine
	Walked int `json:"walked,omitempty" doc:"Wagons that a receiver has met, for a list in force that no train has"`
}

func (s *Server) getLists(ctx context.Context, in *listsInput) (listsAnswer, error) {
	return record.Read(ctx, s.station.Record(), func(tx *record.Tx) (answer listsAnswer, _ error) {
		lines, err := tx.Lists(s.station.Name(), in.After, listsPerPage+1)
		if len(lines) > listsPerPage {
			lines, answer.Next = lines[:listsPerPage], lines[listsPerPage-1].ID
		}
		for i := 0; err == nil && i < len(lines); i++ {
			var walk []review.Entry
			if lines[i].TrainID == "" && lines[i].SupersededBy == "" {
				walk, err = walkOfList(tx, lines[i].ID)
			}
			answer.Lists = append(answer.Lists, listsLine{lines[i], len(walk)})
		}
		return answer, err
	})
}

func walkOfList(tx *record.Tx, listID string) ([]review.Entry, error) {
	entries, err := tx.Entries(record.Subject{ListID: listID})
	return slices.DeleteFunc(review.Standing(entries), func(e review.Entry) bool { return e.Kind != review.EntryWalk }), err
}

func (s *Server) listsPage(r *http.Request) (page, error) {
	lists, listsErr := s.getLists(r.Context(), &listsInput{After: r.FormValue("after")})
	refused, refusedErr := s.refusedLists(r.Context(), refusalsOnPage)
	data := map[string]any{"Lists": lists.Lists, "Next": lists.Next, "Refused": refused, "MaxSize": reconcile.MaxFileSize}
	return page{Template: "lists", Title: languageOf(r.Context()).T("Natural lists"), Data: data, Live: true}, cmp.Or(listsErr, refusedErr)
}

type listInput struct {
	ID string `path:"id"`
}

type listAnswer struct {
	record.StoredList
	Versions []record.ListLine `json:"versions" doc:"All of them, with this one, the latest to arrive first"`
	Walk     []review.Entry    `json:"walk"`
}

func (s *Server) getList(ctx context.Context, in *listInput) (listAnswer, error) {
	return record.Read(ctx, s.station.Record(), func(tx *record.Tx) (answer listAnswer, err error) {
		if answer.StoredList, err = tx.List(s.station.Name(), in.ID); err != nil {
			return answer, err
		}
		newest, err := tx.NewestVersion(s.station.Name(), in.ID)
		if err != nil {
			return answer, err
		}
		if answer.Versions, err = tx.ListVersions(newest.ID); err != nil {
			return answer, err
		}
		answer.Walk, err = walkOfList(tx, newest.ID)
		return answer, err
	})
}

func (s *Server) listPage(r *http.Request) (page, error) {
	list, err := s.getList(r.Context(), &listInput{ID: r.PathValue("id")})
	title := languageOf(r.Context()).T("Natural list") + " " + cmp.Or(list.Train, list.Index)
	return page{Template: "list", Title: title, Data: list, Live: true}, err
}

type addListsInput struct {
	Name    string `query:"name" doc:"The file's name, for the record"`
	RawBody []byte
}

type addListsAnswer struct {
	Lists []bus.ListReceipt `json:"lists"`
}

func (s *Server) addLists(ctx context.Context, in *addListsInput) (addListsAnswer, error) {
	source := fmt.Sprintf("web:%s:%.200s", userOf(ctx).Login, printableName(in.Name))
	receipts, err := s.station.AddLists(ctx, source, bytes.Clone(in.RawBody))
	return addListsAnswer{Lists: receipts}, err
}

type walkedTrainRequest struct {
	Movement bus.Movement `json:"movement" enum:"arrival,departure"`
	Reason   string       `json:"reason"`
}

type walkedTrainInput struct {
	ID   string `path:"id"`
	Body walkedTrainRequest
}

type walkedTrainAnswer struct {
	TrainID string `json:"train_id"`
}

func (s *Server) trainFromWalk(ctx context.Context, in *walkedTrainInput) (walkedTrainAnswer, error) {
	id, err := s.station.TrainFromWalk(ctx, in.ID, in.Body.Movement, in.Body.Reason, userOf(ctx).Login)
	return walkedTrainAnswer{TrainID: id}, err
}
