package customs_test

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/wagongate/wagongate/customs"
)

func iftminOf(segments string) string {
	return fmt.Sprintf("UNH+1+IFTMIN:D:97A:UN:OSJD'BGM+722+1+9'%sUNT+%d+1'", segments, strings.Count(segments, "'")+3)
}

func TestIFTMINOfTheOSJDProfile(t *testing.T) {
	waybills := waybillsIn(t, waybillFixture(t, "iftmin.edi"))
	sameDocument(t, loadsOf(waybills...), "412346: 70000013=60100 70000021=59150 40000010=0; 412347: 40000028=43000")
	tanks, flat := waybills[0], waybills[1]
	sameDocument(t, tanks.Wagons[0], customs.WaybillWagon{
		Number: "70000013", Owner: "Example Wagon Leasing", Railway: "22", Axles: 4, TareKg: 24300, CapacityKg: 66500, NetKg: 60100,
		Seals: []string{"А200001"},
		Goods: []customs.Goods{{Name: "Паливо дизельне", ETSNG: "214043", GNG: "27101943", NetKg: 60100, Packing: "VL", UNNumber: "1202", DangerClass: "3"}},
	})
	sameDocument(t, []any{tanks.Consignor.Name, tanks.Consignee.Country, tanks.To.Country, tanks.To.HasESRCode(), len(tanks.Borders), tanks.Issued},
		[]any{"ТОВ Приклад+Об'єднання", "PL", "PL", false, 1, "2026-03-14T09:30:00"})
	sameDocument(t, []any{flat.Kind, flat.Stage, flat.Wagons[0].LoadKg(), flat.Wagons[0].Containers[1].Seals, len(tanks.Warnings) + len(flat.Warnings)},
		[]any{customs.WaybillCIMSMGS, customs.WaybillChanged, 47430, []string{"K300002"}, 0})
}

func TestIFTMINInAnySyntax(t *testing.T) {
	content := waybillFixture(t, "iftmin.edi")
	iso, _ := charmap.ISO8859_5.NewEncoder().String(strings.Replace(content, "UNOA", "UNOE", 1))
	var wrapped strings.Builder
	for i, r := range []rune(strings.ReplaceAll(content, "\n", "")) {
		if wrapped.WriteRune(r); i%80 == 79 {
			wrapped.WriteString("\r\n")
		}
	}
	for _, other := range []string{
		iso, wrapped.String(),
		"UNA>|.\\ ~" + strings.NewReplacer("?+", "+", "?'", "'", ":", ">", "+", "|", "'", "~").Replace(content),
		strings.NewReplacer("UNOA", "UNOB", "?+", "+", "?'", "'", ":", "\x1f", "+", "\x1d", "'\n", "\x1c").Replace(content),
		strings.NewReplacer("EQD", "ЕQD", "DTM", "DТМ", "KGM", "КGМ", "UNB", "UNВ").Replace(content),
	} {
		sameDocument(t, waybillsIn(t, other), waybillsIn(t, content))
	}
}

func TestIFTMINGoodsFindTheirWagons(t *testing.T) {
	const (
		coal, ore = "GID+1'FTX+AAA+++coal'MEA+WT+G+KGM:100'", "GID+2'FTX+AAA+++ore'MEA+WT+G+TNE:0.2'"
		one, two  = "EQD+RR+60000015'", "EQD+RR+60000023'"
		load      = "MEA+WT+AAD+KGM:"
	)
	for _, c := range []struct{ segments, loads, warning string }{
		{coal + ore + one, "60000015=300", ""},
		{coal + ore + one + load + "100'" + two + load + "200'", "60000015=100 60000023=200", ""},
		{coal + "SGP+60000023'" + ore + one + two, "60000015=200 60000023=100", ""},
		{coal + "SGP+60000015'MEA+WT+G+KGM:30'SGP+60000023'MEA+WT+G+KGM:70'" + one + two, "60000015=30 60000023=70", ""},
		{coal + one + "EQD+CN+CSQU3054383+22G1'", "60000015=100", ""},
		{coal + one + two, "60000015=0 60000023=0", "the goods weigh 100 kg in all, but the wagons' loads come to 0 kg"},
		{coal + one + load + "90'", "60000015=100", "its load is given as 90 kg"},
		{coal + ore + one + load + "150'" + two + load + "150'", "60000015=150 60000023=150", "does not say which goods"},
	} {
		w := waybillsIn(t, iftminOf(c.segments))[0]
		sameDocument(t, loadsOf(w), "1: "+c.loads)
		sameDocument(t, len(w.Warnings) > 0, c.warning != "")
		saysInBothLanguages(t, strings.Join(w.Warnings, "; "), c.warning)
	}
}

func TestMalformedEDIFACTIsReportedWithItsPlace(t *testing.T) {
	content := waybillFixture(t, "iftmin.edi")
	with := func(old, fault string) string { return strings.Replace(content, old, fault, 1) }
	waybillsAreRefused(t, map[string]string{
		`line 29, segment 29 (UNT): the count of segments is "29", but there are 28`: with("SEL+А200001'\n", ""),
		`line 24, segment 24 (MEA): "-60100" cannot be a mass`:                       with("60100", "-60100"),
		`the unit of mass "LBR"`:                        with("KGM:24300", "LBR:24300"),
		`"20261314" is not a date`:                      with("20260314:102", "20261314:102"),
		`it closes message "3"`:                         with("UNT+29+1", "UNT+29+3"),
		"the count of messages":                         with("UNZ+2", "UNZ+3"),
		"the message before this has no UNT":            with("UNT+29+1'", ""),
		"is not a segment's tag":                        with("Об?'є", "Об'є"),
		"ends in the middle of a segment":               strings.Split(content, "60100")[0],
		"(UNH): the message is cut short":               strings.Split(content, "GID")[0],
		"the file has no IFTMIN":                        strings.ReplaceAll(content, "IFTMIN", "APERAK"),
		"UNA gives one sign two meanings":               "UNA++.? '" + content,
		"more than 100 parts":                           iftminOf("FTX" + strings.Repeat("+", 200) + "'"),
		`SGP puts goods in "60000023", which no EQD or`: iftminOf("GID+1'SGP+60000023'EQD+RR+60000015'"),
	})
}
