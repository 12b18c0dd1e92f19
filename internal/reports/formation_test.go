package reports

import (
	"reflect"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/yard"
)

func TestAnExportedPlanIsReadBackTheSame(t *testing.T) {
	one := func(code string) []yard.Range { return []yard.Range{{From: code, To: code}} }
	awkward := yard.Plan{
		Station: "01234", Administration: "07",
		Tracks: []yard.Track{{Name: "The long spare track"}, {Name: "01", Capacity: 60.125}, {Name: "1.0"}, {Name: "-"}, {Name: "'2"}},
		Destinations: []yard.Destination{
			{Name: `=SUM(A1); -"x", @y`, Code: "3700", Kind: yard.Export, Track: "1.0", Ranges: one("4101"), Norm: yard.Norm{Length: 57.5, Tonnes: 450.125}},
			{Name: "Схід", Code: "373502", Kind: yard.Domestic, Track: "01", Ranges: []yard.Range{{From: "00000", To: "09999"}, {From: "3700", To: "379999"}}},
			{Name: "Схід", Kind: yard.Domestic, Track: "-", Ranges: one("01234")},
			{Name: "Mill", Kind: yard.Local, Track: "'2", Ranges: []yard.Range{}, DeliveryMinutes: 7.5},
		},
	}
	for _, lang := range []words.Language{words.English, words.Ukrainian} {
		maker := Maker{Settings: config.Station{Title: "17 km"}, Zone: time.UTC, Lang: lang, Now: time.Now()}
		tracksOnly := yard.Plan{Tracks: []yard.Track{{Name: "1"}}, Destinations: []yard.Destination{}}
		for _, plan := range []yard.Plan{yardtest.Plan(), maker.ExamplePlan(), awkward, tracksOnly} {
			for _, format := range []paper.Format{paper.CSV, paper.XLSX} {
				file, err := maker.FormationPlan(plan).Render(format)
				if err != nil {
					t.Fatal(err)
				}
				if got, err := yard.ReadPlan(file); err != nil || !reflect.DeepEqual(got, plan) {
					t.Errorf("%s, %s: %v\ngot  %+v\nwant %+v", lang, format, err, got, plan)
				}
			}
		}
	}
}
