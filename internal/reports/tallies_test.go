package reports

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/traintest"
	"github.com/wagongate/wagongate/rail"
)

// busyDay has a train closed by an operator and one that agreed in the day shift, and one left open at night.
func (r *rig) busyDay() {
	r.settle(r.troubledTrain())
	r.wait(time.Hour)
	r.list(2, traintest.Wagons(2, 5))
	r.pass(bus.Departure, seenTwice(traintest.Wagons(2, 5)...))
	r.wait(11 * time.Hour)
	r.pass(bus.Arrival, seenTwice(stranger, ""))
	r.wait(time.Minute)
}

func TestSummaryCountsTrainsDiscrepanciesAndWhoClosedWhat(t *testing.T) {
	r := newRig(t)
	r.busyDay()
	shift := r.ofPeriod(Summary, r.period("", "", "2026-03-02T12:00"))
	wantLines(t, shift, "Summary of the shift · 2026-03-02 08:00 – 2026-03-02 20:00")
	wantLines(t, shift, "Arrival,1,7,0,1,0,0", "Departure,1,5,1,0,0,0", "In all,2,12,1,1,0,0")
	wantLines(t, shift, "Another wagon in its place,1,1,0", "Wagon not in the train,1,1,0", "In all,2,2,0")
	wantLines(t, shift, "Number given,1", "In all,1")
	wantLines(t, shift, "operator,1,7,1,0", "senior,0,0,0,2")
	wantLines(t, shift, "2026-03-02 09:59,2001,3500-001-3700,north / 1,Arrival,7,2,Closed by: operator,2026-03-02 10:06",
		"2026-03-02 11:05,2002,3500-002-3700,north / 1,Departure,5,0,Agreed with its list,2026-03-02 11:06", "")

	day := r.ofPeriod(Summary, r.period("2026-03-02", "2026-03-03", ""))
	wantLines(t, day, "The period is not over · Summary of the period · 2026-03-02 00:00 – 2026-03-04 00:00")
	wantLines(t, day, "2026-03-02 00:00,0,0,0,0,0,0,0", "2026-03-02 08:00,2,12,1,7,1,5,2", "2026-03-02 20:00,1,2,1,2,0,0,1", "In all,3,14,2,9,1,5,3")
	wantLines(t, day, "Number not settled,1,0,1")

	year := r.ofPeriod(Summary, r.period("2025-04-01", "2026-03-31", ""))
	wantLines(t, year, "2026-03-01 00:00,0,0,0,0,0,0,0", "2026-03-02 00:00,3,14,2,9,1,5,3")
	wantLines(t, year, "Trains are listed one by one for a period of up to 31 days.")
	wantLines(t, r.ofPeriod(Summary, r.period("2026-03-01", "2026-03-01", "")), "No train passed in this period.")
}

func TestTimesIncludeTheOperatorsWaitAndWork(t *testing.T) {
	r := newRig(t)
	r.busyDay()
	document := r.ofPeriod(Times, r.period("2026-03-02", "2026-03-02", ""))
	wantLines(t, document, "Waiting for the natural list,0")
	wantLines(t, document, "Waiting for an operator,1,minutes,5.00,5.00,5.00,2001,2026-03-02 09:59",
		"The operator's work,1,seconds,60.00,60.00,60.00,2001,2026-03-02 09:59",
		"Last wagon to train done,2,minutes,3.03,6.03,6.03,2001,2026-03-02 09:59")
}

func TestTimesGiveMedianPercentileAndWorstWithoutThoseOfAFastClock(t *testing.T) {
	report := newTimes(defaultMaker(t, morning))
	for _, seconds := range []int{7, 100, 3, 1, -40, 9, 5, 2, 8, 6, 4} {
		report.add(record.PeriodTrain{
			TrainLine: record.TrainLine{Train: fmt.Sprint(seconds), PassedAt: morning},
			Steps:     []record.Step{{Name: "delivery", Took: time.Duration(seconds) * time.Second}},
		})
	}
	wantLines(t, report.document(), "Delivery to the station,10,seconds,5.50,9.00,100.00,100,2026-03-02 10:00")
	wantLines(t, report.document(), "Measurements left out because a post's clock was ahead of the station's: 1.")
}

