package border

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/words"
)

func TestEachCheckNamesItsFieldAndItsDesk(t *testing.T) {
	stranger := customstest.Numbers(50, 1)[0]
	first := func(f *Facts) *customs.WaybillWagon { return &f.Waybills[0].Waybill.Wagons[0] }
	box := func(f *Facts) *customs.Container { return &f.Waybills[1].Waybill.Wagons[0].Containers[0] }
	for want, alter := range map[string]func(*Facts){
		"station_digit block clerk to/code":          func(f *Facts) { f.Waybills[0].Waybill.To.Code = "373503" },
		"station_unknown warn clerk to/code":         func(f *Facts) { f.UnknownCodes = []string{f.Waybills[0].Waybill.To.Code} },
		"mrn_digit block clerk mrn":                  func(f *Facts) { f.Waybills[0].Waybill.MRN = "51GBLFUWH7WOI085M6" },
		"party block clerk consignee/name":           func(f *Facts) { f.Waybills[0].Waybill.Consignee.Name = "" },
		"route warn clerk to/country":                func(f *Facts) { f.Waybills[0].Waybill.From.Country = "UA" },
		"no_waybill block clerk number":              func(f *Facts) { first(f).Removed = true },
		"no_waybill waivable clerk number":           func(f *Facts) { first(f).Removed, f.Wagons[0].LoadTonnes = true, 0 },
		"held block inspector number":                func(f *Facts) { f.HeldElsewhere = numbers[:1] },
		"mass_list warn clerk net_kg":                func(f *Facts) { f.Wagons[0].LoadTonnes -= 5 },
		"mass_capacity block agent net_kg":           func(f *Facts) { first(f).CapacityKg = first(f).NetKg - 1 },
		"mass_scale waivable agent net_kg":           func(f *Facts) { f.Wagons[0].GrossKg = first(f).NetKg + first(f).TareKg - 2001 },
		"seals warn agent seals":                     func(f *Facts) { f.Wagons[0].Seals = 3 },
		"dangerous warn clerk un_number":             func(f *Facts) { f.Wagons[0].CoverMark = "4" },
		"container_camera waivable agent containers": func(f *Facts) { f.Wagons[0].SeenContainers = []string{"CSQU3054383"} },
		"container_camera warn agent containers":     func(f *Facts) { f.Wagons[3].SeenContainers = []string{box(f).Number} },

		"wagon_digit block clerk wagons/21661490/number":                      func(f *Facts) { first(f).Number = "21661490" },
		"not_in_train warn agent wagons/" + string(stranger) + "/number":      func(f *Facts) { first(f).Number = stranger },
		"cargo_digit block clerk " + ofWagon(0, "goods/1/etsng"):              func(f *Facts) { first(f).Goods[0].ETSNG = "161044" },
		"goods_code block clerk " + ofWagon(0, "goods/1/gng"):                 func(f *Facts) { first(f).Goods = nil },
		"dangerous block clerk " + ofWagon(0, "goods/1/danger_class"):         func(f *Facts) { first(f).Goods[0].UNNumber = "1202" },
		"container_digit waivable clerk " + ofWagon(3, "containers/1/number"): func(f *Facts) { box(f).Number = "CSQU3054384" },
		"seals waivable agent " + ofWagon(3, "containers/1/seals"):            func(f *Facts) { box(f).Seals = nil },
	} {
		r := newRig(t, Import)
		r.change(alter)
		var got []string
		for _, check := range r.View().Checks {
			got = append(got, fmt.Sprintf("%s %s %s %s", check.Kind, check.Severity, check.Role, check.Field))
			if words.Ukrainian.Sentence(check.Message) == check.Message {
				t.Errorf("no Ukrainian for %q", check.Message)
			}
			named := func(w Waybill) bool {
				return w.Key == check.Waybill && slices.ContainsFunc(Fields(w.Waybill), func(f Field) bool { return f.Path == check.Field })
			}
			if check.Waybill != "" && !slices.ContainsFunc(r.Facts.Waybills, named) {
				t.Errorf("%s cannot be corrected", check.Field)
			}
		}
		if !slices.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAWaiverHoldsOnlyForTheFiguresThatWereWaived(t *testing.T) {
	r := newRig(t, Import)
	r.change(func(f *Facts) { f.Wagons[0].GrossKg = 50_000 })
	r.refuses(Action{Verb: "declare", Waybills: []string{coal}}, fault.Conflict, "blocking check")
	r.act(Action{Verb: "waive", Checks: []string{r.View().Checks[0].Key}})
	r.do(toClosed...)
	if reopened := r.change(func(f *Facts) { f.Wagons[0].GrossKg = 40_000 }); !slices.Contains(reopened, StepRelease) {
		t.Errorf("reopened %v", reopened)
	}
}

func TestCorrectionsOutliveAVersionThatLeavesTheirFieldsAlone(t *testing.T) {
	source := factsOf(customstest.Import).Waybills[0].Waybill
	renamed := customstest.Numbers(50, 1)[0]
	corrections, err := Amend(source, []Amendment{
		{Field: ofWagon(1, "number"), Value: string(renamed)}, {Field: ofWagon(0, "goods/1/gng"), Value: "2701 1900", Everywhere: true},
		{Field: ofWagon(1, "goods/1/net_kg"), Value: "1000"}, {Field: "consignee/name", Value: "Ours"},
	}, Mark{Reason: "typo"})
	if err != nil {
		t.Fatal(err)
	}
	source.Consignee.Name = "The sender's"
	got := Corrected(source, corrections)
	if w := got.Wagons; w[1].Number != renamed || w[1].NetKg != 1000 || w[2].Goods[0].GNG != "27011900" || got.Consignee.Name != "The sender's" || source.Wagons[1].NetKg == 1000 {
		t.Errorf("%+v", got)
	}
	for field, value := range map[string]string{"date": "2.3.26", "distance_km": "-1", "to/country": "Poland", ofWagon(0, "number"): string(numbers[1]), "colour": "red"} {
		if _, err := Amend(source, []Amendment{{Field: field, Value: value}}, Mark{Reason: "typo"}); fault.CodeOf(err) != fault.Invalid || !strings.Contains(err.Error(), field) {
			t.Errorf("%s: %v", field, err)
		}
	}
}
