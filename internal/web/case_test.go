package web_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/paper/papertest"
	"github.com/wagongate/wagongate/internal/words"
)

var caseTabs = strings.Fields("checks wagons consignments holds acts charges documents log")

func TestTransitGoesOutAsCC015CAndUploadedAnswersMoveItOn(t *testing.T) {
	c := newCrossing(t)
	_, id := c.pass(c.announce(1, crossingWaybill("301", customstest.Transit, customstest.Grain, customstest.Numbers(1, 2)...)))
	declarant, page := c.as(access.Declarant), "/border/"+id+"?tab=consignments"
	reference := func() string { return c.view(id).Consignments[0].Declaration.Reference }
	upload := func(file []byte, status int, text string) {
		t.Helper()
		declarant.Do("POST /api/v1/border/answers?name=answer.xml", file).Want(status, text)
	}
	c.try(access.Declarant, id, border.Action{Verb: "declare"}).Want(http.StatusUnprocessableEntity, "waybill 301")
	guarantee := map[string]string{"type": "1", "grn": customstest.Declaration("", crossingDay).Guarantee.GRN, "amount": "1e9", "currency": "UAH", "access_code": "S3CR"}
	declare := map[string]any{"action": "declare", "transit": map[string]any{
		"departure_office": "UA000001", "transit_offices": []string{"MD000003, md000004"}, "destination_office": "UA000002",
		"holder": customs.Party{ID: "UA0000000001"}, "guarantee": guarantee,
	}}
	c.try(access.Declarant, id, declare).Want(http.StatusUnprocessableEntity, "at most two decimals")
	guarantee["amount"] = "1000"
	c.try(access.Declarant, id, declare).Want(http.StatusOK)
	declarant.Get("/api/v1/border/transit-details").Want(http.StatusOK, `["MD000003","MD000004"]`, `"amount":"1000"`)

	packed := declarant.Get("/api/v1/border/cases/" + id + "/transit-messages").Want(http.StatusOK).Body
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil || len(archive.File) != 1 || archive.File[0].Name != "CC015C-"+reference()+".xml" {
		t.Fatal(archive, err)
	}
	for _, format := range []string{"xml", "signed"} {
		c.as(access.Viewer).Get("/api/v1/border/cases/"+id+"/documents/1?format="+format).Want(http.StatusForbidden, "access code")
	}
	if bytes.Contains(c.as(access.Agent).Get(page).Body, []byte("S3CR")) {
		t.Error("the page gives the guarantee's access code to another desk")
	}

	upload(customstest.Rejected(reference(), "Guarantee used up", c.now()), http.StatusOK, id)
	declarant.Get(page).Want(http.StatusOK, "Rejected by customs", "Guarantee used up", "Declare 1 consignment")
	c.do(id, "declare notify issue_lists hand_over finish_inspection accept_wagons")
	c.try(access.Inspector, id, border.Action{Verb: "release"}).Want(http.StatusConflict, "awaits an answer from customs")
	mrn := customstest.MRN(crossingDay, 1)
	upload([]byte("<CC028C>\n<a></b>"), http.StatusUnprocessableEntity, "line 2")
	upload(customstest.Accepted(reference(), mrn, c.now()), http.StatusOK, `"changed":true`)
	upload(customstest.Accepted(reference(), mrn, c.now()), http.StatusOK, `"changed":false`)
	upload(customstest.Released(reference(), mrn, c.now()), http.StatusOK, `"changed":true`)
	c.do(id, "release release_train charge")
	declarant.Get(page).Want(http.StatusOK, mrn, "Released within the norm")
	declarant.Get("/border/"+id+"?tab=log").Want(http.StatusOK, "CC056C", "CC029C")
}

