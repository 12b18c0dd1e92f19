package web_test

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/paper/papertest"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/yardtest"
	"github.com/wagongate/wagongate/rail"
)

func (o officeRig) arriveToSort(list rail.NaturalList) string {
	_, err := o.Station.AddLists(o.t.Context(), "list.json", yardtest.File(list))
	o.must(err)
	return o.deliver(o.passage(yardtest.Numbers(list)))
}

func TestThePlanGoesInAndOutAsAFile(t *testing.T) {
	o := startOffice(t)
	operator, reader := o.As(access.Operator), o.As(access.Viewer)
	const file = "/api/v1/yard/plan/file"
	reader.Get("/yard/plan").Want(http.StatusOK, "There is no formation plan yet")
	example := reader.Get(file + "?format=xlsx").Want(http.StatusOK).Body
	reader.Do("POST "+file, example).Want(http.StatusForbidden)
	operator.Do("POST "+file+"?preview=true", example).Want(http.StatusOK, `"version":0`, "Goods yard")

	_, err := o.Station.SetFormationPlan(t.Context(), yardtest.Plan(), 0, "engineer")
	o.must(err)
	for _, format := range []string{"xlsx", "csv", "json"} {
		var plan stock.Plan
		operator.Do("POST "+file, reader.Get(file+"?format="+format).Body).Want(http.StatusOK).Decode(&plan)
		if !reflect.DeepEqual(plan.Plan, yardtest.Plan()) {
			t.Errorf("%s came back as %+v", format, plan)
		}
	}
	reader.Get("/yard/plan?code=373702").Want(http.StatusOK, "373702 goes to West, on track 2.")
	reader.Get("/yard/plan?code=9999").Want(http.StatusOK, "9999 is not in the plan")
	reader.Get("/yard/plan?code=37").Want(http.StatusOK, "A station code is 4 to 6 digits.")

	operator.Do("POST "+file, []byte("Destination;Codes;Track\nA;37;1")).Want(http.StatusUnprocessableEntity, "line 2")
	operator.Do("POST "+file, example).Want(http.StatusOK, `"version":5`, `"station":"3735"`, `"administration":"22"`)
}

func TestTheSheetExplainsItselfAndNamesWagons(t *testing.T) {
	o := startOffice(t)
	operator := o.As(access.Operator)
	unconfirmed, _ := o.arrive(9, 4, 1, 2, 3, 4)
	operator.Get("/yard/trains/"+unconfirmed).Want(http.StatusOK, "This train is not confirmed yet")
	operator.Get("/api/v1/yard/trains/" + unconfirmed + "/sheet").Want(http.StatusConflict)
	operator.Get("/yard/trains/none").Want(http.StatusNotFound)

	list := yardtest.Train(1, "EEW?")
	list.Wagons[0].GaugeMark, list.Wagons[2].TareTonnes = "7", 0
	id := o.arriveToSort(list)
	page := "/yard/trains/" + id
	operator.Get("/trains/"+id).Want(http.StatusOK, page)
	operator.Get(page).Want(http.StatusOK, "There is no formation plan yet")
	_, err := o.Station.SetFormationPlan(t.Context(), yardtest.Plan(), 0, "engineer")
	o.must(err)
	for _, step := range [][2]string{{"neither", "moved within the station"}, {"departure", "left the station"}, {"arrival", `id="cut-3"`}} {
		operator.Do("POST /api/v1"+page, map[string]string{"movement": step[0]}).Want(http.StatusOK)
		operator.Get(page).Want(http.StatusOK, step[1])
	}

	first, second := string(list.Wagons[0].Number), string(list.Wagons[1].Number)
	operator.Do("POST /api/v1/yard/moves", stock.Move{Wagons: []string{second}, Track: "4", Cut: true}).Want(http.StatusOK)
	o.As(access.Viewer).Get(page).Want(http.StatusOK, "Do not hump", ">"+first+"<", "1 of 2", "Went to track 4: "+second, "≈", "Cuts with no track: 1.")
	pdf := operator.Get("/api/v1" + page + "/sheet").Want(http.StatusOK).Body
	papertest.Contains(t, papertest.PDFText(t, pdf), "DO NOT HUMP: "+first, "NO TRACK", "168.0", "Hump duty officer")
}

func TestAnOperatorImportsAPlanAndSortsATrainByIt(t *testing.T) {
	o := startOffice(t)
	id := o.arriveToSort(yardtest.Train(1, "EE?W"))
	b := o.BrowserAs(access.Operator, "/yard/plan")
	choose := func(rows string) {
		path := filepath.Join(t.TempDir(), "plan.csv")
		o.must(os.WriteFile(path, []byte("Destination;Codes;Track;Capacity\n"+rows), 0o600))
		b.Do(chromedp.SetUploadFiles(chromedp.CSS("#plan-file"), []string{path}))
	}
	choose("East;37000-37999;1\nWest;3737;2")
	b.WaitText("#file-problem", `line 3: "3737" is shorter`)
	choose("East;37000-37999;1;60,5\nWest;37370;2\n;;3")
	b.WaitText("#imported", "Tracks: 3, destinations: 2.")

	// Neither someone else's plan nor a slip costs what was typed.
	b.Type("#tracks [name=name]", "1a")
	b.Type("#destinations [name=ranges]", "37000 – 37999; 41")
	_, err := o.Station.SetFormationPlan(t.Context(), yardtest.Plan(), 0, "engineer")
	o.must(err)
	b.Click("#save")
	b.WaitText(".form-error", "last saved by engineer")
	b.Click("#overwrite")
	b.WaitText(".form-error", `not "41"`)
	b.Type(".formation-faulty [name=ranges]", "37000 – 37999; 4101")
	b.Click("#save")
	b.WaitText("#plan-version", "Version 2")
	plan, err := o.Station.FormationPlan(t.Context())
	o.must(err)
	if got := fmt.Sprint(plan.Tracks, plan.Destinations[0].Ranges, plan.Destinations[0].Track); got != "[{1a 60.5} {2 0} {3 0}] [{37000 37999} {4101 4101}]1a" {
		t.Errorf("saved %s", got)
	}

	b.Open("/yard/trains/" + id)
	b.Click("#cut-2.undecided .choose")
	b.Click("#choice-save")
	b.WaitText("#choice .form-error", "Choose a track")
	b.Eval(`document.querySelector("#choice select").value = "3"`)
	b.Click("#choice-save")
	b.WaitText("#cut-2", "not by the plan")
	b.Click("#cut-2 .choose")
	b.Click("#choice-plan")
	b.Click("#cut-2.undecided .choose")
	b.Type("#choice [name=destination]", "41010\r")
	b.Wait(`!document.querySelector("#cut-3")`)
	b.Click("#turn-round")
	b.WaitText("#cut-1", "West")
	b.Click("#cut-1 .tick")
	b.WaitText("#cut-1.made", "operator")
	b.Click("#cut-1 .take-back")
	b.WaitText("#progress", "2 of 2")
	b.Click("#mark-through")
	b.WaitVisible("#through")
}
