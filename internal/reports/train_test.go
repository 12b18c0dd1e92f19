package reports

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/paper/papertest"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

var (
	wagons   = traintest.Wagons(1, 8)
	stranger = traintest.Wagons(9, 1)[0]
)

// troubledTrain has its second wagon unread, a stranger for its fourth, and lacks its seventh.
func (r *rig) troubledTrain() string {
	r.list(1, wagons)
	return r.pass(bus.Arrival, seenTwice(wagons[0], "", wagons[2], stranger, wagons[4], wagons[5], wagons[7]))
}

func (r *rig) settle(id string) {
	r.wait(5 * time.Minute)
	r.edit(id, "operator", setNumber("2", wagons[1]), review.Change{Action: review.Remove, Vehicle: "1"}, review.Change{Action: review.Undo})
	r.wait(time.Minute)
	r.acceptAll(id, "senior", "відчеплено в Ковелі")
	r.edit(id, "operator", closing)
}

func TestDiscrepancyListSaysWhoAcceptedWhatAndShowsTheCamerasOriginal(t *testing.T) {
	r := newRig(t)
	id := r.troubledTrain()
	draft := r.ofTrain(Discrepancies, id)
	wantLines(t, draft, "DRAFT · Discrepancy list · Train 2001 · 3500-001-3700")
	wantLines(t, draft, fmt.Sprintf("Number not settled,2,2,%s,,no number was read,not accepted", wagons[1]))

	r.settle(id)
	document := r.ofTrain(Discrepancies, id)
	wantLines(t, document, "Discrepancy list · Train 2001 · 3500-001-3700")
	wantLines(t, document, fmt.Sprintf("Wagon not in the train,,7,%s,,listed but not seen,senior,2026-03-02 10:06,відчеплено в Ковелі", wagons[6]))
	wantLines(t, document, fmt.Sprintf("Number given,2,no number read,%s,operator,2026-03-02 10:05,checked", wagons[1]), "")
	pictures := document.Sections[3].Pictures
	if len(pictures) != 4 || !bytes.Equal(pictures[0].JPEG, lettered("wagon ")) || !bytes.Equal(pictures[3].JPEG, lettered(string(stranger))) {
		t.Errorf("%d pictures, want the unread vehicle and the stranger's number from both sides", len(pictures))
	}

	maker, file := r.maker(), r.file(id)
	maker.Lang = words.Ukrainian
	must(t, os.Remove(closestPicture(file.Train.Pictures, 2, 1)))
	document, err := maker.OfTrain(Discrepancies, file)
	must(t, err)
	papertest.Contains(t, papertest.PDFText(t, render(t, document, paper.PDF)),
		"Список неузгодженості", "Ковелі", "02.03.2026 10:06", "камера 2: "+string(stranger), "Знімок неможливо показати")
}

func TestCorrectedListIsADraftWithNoMessageUntilEveryWagonHasANumber(t *testing.T) {
	r := newRig(t)
	id := r.troubledTrain()
	if _, err := r.maker().Message(r.file(id)); fault.CodeOf(err) != fault.Conflict || !strings.Contains(err.Error(), "wagon 2 ") {
		t.Errorf("got %v, want a refusal naming wagon 2", err)
	}
	papertest.Contains(t, papertest.PDFText(t, render(t, r.ofTrain(NaturalList, id), paper.PDF)), "DRAFT")
	wantLines(t, r.ofTrain(NaturalList, id), "2,????????")

	r.settle(id)
	message, err := r.maker().Message(r.file(id))
	must(t, err)
	lists, err := reconcile.ReadLists(message)
	must(t, err)
	var got []rail.Number
	for _, wagon := range lists[0].Wagons {
		got = append(got, wagon.Number)
	}
	if want := []rail.Number{wagons[0], wagons[1], wagons[2], stranger, wagons[4], wagons[5], wagons[7]}; !slices.Equal(got, want) {
		t.Errorf("the message has %v, want %v", got, want)
	}
	sheet := r.ofTrain(NaturalList, id)
	if sheet.Stamp != "" {
		t.Errorf("a closed train's sheet is stamped %q", sheet.Stamp)
	}
	wantLines(t, sheet, fmt.Sprintf("3,%s,1,60,37000,16113,8196,0 0 0,,,00000,24", wagons[2]), fmt.Sprintf("4,%s,,,,,,,,,,,was not listed", stranger))
	wantLines(t, sheet, "Wagons in the train,7", "Loaded wagons,6", "Empty wagons,0", "Load not known,1", `"Net mass, t"`, `"Tare, t"`, `"Gross mass, t"`)
}

func TestSheetOfATrainThatAgreesAddsUp(t *testing.T) {
	r := newRig(t)
	r.list(1, wagons)
	id := r.pass(bus.Arrival, seenTwice(wagons...))
	wantLines(t, r.ofTrain(NaturalList, id), `"Net mass, t",480`, `"Tare, t",192`, `"Gross mass, t",672`, "Conventional length,8")
	wantLines(t, r.ofTrain(Discrepancies, id), "The train agrees with its natural list.")
}

func TestSheetDoesNotCallWagonsEmptyWhenTheListHasNoLoads(t *testing.T) {
	r := newRig(t)
	_, err := r.AddLists(t.Context(), "test", fmt.Appendf(nil, "Номер вагона\n%s\n%s\n%s\n", wagons[0], wagons[1], wagons[2]))
	must(t, err)
	sheet := r.ofTrain(NaturalList, r.pass(bus.Arrival, seenTwice(wagons[:3]...)))
	wantLines(t, sheet, "Outcome,Agreed with its list")
	wantLines(t, sheet, "Empty wagons,0", "Load not known,3", `"Net mass, t"`)
}

func TestATrainClosedWithNoListGivesAMessageDatedByItsPassing(t *testing.T) {
	r := newRig(t)
	id := r.pass(bus.Departure, seenTwice(wagons[:2]...))
	r.edit(id, "operator", review.Change{Action: review.Close, Train: "3402", Index: "3500-007-3700"})
	message, err := r.maker().Message(r.file(id))
	if err != nil || !bytes.Contains(message, []byte(" 3402 3500 007 3700 1 02 03 09 59 ")) {
		t.Errorf("%v: %s", err, message)
	}
	wantLines(t, r.ofTrain(Discrepancies, id), "The train has not been compared with a natural list.")
}
