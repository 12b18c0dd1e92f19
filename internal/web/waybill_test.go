package web_test

import (
	"bytes"
	"net/http"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/station"
)

const coalWaybill = "2026-0843-101"

func (r *clockRig) waybill(key string) station.WaybillFile {
	r.t.Helper()
	file, err := r.Station.WaybillFile(r.t.Context(), key)
	r.must(err)
	return file
}

func TestAWaybillIsCorrectedInEveryWagonAtOnce(t *testing.T) {
	r := newClockRig(t)
	wagons := r.expect(1, withoutGNG)
	id := r.arrive(wagons)
	b := r.BrowserAs(access.Clerk, "/waybills/"+coalWaybill+"?back=/border")
	b.WaitText("#checks", "and 3 more alike")
	r.shoot(b, "waybill")
	b.Click("#checks a")
	b.Wait(`document.activeElement.name === "wagons/` + string(wagons[0]) + `/goods/1/gng"`)
	b.WaitText(".waybill-field:focus-within", "The goods need a GNG code")
	r.shoot(b, "waybill-correct")
	b.Type("[data-focus]", "2701 1210")
	b.Click(".changed [type=checkbox]")
	b.WaitText("#changes", "Fields to change: 4")
	b.Type("[name=distance_km]", "far")
	b.Type("#reason", "by the invoice\r")
	b.WaitText(".form-error", "Distance, km: must be a whole number")
	b.Type("[name=distance_km]", "940")

	r.must(r.Station.CorrectWaybill(t.Context(), coalWaybill, 1, []border.Amendment{{Field: "consignee/name", Value: "<b>Other</b>"}, {Field: "distance_km", Value: "950"}}, "by phone", "admin"))
	b.Click("#save")
	b.WaitText(".form-error", "The waybill changed while you were editing")
	b.Wait(`document.querySelector("[name='consignee/name']").value === "<b>Other</b>"`)
	b.Screenshot("waybill-conflict")
	b.Click("#save")
	b.Wait(`location.pathname === "/border"`)

	view, err := r.Station.Case(t.Context(), id)
	r.must(err)
	if file := r.waybill(coalWaybill); len(file.Corrections) != 6 || file.Corrections[4].By != "clerk" || file.Corrections[4].Value != "27011210" || len(view.Blocking()) > 0 {
		t.Errorf("%+v, blocked by %+v", file.Corrections, view.Blocking())
	}
	b.Open("/waybills/" + coalWaybill)
	b.WaitText("#corrections", "and 3 more alike")
	b.WaitText("#corrections", "<b>Other</b>")
	r.shoot(b, "waybill-corrected")
}

func TestAWaybillWithNoTrainIsCheckedAndKeepsItsOriginal(t *testing.T) {
	r := newClockRig(t)
	waybill := customstest.Waybill("101", r.now(), customstest.Import, customstest.Containers, customstest.Numbers(1, 2)...)
	waybill.Wagons[1].CapacityKg = 1000
	original := customstest.UZXML(waybill)
	_, err := r.Station.AddWaybills(t.Context(), "nats:run.exe", "", original)
	r.must(err)
	viewer, clerk, page := r.As(access.Viewer), r.As(access.Clerk), "/waybills/"+coalWaybill

	got := viewer.Get("/api/v1" + page + "/versions/1/original").Want(http.StatusOK)
	if name := got.Header.Get("Content-Disposition"); !bytes.Equal(got.Body, original) || name != "attachment; filename=waybill-"+coalWaybill+"-v1.txt" {
		t.Errorf("%s: %s", name, got.Body)
	}
	viewer.Get("/api/v1" + page + "/versions/2/original").Want(http.StatusNotFound)
	viewer.Get("/waybills/2026-0843-999").Want(http.StatusNotFound)
	if shown := viewer.Get(page+"?field=date").Want(http.StatusOK, "over the capacity of 1000 kg"); strings.Contains(string(shown.Body), `id="correction"`) {
		t.Error("a viewer has the form")
	}
	wagon := "wagons/" + string(waybill.Wagons[1].Number)
	form := clerk.Get(page+"?back=//example.org&field="+wagon+"/net_kg").Want(http.StatusOK, `data-back="`+page+`"`, "data-focus")
	if before, _, _ := strings.Cut(string(form.Body), "data-focus"); !strings.Contains(before[strings.LastIndex(before, "<input"):], wagon+"/containers/1/goods/1/net_kg") {
		t.Error("the focus is not on the wagon's first mass")
	}
	correction := map[string]any{"revision": 1, "reason": " ", "amendments": []border.Amendment{{Field: "date", Value: "2026-03-01"}}}
	clerk.Do("POST /api/v1"+page+"/corrections", correction).Want(http.StatusUnprocessableEntity, "give a reason")
}
