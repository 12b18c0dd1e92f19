package trainview

import (
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
)

var (
	listed   = traintest.Wagons(1, 7)
	stranger = traintest.Wagons(77, 3)[2]
)

// fileOf has the fourth of seven wagons unread, but for what alter does to it.
func fileOf(t *testing.T, alter func(*rail.Sighting), changes ...review.Change) station.TrainFile {
	c := review.Case{Seen: traintest.Seen(listed), List: &rail.NaturalList{}}
	c.Seen[3].Reading = rail.Reading{Status: rail.Unread}
	alter(&c.Seen[3])
	file := station.TrainFile{List: c.List}
	for i, seen := range c.Seen {
		c.List.Wagons = append(c.List.Wagons, rail.ListedWagon{Position: i + 1, Number: listed[i]})
		file.Train.Vehicles = append(file.Train.Vehicles, record.Vehicle{Sighting: seen})
		file.Train.Pictures = append(file.Train.Pictures, record.Picture{Position: i + 1, Camera: 1, Shows: bus.ShowsVehicle, SHA256: "a", Path: "a"})
	}
	for _, change := range changes {
		change.Reason = "why"
		edit, err := c.Propose(change, "operator", time.Time{})
		if err != nil {
			t.Fatal(err)
		}
		c.Edits = append(c.Edits, edit)
	}
	file.Edits, file.Review.Review = c.Edits, c.Review()
	return file
}

func blank(*rail.Sighting) {}

func doubtful(guess rail.Number, candidates ...rail.Candidate) func(*rail.Sighting) {
	return func(s *rail.Sighting) {
		s.Reading = rail.Reading{Status: rail.Doubtful, Number: guess, Candidates: candidates}
	}
}

func TestOneKeyIsOfferedOnlyWhereNothingSpeaksAgainstTheNumber(t *testing.T) {
	onItsWay := fileOf(t, blank)
	onItsWay.Train.Pictures[3].Path = ""
	for name, c := range map[string]struct {
		file station.TrainFile
		want rail.Number
	}{
		"nothing read":        {fileOf(t, blank), listed[3]},
		"a few digits agree":  {fileOf(t, doubtful(listed[3][:3]+"?????")), listed[3]},
		"a faint rival":       {fileOf(t, doubtful("5???????", rail.Candidate{Number: stranger, Probability: 0.05})), listed[3]},
		"a strong rival":      {fileOf(t, doubtful("5???????", rail.Candidate{Number: stranger, Probability: 0.3})), ""},
		"another valid guess": {fileOf(t, doubtful(stranger)), ""},
		"digits contradict":   {fileOf(t, doubtful("988?????")), ""},
		"the tag differs":     {fileOf(t, func(s *rail.Sighting) { s.Measures = &rail.Measures{Tag: stranger} }), ""},
		"no picture yet":      {onItsWay, ""},
		"half of a split":     {fileOf(t, blank, review.Change{Action: review.Split, Vehicle: "4"}), ""},
	} {
		unread := 0
		for _, item := range New(c.file).Items {
			if item.NeedsNumber() {
				unread++
			}
			if item.NeedsNumber() && item.Proposal != c.want || !item.NeedsNumber() && item.Proposal != "" {
				t.Errorf("%s: %s proposes %q, want %q", name, item.ID, item.Proposal, c.want)
			}
		}
		if unread == 0 {
			t.Errorf("%s: no wagon is unread", name)
		}
	}
}

func TestCandidatesAreRankedAndSayWhereElseTheyAre(t *testing.T) {
	file := fileOf(t, doubtful("5???????", rail.Candidate{Number: stranger, Probability: 0.4}, rail.Candidate{Number: listed[0], Probability: 0.1}))
	got := New(file).Items[3].Candidates
	if len(got) != 3 || !got[0].Here || got[1].Number != stranger || got[1].Percent() != 40 || got[2].TakenAt != 1 {
		t.Errorf("%+v", got)
	}
}

func TestHistoryNamesWhatWasAcceptedAndWhatAnUndoWouldTake(t *testing.T) {
	number := review.Change{Action: review.SetNumber, Vehicle: "4", Number: stranger}
	accept := review.Change{Action: review.Accept, Findings: []string{fileOf(t, blank, number).Review.Findings[0].Key}}
	sheet := New(fileOf(t, blank, number, accept, review.Change{Action: review.Undo}))
	if told := sheet.History[1].Tell(words.English); told != "Accepted: Another wagon "+string(listed[3]) || !sheet.History[1].Undone || sheet.Undo.Sequence != 1 {
		t.Errorf("%q %+v", told, sheet.History)
	}
}
