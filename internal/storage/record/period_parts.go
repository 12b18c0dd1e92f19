package record

import (
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/rail"
)

func (t *Tx) periodTimes(ids []string, trains map[string]*PeriodTrain) error {
	var rows []trainRow
	err := t.all(&rows, `
		SELECT t.id, t.first_wagon_at AS firstwagon, t.last_wagon_at AS lastwagon, t.read_at AS read, t.received_at AS received,
		       c.reconciled_at AS reconciled, coalesce(l.id, '') AS listid, l.received_at AS listreceived
		FROM trains t
		LEFT JOIN lists l ON l.id = t.list_id
		LEFT JOIN comparisons c ON c.train_id = t.id AND c.revision = t.revision
		WHERE t.id IN (?)`, ids)
	for _, row := range rows {
		summary := row.summary()
		trains[row.ID].Times, trains[row.ID].Steps = summary.Times, summary.Steps()
	}
	return err
}

// eachDocument runs a query for a train's id and a document.
func eachDocument[T any](t *Tx, query string, ids []string, use func(id string, value T)) error {
	var rows []struct {
		ID       string
		Document document[T]
	}
	err := t.all(&rows, query, ids)
	for _, row := range rows {
		use(row.ID, row.Document.value)
	}
	return err
}

func (t *Tx) periodEdits(ids []string, trains map[string]*PeriodTrain) error {
	return eachDocument(t, `SELECT train_id AS id, document FROM edits WHERE train_id IN (?) ORDER BY train_id, sequence`, ids,
		func(id string, edit review.Edit) { trains[id].Edits = append(trains[id].Edits, edit) })
}

func (t *Tx) periodReviews(ids []string, trains map[string]*PeriodTrain) error {
	return eachDocument(t, `SELECT train_id AS id, document FROM reviews WHERE train_id IN (?)`, ids,
		func(id string, r review.Review) { trains[id].Review = r })
}

// verdicts is a sighting without its candidates and times, which take most of the decoding.
type verdicts struct {
	Position int
	Status   rail.Status
	Number   rail.Number
	Views    []struct {
		Camera int
		Status rail.Status
		Number rail.Number
	}
}

func (t *Tx) periodSightings(ids []string, trains map[string]*PeriodTrain) error {
	return eachDocument(t, `
		SELECT train_id AS id, document FROM sightings JOIN trains ON trains.id = train_id
		WHERE train_id IN (?) AND position <= vehicle_count ORDER BY train_id, position`, ids,
		func(id string, v verdicts) {
			sighting := rail.Sighting{Position: v.Position, Reading: rail.Reading{Status: v.Status, Number: v.Number}}
			for _, view := range v.Views {
				sighting.Views = append(sighting.Views, rail.View{Camera: view.Camera, Reading: rail.Reading{Status: view.Status, Number: view.Number}})
			}
			trains[id].Sightings = append(trains[id].Sightings, sighting)
		})
}

func (t *Tx) periodPictures(ids []string, trains map[string]*PeriodTrain) (err error) {
	for i := 0; err == nil && i < len(ids); i++ {
		trains[ids[i]].Pictures, err = t.pictures(ids[i])
	}
	return err
}
