package search

import (
	"slices"
	"time"

	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// Hit is a train, or a wagon or container in one. It has either Train or, if no train has met that, List.
type Hit struct {
	Kind  Kind              `json:"kind" enum:"wagon,container,train"`
	At    time.Time         `json:"at" doc:"When the train passed, or the list came"`
	Train *record.TrainLine `json:"train,omitempty"`
	List  *record.ListLine  `json:"list,omitempty"`

	Number       rail.Number      `json:"number,omitempty" doc:"The wagon, or the one that carries the container"`
	Container    string           `json:"container,omitempty"`
	Basis        reconcile.Basis  `json:"basis,omitempty" enum:"read,confirmed,person,locomotive,listed,missing,walked,expected"`
	Vehicle      *review.Vehicle  `json:"vehicle,omitempty" doc:"The vehicle that it is, is on, or is listed in the place of"`
	ListPosition int              `json:"list_position,omitempty"`
	Findings     []review.Finding `json:"findings,omitempty"`
}

// Seen reports that Vehicle is the wagon itself, and not merely in its place.
func (h Hit) Seen() bool { return h.Vehicle != nil && h.Vehicle.Number == h.Number }

func (f Finder) hitsIn(tx *record.Tx, consist record.Consist, line record.TrainLine, patterns []record.Code) ([]Hit, error) {
	if consist.IsList() {
		stored, err := tx.List(f.station, consist.ID)
		whole := Hit{Kind: Train, At: stored.ReceivedAt, List: &stored.ListLine}
		return append(trainHit(whole, stored.Train, stored.Index, patterns), mentionHits(whole, record.ListMentions(stored.List), nil, patterns)...), err
	}
	whole := Hit{Kind: Train, At: line.PassedAt, Train: &line}
	hits := trainHit(whole, line.Train, line.Index, patterns)
	if !asksFor(patterns, Wagon) && !asksFor(patterns, Container) {
		return hits, nil
	}
	var list *rail.NaturalList
	if consist.ListID != "" && asksFor(patterns, Container) {
		stored, err := tx.List(f.station, consist.ListID)
		if err != nil {
			return nil, err
		}
		list = &stored.List
	}
	stored, err := tx.Review(consist.ID)
	return append(hits, mentionHits(whole, record.TrainMentions(stored.Review, list), stored.Findings, patterns)...), err
}

func asksFor(patterns []record.Code, kind Kind) bool {
	return slices.ContainsFunc(patterns, func(p record.Code) bool { return kindOfCode[p.Kind()] == kind })
}

func trainHit(whole Hit, train, index string, patterns []record.Code) []Hit {
	if len(patterns) == 0 || record.TrainCode.Of(train).Fits(patterns) || record.IndexCode.Of(index).Fits(patterns) {
		return []Hit{whole}
	}
	return nil
}

func mentionHits(whole Hit, mentions []record.Mention, findings []review.Finding, patterns []record.Code) (hits []Hit) {
	for _, m := range mentions {
		if !m.Code.Fits(patterns) {
			continue
		}
		hit := whole
		hit.Kind, hit.Number, hit.Basis, hit.ListPosition = kindOfCode[m.Code.Kind()], m.Wagon, m.Basis, m.ListPosition
		if hit.Kind == Container {
			hit.Container = m.Code.Text()
		}
		if m.Vehicle.Key != "" {
			hit.Vehicle = new(m.Vehicle)
		}
		for _, finding := range findings {
			if hit.Seen() && finding.Vehicle == m.Vehicle.Key || m.Wagon != "" && finding.Number == m.Wagon {
				hit.Findings = append(hit.Findings, finding)
			}
		}
		hits = append(hits, hit)
	}
	return hits
}
