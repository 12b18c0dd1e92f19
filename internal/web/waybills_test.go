package web_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/testenv"
	"github.com/wagongate/wagongate/internal/web/webtest"
	"github.com/wagongate/wagongate/rail"
)

// pick chooses files, given as names and contents in turn.
func (r *clockRig) pick(b *webtest.Browser, selector string, files ...string) {
	r.t.Helper()
	var paths []string
	for i := 0; i < len(files); i += 2 {
		paths = append(paths, filepath.Join(r.t.TempDir(), files[i]))
		r.must(os.WriteFile(paths[i/2], []byte(files[i+1]), 0o600))
	}
	b.Do(chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}

// fill sets fields, given as selectors and values in turn, for where typing is not what is tested.
func (*clockRig) fill(b *webtest.Browser, fields ...string) {
	for i := 0; i < len(fields); i += 2 {
		b.Eval(fmt.Sprintf(`{ const field = document.querySelector(%q); field.value = %q; field.dispatchEvent(new Event("input", {bubbles: true})) }`, fields[i], fields[i+1]))
	}
}

func (r *clockRig) sample(number string, cargo customstest.Cargo, wagons ...rail.Number) customs.Waybill {
	return customstest.Waybill(number, r.now(), customstest.Import, cargo, wagons...)
}

func TestWaybillsAreUploadedPastedAndFound(t *testing.T) {
	r, wagons := newClockRig(t), customstest.Numbers(1, 6)
	coal := string(customstest.UZXML(r.sample("101", customstest.Coal, wagons[:3]...)))
	b := r.BrowserAs(access.Clerk, "/waybills")
	r.pick(b, "#waybill-files", "coal.xml", coal, "cut.xml", coal[:len(coal)/2], "again.xml", coal, "nothing.csv", "",
		"fuel.edi", string(customstest.IFTMIN(r.sample("102", customstest.Diesel, wagons[3]))))
	b.WaitText("#receipts .ok", "Waybill No. 101, 3 wagons: received")
	b.WaitText("#receipts .ok", "already received")
	b.WaitText("#receipts .bad", "The file is empty")
	b.WaitText("#waybills", "Паливо дизельне")
	b.WaitText("#refused", "cut.xml · clerk")
	b.WaitText("#refused", "Line ")
	b.Screenshot("waybills-receipts")

	b.Press("p")
	r.fill(b, "#pasted", "waybill\twagon\tnet\n103\t"+string(wagons[4])+"\t61.5")
	b.Click("#paste .primary")
	b.WaitText("#receipts .warn li", "tonnes")
	r.shoot(b, "waybills")
	b.Type("#find-waybill input", string(wagons[1][:4]+" "+wagons[1][4:])+"\r")
	b.Wait(`location.search && document.querySelectorAll("#waybills [data-row]").length === 1`)
	b.Press("j\r")
	b.WaitText("#versions", "coal.xml · clerk")
	if lists := r.As(access.Viewer).Get("/lists").Want(http.StatusOK); strings.Contains(string(lists.Body), "cut.xml") {
		t.Error("a refused waybill is among the lists")
	}
}

func TestEveryWaybillOfOneFileIsOnSomePage(t *testing.T) {
	r := newClockRig(t)
	var waybills []customs.Waybill
	for i, wagon := range customstest.Numbers(1, 60) {
		waybills = append(waybills, r.sample(fmt.Sprint("A/", i), customstest.Coal, wagon))
	}
	clerk := r.As(access.Clerk)
	clerk.Do("POST /api/v1/waybills", customstest.CSV(waybills...)).Want(http.StatusOK)
	keys := map[string]bool{}
	for skip := 0; ; {
		var answer struct {
			Waybills []struct{ Key string }
			Next     int
		}
		clerk.Get(fmt.Sprint("/api/v1/waybills?skip=", skip)).Want(http.StatusOK).Decode(&answer)
		for _, waybill := range answer.Waybills {
			keys[waybill.Key] = true
		}
		if skip = answer.Next; skip == 0 {
			break
		}
	}
	if len(keys) != len(waybills) {
		t.Errorf("%d waybills", len(keys))
	}
	clerk.Get("/waybills?q=A/7").Want(http.StatusOK, `href="/waybills/2026-0843-A%2F7"`)
	clerk.Get("/waybills/2026-0843-A%2F7").Want(http.StatusOK, "Waybill No. A/7")
}

func TestRealWaybillsAreShownAndCanBeCorrected(t *testing.T) {
	paths, _ := filepath.Glob(testenv.Shared(t, "samples/uz-epd") + "/*.xml")
	r := newClockRig(t)
	clerk := r.As(access.Clerk)
	for _, path := range paths {
		file, err := os.ReadFile(path)
		r.must(err)
		var added struct{ Waybills []struct{ Key string } }
		clerk.Do("POST /api/v1/waybills", file).Want(http.StatusOK).Decode(&added)
		page, wagon := "/waybills/"+added.Waybills[0].Key, string(r.waybill(added.Waybills[0].Key).Waybill.Waybill.Wagons[0].Number)
		clerk.Get(page).Want(http.StatusOK, wagon)
		clerk.Get(page+"?field=").Want(http.StatusOK, `name="wagons/`+wagon+`/number"`)
	}
	if len(paths) == 0 {
		t.Error("no samples")
	}
}

func TestAPaperNoteIsTypedOnceForAllItsWagons(t *testing.T) {
	r, wagons := newClockRig(t), customstest.Numbers(1, 3)
	b := r.BrowserAs(access.Clerk, "/waybills/new?back=/border&wagon="+string(wagons[0]))
	wagon := func(n int) string { return fmt.Sprintf(".paper-wagon:nth-child(%d) ", n) }
	r.fill(b, "[name=number]", "777", "[name=date]", "2026-03-01", "[name=distance_km]", "940", "[name='consignor.name']", "Sender",
		"[name='from.country']", "pl", "[name='from.code']", "084301", "[name='to.country']", "UA",
		"[name=tare_kg]", "23,5", "[name=seals]", "A1, A2", "[name=gng]", "27011210", "[name=etsng]", "161043",
		"[data-list=goods] [name=name]", "Coal", "[name=net_kg]", "61 000")
	b.Type("[name='to.code']", "467005")
	b.WaitText(".waybill-field:focus-within", "The check digit is wrong")
	b.Type("[name='to.code']", "467004")
	b.WaitText(".waybill-field:focus-within", "The check digit is right")
	r.fill(b, "#wagon-column", string(wagons[1])+"\t62000\n60000000\t63000\n")
	b.Click("#add-column")
	b.Click("#repeat-goods")
	b.WaitText("#totals", "3 wagons · 186000 kg")
	b.Click(wagon(2) + "[data-add=containers]")
	b.Press(customstest.ContainerNumber(7))
	b.Click("#save")
	b.WaitText(wagon(3)+".waybill-field:focus-within", "The check digit is wrong")
	b.Screenshot("waybill-paper")
	b.Type(wagon(3)+"[name=number]", string(wagons[2]))
	b.Click("#save")
	b.Wait(`location.pathname === "/border"`)

	coal := func(kg int) []customs.Goods {
		return []customs.Goods{{Name: "Coal", ETSNG: "161043", GNG: "27011210", NetKg: kg}}
	}
	want := customs.Waybill{
		Number: "777", Kind: customs.WaybillSMGS, Stage: customs.WaybillAccepted, Date: "2026-03-01", DistanceKm: 940, Consignor: customs.Party{Name: "Sender"},
		From: customs.Place{Code: "084301", Country: "PL"}, To: customs.Place{Code: "467004", Country: "UA"},
		Wagons: []customs.WaybillWagon{
			{Number: wagons[0], TareKg: 23_500, Seals: []string{"A1", "A2"}, NetKg: 61_000, Goods: coal(61_000)},
			{Number: wagons[1], NetKg: 62_000, Goods: coal(62_000), Containers: []customs.Container{{Number: customstest.ContainerNumber(7)}}},
			{Number: wagons[2], NetKg: 63_000, Goods: coal(63_000)},
		},
	}
	if got := r.waybill("2026-0843-777").Waybill.Waybill; !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}

	b.Open("/waybills/new?wagon=" + string(wagons[0]))
	r.shoot(b, "waybill-paper-blank")
	r.fill(b, "[name=number]", "777", "[name=date]", "2026-03-01", "[name='from.country']", "PL", "[name='from.code']", "084301", "[name='to.country']", "UA", "[name='to.code']", "467004")
	b.Eval(`window.confirm = (question) => { window.asked = question; return false }`)
	b.Click("#save")
	b.Wait(`window.asked?.includes("wagons: 3") && !document.querySelector("[aria-busy]")`)
	if versions := r.waybill("2026-0843-777").Versions; len(versions) != 1 {
		t.Errorf("%d versions", len(versions))
	}
}

