package station

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/border/sheets"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// freeze makes, signs and stores the documents that an action has just issued.
func (c *change) freeze(view *border.View, issued []border.Document, signer string) error {
	if len(issued) == 0 {
		return nil
	}
	office, err := c.sheetOffice(c.tx, view)
	if err != nil {
		return err
	}
	office.Signer = signer
	for _, document := range issued {
		content, err := office.Issue(document)
		if err != nil {
			return fault.New(fault.Invalid, "%w", err)
		}
		text, err := json.Marshal(content)
		if err != nil {
			return err
		}
		if err := c.tx.AddDocument(view.ID, document.Serial, c.key.Sign(text)); err != nil {
			return err
		}
		if err := c.vouch(ledger.Document, fmt.Sprint(view.ID, "/", document.Serial), ledger.Digest(text), document.By, document); err != nil {
			return err
		}
	}
	return nil
}

func (s *Station) sheetOffice(tx *record.Tx, view *border.View) (office sheets.Office, err error) {
	office = sheets.Office{Station: s.title, Zone: s.zone, Carrier: s.border.Carrier, Neighbour: s.border.Neighbour, View: view}
	if office.Transit, err = s.transitDetails(tx); err != nil || view.Facts.TrainID == "" {
		return office, err
	}
	file, err := s.trainFile(tx, view.Facts.TrainID)
	office.Pictures = file.picturesOf
	return office, err
}

// picturesOf reads the cameras' pictures of a wagon. One that is not on disk is left out.
func (f TrainFile) picturesOf(number rail.Number) (pictures []sheets.Picture) {
	i := slices.IndexFunc(f.Review.Vehicles, func(v review.Vehicle) bool { return v.Number == number })
	for _, picture := range f.Train.Pictures {
		if i < 0 || !slices.Contains(f.Review.Vehicles[i].Sources, picture.Position) || picture.Shows == bus.ShowsPanorama {
			continue
		}
		if jpeg, err := os.ReadFile(picture.Path); err == nil {
			pictures = append(pictures, sheets.Picture{JPEG: jpeg, Camera: picture.Camera})
		}
	}
	return pictures
}

// Document returns an issued document, and the bytes and signature that prove it.
func (s *Station) Document(ctx context.Context, caseID string, serial int) (content sheets.Content, signed ledger.Signed, err error) {
	signed, err = record.Read(ctx, s.db, func(tx *record.Tx) (ledger.Signed, error) { return tx.Document(s.name, caseID, serial) })
	if err != nil {
		return content, signed, err
	}
	if err := s.PublicKey().Check(signed); err != nil {
		return content, signed, fault.New(fault.Conflict, "the document is not as it was signed: %w", err)
	}
	err = json.Unmarshal(signed.Content, &content)
	return content, signed, err
}

// Drafts returns what makes a case's documents as the record has them now, for reading before they are issued.
func (s *Station) Drafts(ctx context.Context, caseID string) (sheets.Office, error) {
	return record.Read(ctx, s.db, func(tx *record.Tx) (sheets.Office, error) {
		held, err := tx.Case(s.name, caseID)
		if err != nil {
			return sheets.Office{}, err
		}
		return s.sheetOffice(tx, held.View())
	})
}