// misreadTrain has, for wagons 1 to 8: a good reading; one wrong from camera 2 only; one wrong from both;
// a doubtful one; two taken for one; one that camera 2 did not count; and one taken for two.
func (r *rig) misreadTrain() string {
	r.list(1, wagons)
	seen := seenTwice(wagons[0], wagons[1], stranger, wagons[3], wagons[4], wagons[6], wagons[7], "")
	seen[1].Views[1].Number = stranger
	seen[3].Status, seen[3].Views[0].Status, seen[3].Views[1].Reading = rail.Doubtful, rail.Doubtful, rail.Reading{Status: rail.Unread}
	seen[5].Views = seen[5].Views[:1]
	id := r.pass(bus.Arrival, seen)
	r.edit(id, "operator", review.Change{Action: review.Split, Vehicle: "5"}, setNumber("5", wagons[4]), setNumber("e1", wagons[5]),
		setNumber("3", wagons[2]), setNumber("4", wagons[3]), review.Change{Action: review.Merge, Vehicle: "7"})
	return id
}

func TestAccuracyJudgesEachCameraByDayAndNightInDoneTrainsOnly(t *testing.T) {
	r := newRig(t)
	id, day := r.misreadTrain(), r.period("2026-03-02", "2026-03-02", "")
	wantLines(t, r.ofPeriod(Accuracy, day), "No train of this period is done.")

	r.edit(id, "operator", closing)
	r.wait(9*time.Hour + time.Minute)
	r.list(2, traintest.Wagons(2, 2))
	r.pass(bus.Departure, seenTwice(traintest.Wagons(2, 2)...))
	document := r.ofPeriod(Accuracy, day)
	wantLines(t, document,
		"north / 1,all together,by day,8,5,1,1,1,0,62.50,12.50", "north / 1,all together,by night,2,2,0,0,0,0,100.00,0.00",
		"north / 1,camera 1,by day,8,5,1,1,1,0,62.50,12.50", "north / 1,camera 1,by night,2,2,0,0,0,0,100.00,0.00",
		"north / 1,camera 2,by day,8,3,2,0,2,1,37.50,25.00", "north / 1,camera 2,by night,2,2,0,0,0,0,100.00,0.00",
		"In all,all together,,10,7,1,1,1,0,70.00,10.00")
	wantLines(t, document, `"north / 1, by day",1,8,1,1,0,0`, `"north / 1, by night",1,2,0,0,0,0`)
	wantLines(t, document, fmt.Sprintf("2026-03-02 09:59,2001,2,north / 1,camera 2,%s,%s", stranger, wagons[1]))
	wantLines(t, document, `"Day is from 07:00 to 19:00 by the station's clock, whatever the light was."`)
}

func TestPictureSetLabelsWhatPeopleGaveAndNothingAmbiguous(t *testing.T) {
	r := newRig(t)
	id := r.misreadTrain()
	r.edit(id, "operator", setNumber("1", wagons[0]), review.Change{Action: review.Undo})
	must(t, os.Remove(closestPicture(r.file(id).Train.Pictures, 4, 1)))
	var file bytes.Buffer
	must(t, r.maker().WritePictureSet(t.Context(), &file, r.period("", "", "")))
	archive, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	must(t, err)
	labels, err := fs.ReadFile(archive, "labels.csv")
	must(t, err)
	rows, err := csv.NewReader(bytes.NewReader(labels)).ReadAll()
	must(t, err)

	var got []string
	for _, row := range rows[1:] {
		got = append(got, strings.Join(row[1:6], " "))
		picture, err := fs.ReadFile(archive, row[0])
		must(t, err)
		if row[5] == "number" && !bytes.Equal(picture, lettered(row[2])) {
			t.Errorf("%s is not the crop of %s", row[0], row[2])
		}
	}
	corrected := fmt.Sprintf("%s %s person_corrected read ", wagons[2], stranger)
	want := []string{
		corrected + "vehicle", corrected + "number", corrected + "vehicle", corrected + "number",
		fmt.Sprintf("%s %[1]s person_confirmed doubtful vehicle", wagons[3]), fmt.Sprintf("%s  person_supplied unread vehicle", wagons[3]),
	}
	if !slices.Equal(got, want) || len(archive.File) != len(rows) {
		t.Errorf("%d files, labelled\n%s\nwant\n%s", len(archive.File), strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}
