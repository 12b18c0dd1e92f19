package chaos

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// clear is the operator's work: the unread number, then each difference, then closing.
func (r *run) clear(ctx context.Context, t *train) error {
	r.book.note(true, comparisonFact(t.id, t.listFile(), t.reversed, t.planted))
	page, err := r.awaitTrain(ctx, t, func(train record.Train) bool { return train.State == record.Reconciled })
	if unread := slices.Index(t.seen, ""); err == nil && unread >= 0 {
		page, err = r.edit(ctx, t, page, review.Change{Action: review.SetNumber, Vehicle: strconv.Itoa(unread + 1), Number: t.wagons[unread], Reason: "On the picture"})
	}
	for _, finding := range page.Review.Findings {
		if err == nil {
			page, err = r.edit(ctx, t, page, review.Change{Action: review.Accept, Findings: []string{finding.Key}, Reason: "Seen on the track"})
		}
	}
	if err == nil && len(t.planted) > 0 {
		_, err = r.edit(ctx, t, page, review.Change{Action: review.Close})
	}
	r.book.note(err == nil, reviewFact(t.id, review.Done, t.wagons))
	return err
}

// edit takes a conflict to mean that an earlier try came through unanswered, and looks to make sure.
func (r *run) edit(ctx context.Context, t *train, before trainPage, change review.Change) (after trainPage, err error) {
	body := struct {
		Version int `json:"version"`
		review.Change
	}{before.Review.Version, change}
	made := editFact(t.id, len(before.Edits)+1, change)
	err = r.book.send(func() error { return r.call(ctx, "POST /trains/"+t.id+"/edits", body, &after) }, made)
	if refusedWith(err, http.StatusConflict) && r.call(ctx, "GET /trains/"+t.id, nil, &after) == nil && len(after.Edits) > len(before.Edits) {
		return after, nil
	}
	return after, err
}

// waybillPage is what the API says of a waybill.
type waybillPage struct {
	Revision int
	Cases    []border.Summary
}

// cross is the work of the border's four desks, up to the train's release.
func (r *run) cross(ctx context.Context, t *train) (err error) {
	if len(t.waybills) == 0 {
		return nil
	}
	var page waybillPage
	for i, field := range []string{"consignee/name", "consignor/address"} {
		if page, err = r.correct(ctx, t.waybills[0].Key(), i+1, border.Amendment{Field: field, Value: "As on paper " + t.id}); err != nil {
			return err
		}
	}
	if len(page.Cases) != 1 {
		return fmt.Errorf("its waybill is in %d border cases", len(page.Cases))
	}
	for i, action := range t.decisions() {
		body := struct {
			RequestID string `json:"request_id"`
			border.Action
		}{strconv.Itoa(i), action}
		act := func() error { return r.call(ctx, "POST /border/cases/"+page.Cases[0].ID+"/actions", body, nil) }
		if err := r.book.send(act, decisionFact(t.id, i+1, action)); err != nil {
			return fmt.Errorf("%s: %w", action.Verb, err)
		}
	}
	r.book.note(true, caseFact(t.id, border.StateReleased))
	return nil
}

func (r *run) correct(ctx context.Context, key string, sequence int, amendment border.Amendment) (page waybillPage, err error) {
	if err := r.call(ctx, "GET /waybills/"+key, nil, &page); err != nil {
		return page, err
	}
	body := map[string]any{"revision": page.Revision, "amendments": []border.Amendment{amendment}, "reason": "As on paper"}
	err = r.book.send(func() error { return r.call(ctx, "POST /waybills/"+key+"/corrections", body, &page) },
		correctionFact(key, sequence, amendment.Field, amendment.Value))
	return page, err
}

// decisions include an act, which nothing but its request's ID keeps from being drawn up twice.
func (t *train) decisions() []border.Action {
	return []border.Action{
		{Verb: "notify"}, {Verb: "declare"}, {Verb: "draw_act", Wagons: t.wagons[:1], Reason: "A hatch is open"},
		{Verb: "issue_lists"}, {Verb: "hand_over"},
		{Verb: "hold", Wagons: t.wagons[:1], Reason: "To be searched"}, {Verb: "lift", Holds: []int{1}, Reason: "Nothing found"},
		{Verb: "finish_inspection"}, {Verb: "accept_wagons"}, {Verb: "release"}, {Verb: "release_train"},
	}
}