func TestTheFormsCheckDigitsAreTheStations(t *testing.T) {
	r := newClockRig(t)
	codes, want := map[string][]string{}, map[string][]bool{}
	for i := range 3000 {
		six, container, mrn := fmt.Sprintf("%06d", i*331), customstest.ContainerNumber(i * 97)[:10]+fmt.Sprint(i%10), customstest.MRN(r.now(), i)[:17]+fmt.Sprint(i%10)
		codes["validSixDigits"], want["validSixDigits"] = append(codes["validSixDigits"], six), append(want["validSixDigits"], rail.ValidStation(six))
		codes["validContainer"], want["validContainer"] = append(codes["validContainer"], container), append(want["validContainer"], rail.ValidContainer(container))
		codes["validMRN"], want["validMRN"] = append(codes["validMRN"], mrn), append(want["validMRN"], rail.ValidMRN(mrn))
	}
	b := r.BrowserAs(access.Clerk, "/waybills/new")
	for check, list := range codes {
		given, _ := json.Marshal(list)
		verdicts, _ := json.Marshal(want[check])
		if got := b.Eval(fmt.Sprintf(`import("/static/waybill/digits.js").then((m) => JSON.stringify(%s.map((code) => m.%s(code))))`, given, check)); got != string(verdicts) {
			t.Errorf("%s differs", check)
		}
	}
}
