package customs_test

import (
	"testing"

	"github.com/wagongate/wagongate/customs"
)

func TestKeyTellsWaybillsOfOneNumberApart(t *testing.T) {
	key := func(number, date, from string) string {
		return customs.Waybill{Number: number, Date: date, From: customs.Place{Code: from}}.Key()
	}
	known := key("0136287", "2020-02-15", "674000")
	if key("136287", "2020-02-16", "6740") != known {
		t.Error("one waybill has two keys")
	}
	if key("0136287", "2021-02-15", "674000") == known || key("0136287", "2020-02-15", "373502") == known {
		t.Error("two waybills have one key")
	}
}

func TestLaterVersionsCompareHigher(t *testing.T) {
	type version = customs.Waybill
	for _, pair := range [][2]version{
		{{Stage: customs.WaybillArrived, Revision: 3}, {Stage: customs.WaybillChanged, Revision: 4}},
		{{Stage: customs.WaybillForeign, Revision: 2}, {Stage: customs.WaybillEntered, Revision: 1}},
		{{Stage: customs.WaybillEntered, Revision: 1}, {Stage: customs.WaybillArrived}},
		{{Stage: customs.WaybillChanged, Issued: "2026-03-14T09:30:00"}, {Stage: customs.WaybillChanged, Issued: "2026-03-14T10:00:00"}},
	} {
		if pair[0].CompareVersion(pair[1]) >= 0 || pair[1].CompareVersion(pair[0]) <= 0 {
			t.Errorf("%+v is not before %+v", pair[0], pair[1])
		}
	}
	if (version{}).CompareVersion(version{Stage: customs.WaybillArrived, Revision: 2}) != 0 {
		t.Error("a table's waybill, which has no stage, is ordered")
	}
}
