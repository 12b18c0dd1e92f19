package metrics

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/goccy/go-yaml"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/pins"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

// everyMetric returns the labels of each metric of a station that has a little of everything.
func everyMetric(t *testing.T) map[string][]string {
	now, intake := time.Now(), NewIntake()
	vehicle := rail.Sighting{Views: []rail.View{{Camera: 1}}}
	intake.Answered("north", bus.Event{Kind: bus.KindVehicle, Vehicle: &vehicle}, bus.Stored, time.Second)
	cleared := border.Summary{Regime: border.Import, ArrivedAt: now.Add(-time.Hour), ReleasedAt: now}
	families, err := Gather("main", intake, State{
		Now: now, Posts: []Post{{Name: "north"}}, Queue: &Queue{}, Disk: &Disk{},
		Record: &Record{Alarms: []record.Alarm{{Post: "north"}}, Cleared: []border.Summary{cleared}},
	}).Gather()
	if err != nil {
		t.Fatal(err)
	}
	labels := map[string][]string{}
	for _, family := range families {
		for _, label := range family.GetMetric()[0].GetLabel() {
			if name := family.GetName(); strings.HasPrefix(name, prefix) {
				labels[name] = append(labels[name], label.GetName())
			}
		}
	}
	return labels
}

var (
	metricName = regexp.MustCompile(prefix + `\w+`)
	labelUse   = regexp.MustCompile(`\$labels\.(\w+)|by \(([^)]+)\)|\{(\w+)!?=`)
)

func TestAlertsNameOnlyMetricsAndLabelsThatExist(t *testing.T) {
	var file struct {
		Groups []struct {
			Rules []struct {
				Alert, Expr string
				Annotations struct{ Summary string }
			}
		}
	}
	text, err := os.ReadFile("../../configs/alerts.yaml")
	if err != nil || yaml.Unmarshal(text, &file) != nil || len(file.Groups) == 0 || len(file.Groups[0].Rules) == 0 {
		t.Fatalf("no rules: %v", err)
	}
	known := everyMetric(t)
	for _, rule := range file.Groups[0].Rules {
		labels := []string{"job", "instance"}
		for _, name := range metricName.FindAllString(rule.Expr, -1) {
			if labels = append(labels, known[name]...); known[name] == nil {
				t.Errorf("%s: no metric %s", rule.Alert, name)
			}
		}
		if len(labels) == 2 {
			t.Errorf("%s names no metric", rule.Alert)
		}
		for _, use := range labelUse.FindAllStringSubmatch(rule.Expr+rule.Annotations.Summary, -1) {
			for label := range strings.SplitSeq(use[1]+use[2]+use[3], ", ") {
				if !slices.Contains(labels, label) {
					t.Errorf("%s: no label %s", rule.Alert, label)
				}
			}
		}
	}
}

func TestPinnedMetricsAreInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/operations.md")
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for name, labels := range everyMetric(t) {
		if !strings.Contains(string(manual), "`"+strings.TrimPrefix(name, prefix)+"`") {
			t.Errorf("the manual lacks %s", name)
		}
		for _, label := range labels {
			lines = append(lines, name+" "+label)
		}
	}
	pins.Check(t, "metrics", lines)
}

func TestSendersCannotMakeSeriesWithoutEnd(t *testing.T) {
	intake := NewIntake()
	intake.Answered("\xff", bus.Event{}, bus.Refused, 0)
	for i := range 2 * maxPlaces {
		intake.Answered(fmt.Sprint("post-", i), bus.Event{}, bus.Refused, 0)
	}
	families, err := Gather("main", intake, State{}).Gather()
	if err != nil {
		t.Fatal(err)
	}
	series := 0
	for _, family := range families {
		if family.GetName() == prefix+"events_total" {
			series = len(family.GetMetric())
		}
	}
	if series != maxPlaces+1 {
		t.Errorf("%d series", series)
	}
}
