package sheets

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/paper/papertest"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
)

var noon = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)

// sheetAfter returns the last document of a kind, in English, once a container train has had some actions.
func sheetAfter(t *testing.T, regime border.Regime, wagons []rail.Number, kind border.DocumentKind, actions ...border.Action) paper.Document {
	t.Helper()
	route := map[border.Regime]customstest.Route{border.Export: customstest.Export, border.Transit: customstest.Transit}[regime]
	facts := border.Facts{Train: "2001", ArrivedAt: noon, Confirmed: true, Waybills: []border.Waybill{
		{Key: "one", Waybill: customstest.Waybill("101", noon, route, customstest.Containers, wagons...)},
	}}
	for _, number := range wagons {
		facts.Wagons = append(facts.Wagons, border.Wagon{ListedWagon: rail.ListedWagon{Number: number}})
	}
	c := border.Open("0123456789abcdef", regime, border.Rules{Country: "UA"}, facts, border.Mark{At: noon})
	for i, action := range actions {
		if _, err := c.Do(action, border.Desk{Name: "agent", Roles: []border.Role{border.Admin}, Now: noon.Add(time.Duration(i) * time.Minute)}); err != nil {
			t.Fatal(err)
		}
	}
	office := Office{
		Zone: time.UTC, View: c.View(), Carrier: "Home", Neighbour: "Abroad", Transit: customstest.Declaration("", noon),
		Pictures: func(rail.Number) []Picture { return make([]Picture, 4) },
	}
	office.Transit.Guarantee.AccessCode = "S3CR"
	for _, document := range slices.Backward(c.Documents) {
		if document.Kind == kind {
			content, err := office.Issue(document)
			if err != nil {
				t.Fatal(err)
			}
			return content.Sheets[words.English]
		}
	}
	t.Fatalf("no %s was issued", kind)
	return paper.Document{}
}

func TestAListNamesItsCarriersWhatItReplacesAndWhatWasTakenOff(t *testing.T) {
	wagons, lists := customstest.Numbers(1, 3), border.Action{Verb: "issue_lists"}
	for regime, carriers := range map[border.Regime]string{border.Import: "Abroad Home", border.Export: "Home Abroad"} {
		list := sheetAfter(t, regime, wagons, border.TransferList, lists,
			border.Action{Verb: "detach_wagons", Wagons: wagons[:2], Reason: "Hot axle box"},
			border.Action{Verb: "restore_wagons", Wagons: wagons[:1], Reason: "The wrong one"}, lists)
		pdf, err := list.Render(paper.PDF)
		if err != nil {
			t.Fatal(err)
		}
		papertest.Contains(t, papertest.PDFText(t, pdf), carriers, "version 1 of 2026-03-02 12:00", string(wagons[1])+" Detached 1 Hot axle box")
		if off := list.Sections[3].Table.Rows; len(off) != 1 {
			t.Errorf("taken off: %v", off)
		}
	}
}

func TestAnActOnManyWagonsShowsEachAndItsContainersSeals(t *testing.T) {
	wagons := customstest.Numbers(1, 30)
	act := sheetAfter(t, border.Import, wagons, border.ActDocument, border.Action{Verb: "draw_act", Wagons: wagons, Reason: "Flooded"})
	if pictures := act.Sections[3].Pictures; len(pictures) != len(wagons) {
		t.Errorf("%d pictures", len(pictures))
	}
	box := customstest.Wagon(wagons[0], customstest.Containers).Containers[1]
	papertest.Contains(t, fmt.Sprint(act.Sections[1].Table.Rows[0], act.Sections[3].Paragraphs), box.Number, box.Seals[0], "30 of 120")
}

func TestATransitSheetHasItsGuaranteeButNotTheAccessCode(t *testing.T) {
	fields := sheetAfter(t, border.Transit, customstest.Numbers(1, 1), border.DeclarationDocument, border.Action{Verb: "declare"}).Sections[1].Fields
	want := "1, " + customstest.Declaration("", noon).Guarantee.GRN + ", 250000.00 UAH"
	if got := fields[len(fields)-1].Value.Value; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
