package chaos

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// fact is one thing that a record can hold. What was sent and what is stored are both
// put as facts, each with its place in its order, so that checking is only counting.
type fact struct{ sort, text string }

func newFact(sort string, parts ...any) fact {
	return fact{sort, strings.TrimSpace(fmt.Sprintln(parts...))}
}

func vehicleFact(trainID string, place int, vehicle rail.Sighting) fact {
	return newFact("vehicle", trainID, "place", place, "position", vehicle.Position, vehicle.Status, vehicle.Number)
}

func pictureFact(trainID string, position int, shows bus.Shows, jpeg []byte) fact {
	return newFact("picture", trainID, "position", position, shows, digest(jpeg))
}

func passageFact(trainID, post string, vehicles int) fact {
	return newFact("passage", trainID, "from", post, "with", vehicles, "vehicles")
}

func listFact(file []byte, wagons []rail.Number) fact {
	return newFact("list", "file", digest(file), "of", len(wagons), "wagons", digest(fmt.Append(nil, wagons)))
}

func comparisonFact(trainID string, listFile []byte, reversed bool, discrepancies []reconcile.Discrepancy) fact {
	var found []string
	for _, discrepancy := range discrepancies {
		found = append(found, fmt.Sprint(discrepancy.Kind, ":", discrepancy.Number))
	}
	slices.Sort(found)
	return newFact("comparison", trainID, "with file", digest(listFile), "reversed", reversed, found)
}

func editFact(trainID string, sequence int, change review.Change) fact {
	return newFact("edit", trainID, sequence, change.Action, change.Vehicle, change.Number, change.Findings, change.Reason)
}

func reviewFact(trainID string, state review.State, wagons []rail.Number) fact {
	return newFact("review", trainID, state, digest(fmt.Append(nil, wagons)))
}

func waybillFact(key string, version int, file []byte) fact {
	return newFact("waybill", key, "version", version, "file", digest(file))
}

func correctionFact(key string, sequence int, field, value string) fact {
	return newFact("correction", key, sequence, field, value)
}

func caseFact(trainID string, state border.State) fact { return newFact("case", trainID, state) }

func decisionFact(trainID string, sequence int, action border.Action) fact {
	return newFact("decision", trainID, sequence, action.Verb, action.Wagons, action.Holds, action.Reason)
}

func refusalFact(subject string, data []byte) fact { return newFact("refusal", subject, digest(data)) }

func eventFact(id string) fact { return newFact("event", id) }

func digest(data []byte) string { return bus.Digest(data)[:24] }

// book is the clients' memory of what they sent, and whether it was acknowledged.
type book struct {
	mutex        sync.Mutex
	acknowledged map[fact]bool
}

func (b *book) note(acknowledged bool, facts ...fact) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.acknowledged == nil {
		b.acknowledged = map[fact]bool{}
	}
	for _, f := range facts {
		b.acknowledged[f] = b.acknowledged[f] || acknowledged
	}
}

// send notes facts before and after the attempt that should make them true.
func (b *book) send(attempt func() error, facts ...fact) error {
	b.note(false, facts...)
	err := attempt()
	b.note(err == nil, facts...)
	return err
}

// Tally counts one sort of fact.
type Tally struct{ Sent, Acknowledged, Stored int }

// judge wants what was acknowledged exactly once, the rest of what was sent at most once, and nothing else.
func (b *book) judge(stored []fact) (tallies map[string]Tally, problems []string) {
	counts := map[fact]int{}
	for _, f := range stored {
		counts[f]++
	}
	all := maps.Clone(counts)
	for f := range b.acknowledged {
		all[f] = counts[f]
	}
	tallies = map[string]Tally{}
	for f, count := range all {
		acknowledged, sent := b.acknowledged[f]
		tally, verdict := tallies[f.sort], ""
		if tally.Stored += count; sent {
			tally.Sent++
		}
		if acknowledged {
			tally.Acknowledged++
		}
		switch tallies[f.sort] = tally; {
		case !sent:
			verdict = "never sent"
		case count > 1:
			verdict = "doubled"
		case count == 0 && acknowledged:
			verdict = "lost"
		default:
			continue
		}
		problems = append(problems, fmt.Sprintf("%s: %s %s", verdict, f.sort, f.text))
	}
	slices.Sort(problems)
	return tallies, problems
}
