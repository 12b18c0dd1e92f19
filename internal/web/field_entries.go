package web

import (
	"context"
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// maxEntrySize has room for the largest photo in base64.
const maxEntrySize = station.MaxPhotoSize/3*4 + 64<<10

func init() {
	register(func(s *Server) {
		operation(s, "POST /api/v1/field/entries", onTheTrack, "Record a wagon met or weighed, or take an entry back", s.addFieldEntry, upload(maxEntrySize))
	})
}

type fieldEntry struct {
	ID string `json:"id" doc:"Chosen by the sender; an entry sent again changes nothing"`
	record.Subject
	Kind      review.EntryKind `json:"kind" enum:"walk,weight,withdraw"`
	Number    rail.Number      `json:"number,omitempty"`
	GrossKg   int              `json:"gross_kg,omitempty"`
	Withdraws string           `json:"withdraws,omitempty"`
	Photo     []byte           `json:"photo,omitempty" doc:"A JPEG of up to 5 MB"`
	By        string           `json:"by,omitempty" doc:"The login of who made it; refused if someone else is signed in"`
	At        time.Time        `json:"at,omitempty" doc:"When it was made; by default, now"`
}

type fieldReceipt struct {
	ID    string `json:"id"`
	Added bool   `json:"added" doc:"False if the station had it already"`
}

func (s *Server) addFieldEntry(ctx context.Context, in *struct{ Body fieldEntry }) (fieldReceipt, error) {
	sent, user := in.Body, userOf(ctx)
	if err := checkAuthor(ctx, sent.By); err != nil {
		return fieldReceipt{}, err
	}
	if sent.Kind == review.EntryWithdraw {
		if err := s.checkWithdrawal(ctx, sent, user); err != nil {
			return fieldReceipt{}, err
		}
	}
	added, err := s.station.AddEntry(ctx, sent.Subject, review.Entry{
		ID: sent.ID, Kind: sent.Kind, Number: sent.Number, GrossKg: sent.GrossKg, Withdraws: sent.Withdraws, By: user.Login, At: sent.At,
	}, sent.Photo)
	return fieldReceipt{ID: sent.ID, Added: added}, err
}

// checkAuthor keeps what waited on a shared phone from being recorded under its next user's name.
func checkAuthor(ctx context.Context, by string) error {
	if by != "" && by != userOf(ctx).Login {
		return fault.New(fault.Forbidden, "only %s can send this entry, and someone else is signed in", by)
	}
	return nil
}

// checkWithdrawal lets field staff take back only their own entries, and operators anyone's.
func (s *Server) checkWithdrawal(ctx context.Context, sent fieldEntry, user access.User) error {
	if user.Can(access.Operator) {
		return nil
	}
	sheet, err := s.fieldSheet(ctx, sent.Subject)
	if slices.ContainsFunc(sheet.Entries, func(e review.Entry) bool { return e.ID == sent.Withdraws && e.By != user.Login }) {
		return fault.New(fault.Conflict, "only its author or an operator can take an entry back")
	}
	return err
}