func TestActionsOutOfRoleOrTurnAreRefusedWithTheReason(t *testing.T) {
	c := newCrossing(t)
	_, id := c.pass(c.announce(1, crossingWaybill("101", customstest.Import, customstest.Coal, customstest.Numbers(1, 2)...)))
	c.try(access.Clerk, id, border.Action{Verb: "notify"}).Want(http.StatusForbidden, "that is for another desk: Transfer agent")
	c.try(access.Inspector, id, border.Action{Verb: "release"}).Want(http.StatusConflict, "this comes first: Inspection")
	c.try(access.Inspector, id, border.Action{Verb: "hold", Reason: " "}).Want(http.StatusUnprocessableEntity, "give a reason")
	c.try(access.Agent, "none", border.Action{Verb: "notify"}).Want(http.StatusNotFound)
	for range 2 {
		c.try(access.Agent, id, map[string]string{"action": "notify", "request_id": "one click"}).Want(http.StatusOK, `"version":`)
	}
	c.try(access.Agent, id, border.Action{Verb: "notify"}).Want(http.StatusConflict, "done already")
	c.as(access.Viewer).Get("/api/v1/border/cases/"+id).Want(http.StatusOK, `"seen":`, `"consignments":[{`)
	c.as(access.Viewer).Get("/api/v1/border/cases/"+id+"/log").Want(http.StatusOK, `"action":"notify"`)
}

func TestQueuesAreByTimeLeftAndTheAgentOpensWhatHasNoCase(t *testing.T) {
	c := newCrossing(t)
	_, imported := c.pass(c.announce(1, crossingWaybill("101", customstest.Import, customstest.Coal, customstest.Numbers(1, 2)...)))
	c.minutes.Add(5)
	train, none := c.pass(customstest.Numbers(11, 2))
	agent := c.as(access.Agent)
	agent.Get("/desks/agent").Want(http.StatusOK, `id="train-`+train)
	agent.Get("/border/of/"+train).Want(http.StatusOK, "Open a case as")
	var opened border.Summary
	agent.Do("POST /api/v1/border/cases", map[string]string{"train_id": train, "regime": "export"}).Want(http.StatusOK).Decode(&opened)
	if to := agent.Get("/border/of/" + train).Want(http.StatusSeeOther).Header.Get("Location"); none != "" || to != "/border/"+opened.ID {
		t.Errorf("the train had case %q and leads to %s", none, to)
	}
	// The export came later, but its norm is shorter.
	page := string(agent.Get("/desks/agent").Want(http.StatusOK).Body)
	if at := strings.Index(page, "now-"+opened.ID); at < 0 || at > strings.Index(page, "now-"+imported) || strings.Contains(page, `id="train-`) {
		t.Error(page)
	}
	agent.Get("/api/v1/border/cases?desk=inspector").Want(http.StatusOK, `"cases":[]`)
	agent.Get("/desks/inspector").Want(http.StatusOK, "later-"+imported, "This comes first: Hand-over")
	agent.Get("/desks/operator").Want(http.StatusNotFound)
}

