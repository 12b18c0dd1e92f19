package main

import (
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/yardtest"
)

func TestPlanReadsARunningStationsRecord(t *testing.T) {
	ctx, data := t.Context(), t.TempDir()
	office, err := station.StartLocal(ctx, data, station.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = office.Close() }()
	if _, err := office.SetFormationPlan(ctx, yardtest.Plan(), 0, "engineer"); err != nil {
		t.Fatal(err)
	}
	const period = " --from 2026-03-01 --to 2026-03-31"
	for _, test := range []struct {
		args string
		exit int
		want string
	}{
		{"capacity --json" + period, 0, `"sorting-tracks":{"value":4,"symbol":"z_s","unit":"","source":"record"}`},
		{"capacity" + period, 0, "Too little history"},
		{"inspection --groups 2" + period, 2, "--trains, --wagons: missing, for the inspection on arrival\nToo little history"},
		{"inspection --from March", 2, `--from, --to: "March" is not a date`},
		{"inspection", 2, "--data is for reading the station's record, which needs --from"},
	} {
		var output strings.Builder
		if exit := run(ctx, append(strings.Fields("plan "+test.args), "--data", data), &output, &output); exit != test.exit || !strings.Contains(output.String(), test.want) {
			t.Errorf("%s: exit %d with %q", test.args, exit, output.String())
		}
	}
}
