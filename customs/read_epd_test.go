package customs_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/customs"
)

var realWaybillTotals = map[string]string{
	"smgs_chain_19-wagons_v1.10":          "28588623: 19 wagons, 1316400 kg",
	"smgs_chain_19-wagons_flattened":      "28588623: 19 wagons, 1316400 kg",
	"smgs_redirected_dangerous_v1.10":     "28599840: 8 wagons, 499818 kg",
	"smgs_redirected_dangerous_flattened": "28599840: 8 wagons, 499818 kg",
	"smgs_entered_1-wagon_v1.10":          "0136287: 1 wagons, 69500 kg",
	"domestic_chain_v1.11":                "38416038: 1 wagons, 60850 kg",
	"containers_chain_v1.9":               "42251819: 3 wagons, 155370 kg",
}

func TestRealConsignmentDocumentsLoad(t *testing.T) {
	for name, want := range realWaybillTotals {
		w, kg := realWaybill(t, name), 0
		for _, wagon := range w.Wagons {
			kg += wagon.NetKg
		}
		sameDocument(t, fmt.Sprintf("%s: %d wagons, %d kg", w.Number, len(w.Wagons), kg), want)
	}
	flat := realWaybill(t, "containers_chain_v1.9").Wagons[0]
	sameDocument(t, []int{len(flat.Containers), flat.NetKg, flat.LoadKg()}, []int{2, 2 * 25895, 2 * (25895 + 2230)})
}

func TestRealChainsEqualTheirFlattenedTwins(t *testing.T) {
	for _, name := range []string{"smgs_chain_19-wagons", "smgs_redirected_dangerous"} {
		chain, flattened := realWaybill(t, name+"_v1.10"), realWaybill(t, name+"_flattened")
		chain.Revision = 0
		sameDocument(t, chain, flattened)
	}
}

func TestChangesAreAppliedInOrder(t *testing.T) {
	w := waybillsIn(t, waybillFixture(t, "chain.xml"))[0]
	sameDocument(t, loadsOf(w), "00412345: 60000031=61200 60000015=67950 60000023=69000")
	sameDocument(t, []any{w.Wagons[1].TareKg, w.Wagons[1].CapacityKg, len(w.Wagons[1].Seals), w.Wagons[2].Removed}, []any{23100, 69500, 0, true})
	sameDocument(t, []any{w.Key(), w.Stage, w.Revision, w.From.Country, w.To.Code, w.Declaration},
		[]any{"2026-3912-412345", customs.WaybillChanged, 2, "MD", "351306", "UA000001/2026/000017"})
}

func TestADraftLoadsWithoutANumber(t *testing.T) {
	w := waybillsIn(t, `<OTPR xmlns="uz:rwc:document:project:1.11"><VAGON nomer="60000015"/><CONT nom_cont="сsqu 305438-3"/></OTPR>`)[0]
	sameDocument(t, []string{w.Key(), w.Wagons[0].Containers[0].Number}, []string{"--draft-60000015", "CSQU3054383"})
	saysInBothLanguages(t, strings.Join(w.Warnings, "; "), "this is a draft")
}

func TestAFaultInAChainIsReportedWithItsPlace(t *testing.T) {
	with := func(old, fault string) string { return strings.Replace(waybillFixture(t, "chain.xml"), old, fault, 1) }
	waybillsAreRefused(t, map[string]string{
		`line 31: version 2, change 5 (update "OTPR/VAGON[9]"): there is no place 9 among 3 VAGON`: with("VAGON[3]", "VAGON[9]"),
		`(insert "OTPR/ROUTE[3]"): there is no place 3 among 1 ROUTE`:                              with("ROUTE[2]", "ROUTE[3]"),
		"the target is not a path":        with("VAGON[3]", "VAGON[0]"),
		"the change must carry one VAGON": with(`<VAGON is_removed="1" />`, `<CONT />`),
		"OTPR itself cannot":              with("OTPR/VAGON[2]/ZPU_V[1]", "OTPR"),
		`line 16: OTPR/VAGON[3]/COLLECT_V[1]/@vesg: "-1" cannot be a mass`: with("69000", "-1"),
		"document-data must hold":                          "<uz-rwc-doc/>",
		`the XML is "invoice", not a consignment document`: "<invoice/>",
	})
}

func TestXMLOutsideTheLimitsIsRefused(t *testing.T) {
	outside := filepath.Join(t.TempDir(), "outside.txt")
	if err := os.WriteFile(outside, []byte("412345"), 0o600); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{
		"entity":  `<!DOCTYPE OTPR [<!ENTITY e SYSTEM "file://` + outside + `">]><OTPR nom_doc="&e;"><VAGON nomer="60000015"/></OTPR>`,
		"nesting": strings.Repeat("<uz-rwc-doc><document-data>", 200),
		"cut":     waybillFixture(t, "chain.xml")[:900],
	} {
		if _, err := customs.ReadWaybills([]byte(content)); err == nil || !strings.Contains(err.Error(), "line ") {
			t.Errorf("%s: %v", name, err)
		}
	}
}