func TestEveryMoveHasAButtonAndEveryDocumentPrintsAndVerifies(t *testing.T) {
	c, wagons := newCrossing(t), customstest.Numbers(1, 6)
	const markup = `<b>=1+1</b>`
	boxes, spare := crossingWaybill("102", customstest.Import, customstest.Containers, wagons[2:4]...), crossingWaybill("104", customstest.Import, customstest.Coal, wagons[5])
	boxes.Wagons[0].Containers[0].Seals, boxes.Declaration, boxes.Consignee.Name = nil, "UA110070/2026/007902", markup
	_, id := c.pass(c.announce(1, crossingWaybill("101", customstest.Import, customstest.Diesel, wagons[:2]...), boxes,
		crossingWaybill("103", customstest.Import, customstest.Grain, wagons[4]), spare))
	admin, offered := c.as(access.Admin), map[string]bool{}
	look := func() {
		for _, tab := range caseTabs {
			page := admin.Get("/border/" + id + "?tab=" + tab + "&waybill=" + boxes.Key()).Want(http.StatusOK).Body
			for _, match := range regexp.MustCompile(`data-move="(\w+)"`).FindAllSubmatch(page, -1) {
				offered[string(match[1])] = true
			}
			if bytes.Contains(page, []byte(markup)) {
				t.Errorf("%s takes a user's text for markup", tab)
			}
		}
	}
	look()
	for _, action := range []border.Action{
		{Verb: "waive", Checks: []string{c.view(id).Blocking()[0].Key}}, {Verb: "hold", Wagons: wagons[2:3]},
		{Verb: "refuse_wagons", Wagons: wagons[2:3], Form: border.CommercialAct}, {Verb: "unlink", Waybills: []string{spare.Key()}},
		{Verb: "detach_wagons", Wagons: wagons[5:]},
	} {
		action.Reason = markup
		c.try(access.Admin, id, action).Want(http.StatusOK)
	}
	c.try(access.Admin, id, border.Action{Verb: "relink", Waybills: []string{"none"}}).Want(http.StatusConflict)
	for verb := range strings.FieldsSeq("notify declare issue_lists hand_over") {
		c.do(id, verb)
	}
	c.try(access.Inspector, id, border.Action{Verb: "start", Step: border.StepInspection}).Want(http.StatusOK)
	for _, verbs := range []string{"", "finish_inspection accept_wagons release", "release_train charge"} {
		c.do(id, verbs)
		look()
	}
	for _, move := range border.Moves {
		if !offered[string(move.Verb)] {
			t.Errorf("no page offers %s", move.Verb)
		}
	}

	key, err := ledger.ParsePublicKey(admin.Get("/api/v1/border/key").Want(http.StatusOK).Body)
	c.must(err)
	kinds := map[border.DocumentKind]border.Document{}
	for _, document := range c.view(id).Documents {
		if kinds[document.Kind].Serial == 0 {
			kinds[document.Kind] = document
		}
	}
	if len(kinds) != 8 {
		t.Errorf("only these were issued: %v", kinds)
	}
	for _, document := range kinds {
		var signed ledger.Signed
		c.must(json.Unmarshal(c.download(access.Viewer, id, document.Serial, "signed", ""), &signed))
		c.must(key.Check(signed))
		for _, lang := range []words.Language{words.English, words.Ukrainian} {
			text := papertest.PDFText(t, c.download(access.Viewer, id, document.Serial, "pdf", string(lang)))
			papertest.Contains(t, text, lang.T("Train"), "2001", access.Role(document.By).Title()+" ("+document.By+")", key.Fingerprint())
		}
		if data, book := c.download(access.Viewer, id, document.Serial, "json", ""), c.download(access.Viewer, id, document.Serial, "xlsx", ""); !json.Valid(data) || !bytes.HasPrefix(book, []byte("PK")) {
			t.Errorf("%s: %.100s", document.Kind, data)
		}
		admin.Get(fmt.Sprintf("/border/%s/documents/%d", id, document.Serial)).Want(http.StatusOK, "Signed original")
	}
	admin.Get("/border/"+id+"/drafts/declaration?waybill="+boxes.Key()).Want(http.StatusOK, "Draft", strings.ReplaceAll(html.EscapeString(markup), "+", "&#43;"))
	admin.Get("/api/v1/border/cases/"+id+"/drafts/wagon_list?format=csv").Want(http.StatusOK, string(wagons[0]))
	admin.Get("/api/v1/border/cases/" + id + "/drafts/act").Want(http.StatusNotFound)
	admin.Get("/api/v1/border/cases/"+id+"/documents/1?format=xml").Want(http.StatusNotFound, "only a transit declaration")
	admin.Get("/api/v1/border/cases/"+id+"/documents/1?format=doc").Want(http.StatusUnprocessableEntity, "xml or signed")
}

// BenchmarkCasePage shows each tab of a charged train of 100 wagons on 100 waybills.
func BenchmarkCasePage(b *testing.B) {
	c := newCrossing(b)
	var waybills []customs.Waybill
	for i, number := range customstest.Numbers(1, 100) {
		waybills = append(waybills, crossingWaybill(fmt.Sprint(1000+i), customstest.Import, customstest.Containers, number))
	}
	_, id := c.pass(c.announce(1, waybills...))
	c.do(id, "notify declare issue_lists hand_over finish_inspection accept_wagons release release_train charge")
	admin := c.as(access.Admin)
	for _, tab := range caseTabs {
		b.Run(tab, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(len(admin.Get("/border/"+id+"?tab="+tab).Want(http.StatusOK).Body))/1000, "kB")
			}
		})
	}
}
