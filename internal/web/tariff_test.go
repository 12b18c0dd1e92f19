package web_test

import (
	"encoding/json"
	"net/http"
	"reflect"
	"slices"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
)

func (r *clockRig) onlyTariff() customs.Tariff {
	r.t.Helper()
	rows, err := r.Station.Tariffs(r.t.Context())
	if err != nil || len(rows) != 1 {
		r.t.Fatalf("%d tariffs, %v", len(rows), err)
	}
	return rows[0].Value
}

func TestATariffIsStartedFromTheExampleEditedAndRemoved(t *testing.T) {
	r := newClockRig(t)
	b := r.BrowserAs(access.Clerk, "/tariffs")
	b.WaitText("#tariff-example", "Example rates")
	r.shoot(b, "tariffs")
	b.Press("n")
	b.Type("[name=name]", "Spring")
	r.fill(b, "[name=valid_from]", "2026-03-01")
	b.Click("[name=example]")
	b.Type("#rates [name=rate]", "51,255")
	b.WaitVisible("#rates :invalid")
	b.Type("#rates [name=rate]", "51,2550")
	b.Click("#fees [data-remove]")
	b.Click("[data-add=classes]")
	b.Press("1\t09")
	b.Click("#add-band")
	b.Eval(`{ const clipboardData = new DataTransfer(); clipboardData.setData("text", "3000\t700,5\r\n2500\t800\r\n");
		document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true})) }`)
	b.Click("#save")
	b.WaitText(".form-error", "3001-2500 km: it ends before it begins")
	b.Screenshot("tariff-refused")
	b.Click("#rates tbody tr:last-child [data-remove]")
	b.Click("#add-column")
	b.Press("2")
	b.Click("#save")
	b.WaitText(".page-head", "In force today")
	r.shoot(b, "tariff")

	want := customs.ExampleTariff()
	want.Name, want.ValidFrom, want.Example, want.Fees = "Spring", "2026-03-01", false, want.Fees[1:]
	want.Rates[0].Rate, want.Classes = decimal.RequireFromString("51.255"), append(want.Classes, customs.TariffClass{Class: "1", ETSNG: "09"})
	want.Rates = append(want.Rates, customs.TariffRate{Per: customs.PerTonne, Class: "1", FromKm: 2001, ToKm: 3000, Rate: decimal.RequireFromString("700.5")})
	wantSameTariff(t, r.onlyTariff(), want)

	b.Click("#edit")
	b.WaitVisible("#save")
	r.shoot(b, "tariff-edit")
	r.fill(b, "[name=valid_from]", "2026-04-01")
	b.Click("#save")
	b.Wait(`location.pathname === "/tariffs/2026-04-01"`)
	want.ValidFrom = "2026-04-01"
	wantSameTariff(t, r.onlyTariff(), want)
	r.As(access.Viewer).Get("/tariffs").Want(http.StatusOK, "No tariff is in force today")

	b.Eval(`window.confirm = () => true`)
	b.Click("#remove")
	b.WaitText("#tariff-example", "In force today")
}

func wantSameTariff(t *testing.T, got, want customs.Tariff) {
	t.Helper()
	rows := func(tariff customs.Tariff) [][]string {
		return slices.SortedFunc(slices.Values(tariff.Rows()), slices.Compare)
	}
	if !reflect.DeepEqual(rows(got), rows(want)) {
		t.Errorf("got  %v\nwant %v", rows(got), rows(want))
	}
}

func TestADownloadedTariffUploadsUnchangedButReplacesNothingUnasked(t *testing.T) {
	r, tariff := newClockRig(t), customs.ExampleTariff()
	tariff.Example, tariff.Rates[0].Rate, tariff.Rates[1].Rate = false, decimal.RequireFromString("4.355"), decimal.RequireFromString("12345.6")
	file, err := json.Marshal(tariff)
	r.must(err)
	clerk := r.As(access.Clerk)
	clerk.Do("DELETE /api/v1/tariffs/example", nil).Want(http.StatusConflict)
	clerk.Do("POST /api/v1/tariffs", file).Want(http.StatusOK, `"in_force":true`)
	clerk.Do("POST /api/v1/tariffs", file).Want(http.StatusConflict, "already begins on 2020-01-01")
	clerk.Do("POST /api/v1/tariffs?replace=2020-01-01", []byte("row,value\nrate,x")).Want(http.StatusUnprocessableEntity, "line 2")
	for _, language := range []string{"en", "uk"} {
		clerk.Do("PUT /api/v1/language", map[string]string{"language": language}).Want(http.StatusOK)
		for _, format := range []string{"csv", "xlsx"} {
			table := clerk.Get("/api/v1/tariffs/2020-01-01/table?format=" + format).Want(http.StatusOK)
			clerk.Do("POST /api/v1/tariffs?overwrite=true", table.Body).Want(http.StatusOK)
			wantSameTariff(t, r.onlyTariff(), tariff)
		}
	}
	b := r.BrowserAs(access.Admin, "/tariffs")
	b.Eval(`window.confirm = (question) => question.includes("already begins")`)
	r.pick(b, "#tariff-file", "tariff.json", string(file))
	b.Wait(`location.pathname === "/tariffs/2020-01-01"`)
}

func TestADirectoryIsImportedWithItsWarningsAndChecksOpenTrains(t *testing.T) {
	r := newClockRig(t)
	r.expect(1)
	b := r.BrowserAs(access.Clerk, "/directories")
	b.WaitText("#stations", "Not imported")
	r.pick(b, "#stations input", "stations.csv", "code;name\n373706;Мостиська II\n373705;Хибна\n")
	b.Click("#stations button")
	b.WaitText("#stations", "2 codes")
	b.WaitText("#stations .warn", "373705")
	r.pick(b, "#gng input", "letter.txt", "Dear colleagues")
	b.Click("#gng button")
	b.WaitVisible("#gng .form-error")
	b.Screenshot("directories")
	r.As(access.Viewer).Get("/waybills/"+coalWaybill).Want(http.StatusOK, "Station 467004 is not in the directory")
}
