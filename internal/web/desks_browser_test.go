package web_test

import (
	"bytes"
	"fmt"
	"image"
	"slices"
	"testing"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/customstest"
	"github.com/wagongate/wagongate/internal/paper/papertest"
)

func TestAnImportTrainGoesFromCameraToReleaseThroughFourDesks(t *testing.T) {
	c, wagons := newCrossing(t), customstest.Numbers(1, 6)
	coal := crossingWaybill("101", customstest.Import, customstest.Coal, wagons[:3]...)
	grain := crossingWaybill("102", customstest.Import, customstest.Grain, wagons[3])
	grain.Wagons[0].Goods[0].GNG = ""
	boxes := crossingWaybill("103", customstest.Import, customstest.Containers, wagons[4:]...)
	const code, finding = "10019900", "Live pests in the load"
	agent, clerk := c.browser(access.Agent, "/"), c.browser(access.Clerk, "/")
	agent.WaitText("#desk-now", "No train is waiting")
	_, id := c.pass(c.announce(1, coal, grain, boxes))
	take := "#now-" + id + " button"

	agent.WaitText("#desk-now", "Issue the lists")
	agent.Screenshot("desk-agent")
	agent.Click(take)
	for _, label := range []string{"Notify the inspectors", "Issue the lists", "Hand the train over"} {
		pressNext(agent, label)
	}
	agent.WaitText("#case-next", "Accept 6 wagons")

	c.minutes.Add(8)
	clerk.WaitText("#desk-now", "1 blocking check")
	clerk.Click(take)
	clerk.WaitText("#case-checks tbody tr", "Goods, line 1 · GNG code")
	clerk.Screenshot("case-checks")
	pressNext(clerk, "Correct the waybill")
	clerk.Wait(`document.activeElement.name?.endsWith("/goods/1/gng")`)
	clerk.Press(code)
	clerk.Type("#reason", "As on the invoice\r")
	clerk.WaitVisible("#step-waybills.done")

	declarant := c.browser(access.Declarant, "/")
	declarant.Click(take)
	declarant.WaitText("#case-not-sent", "Nothing is sent to a real customs service")
	declarant.Click("#consignment-" + grain.Key() + " a")
	declarant.WaitText(".case-papers .paper", code)
	declarant.Screenshot("case-declarant")
	pressNext(declarant, "Declare 3 consignments")
	declarant.WaitVisible("#step-declaration.done")

	agent.WaitText("#case-reopened", "Transfer lists")
	pressNext(agent, "Issue the lists again")
	agent.WaitVisible("#step-lists.done")
	view := c.view(id)
	papertest.Contains(t, papertest.PDFText(t, c.download(access.Agent, id, view.Latest(border.TransferList, "").Serial, "pdf", "en")), "version 2", "Replaces", code)
	papertest.Contains(t, papertest.PDFText(t, c.download(access.Agent, id, view.Latest(border.DeclarationDocument, grain.Key()).Serial, "pdf", "en")), code)

	inspector := c.browser(access.Inspector, "/")
	inspector.Click(take)
	inspector.Wait(`document.querySelector(".case-evidence img")?.naturalWidth > 0 &&
		document.querySelector(".case-papers").getBoundingClientRect().right <= document.querySelector(".case-evidence").getBoundingClientRect().left`)
	c.minutes.Add(50)
	inspector.Click("#evidence-" + string(wagons[1]) + " [data-move=hold]")
	inspector.Eval(`document.querySelector("#case-ask [name=service]").value = "phytosanitary"`)
	inspector.Screenshot("case-hold")
	giveReason(inspector, finding)
	inspector.WaitText(".case-papers", "Phytosanitary service: "+finding)
	pressNext(inspector, "Finish the inspection")
	pressNext(inspector, "Release 2 consignments")
	inspector.WaitText("#case-next", "See the holds")
	inspector.Screenshot("case-inspector")

	agent.Click("#tab-wagons")
	agent.WaitVisible("#case-wagons")
	pressNext(agent, "Accept 6 wagons")
	pressNext(agent, "Detach 1 stopped wagon")
	giveReason(agent, "")
	agent.WaitText("#wagon-"+string(wagons[1]), "Detached")
	agent.Screenshot("case-wagons")
	pressNext(agent, "Issue the lists again")
	act := c.download(access.Agent, id, c.view(id).Latest(border.ActDocument, "1").Serial, "pdf", "en")
	papertest.Contains(t, papertest.PDFText(t, act), finding, string(wagons[1]), "detached from the train")
	if !bytes.Contains(act, c.paint(wagons[1], image.Rect(0, 0, 480, 160))) {
		t.Error("the act lacks the camera's picture of its wagon")
	}

	pressNext(inspector, "Release 1 consignment")
	pressNext(inspector, "Release the train")
	inspector.WaitText("#case-clock", "Released within the norm")

	clerk.Open("/")
	clerk.WaitText("#desk-now", "Work out the charges")
	clerk.Click(take)
	pressNext(clerk, "Charge 3 consignments")
	clerk.WaitVisible("#example-rates")
	view = c.view(id)
	charges := view.Consignment(coal.Key()).Charged.Charges
	clerk.WaitText("#charge-"+coal.Key(), charges.Wagons[0].Steps[0].Label)
	clerk.WaitText("#charge-"+coal.Key(), charges.Total.StringFixed(2))
	clerk.Screenshot("case-charges")
	if view.State != border.StateClosed || len(view.Aboard) != 5 || len(charges.Wagons) != 2 || view.Holds[0].Service != "phytosanitary" {
		t.Errorf("%+v", view.Summary())
	}
}

func TestAnExportTrainIsOpenedByHandAndReleasedFromTheKeyboard(t *testing.T) {
	c, wagons := newCrossing(t), customstest.Numbers(1, 4)
	first, second := crossingWaybill("201", customstest.Export, customstest.Grain, wagons[:2]...), crossingWaybill("202", customstest.Export, customstest.Coal, wagons[2:]...)
	second.Declaration = "UA110070/2026/007902"
	c.announce(2, first, second)

	agent := c.browser(access.Agent, "/")
	agent.WaitText("#desk-caseless", "2002")
	agent.Press("je")
	agent.WaitText("#case-clock", "Clock not started")
	agent.Press("N")
	agent.WaitVisible("#step-notice.done")
	agent.Press("7")
	agent.WaitText("#case-documents .case-lead", "This comes first: Confirming the consist")
	agent.Screenshot("case-documents")
	agent.Press("I")
	agent.WaitText("#toasts", "This comes first: Confirming the consist")
	_, id := c.pass(wagons)
	pressNext(agent, "Issue the lists")
	pressNext(agent, "Hand the train over")

	declarant := c.browser(access.Declarant, "/")
	declarant.WaitText("#desk-now", "Declare the consignments")
	declarant.Press("jt")
	declarant.WaitText("#case-next", "Declare 2 consignments")
	declarant.Press("E")
	pressNext(declarant, "Declare 1 consignment")
	declarant.WaitVisible("#step-declaration.done")

	inspector := c.browser(access.Inspector, "/border/"+id)
	settled := func(label string) {
		inspector.WaitText("#case-next", label)
		inspector.Wait(`!document.querySelector("[aria-busy]")`)
	}
	for _, label := range []string{"Begin the inspection", "Finish the inspection"} {
		settled(label)
		inspector.Press("N")
	}
	settled("Release 2 consignments")
	inspector.Press("jjx")
	inspector.WaitText(".case-shown h2", "Waybill 202")
	inspector.Press("R")
	settled("Release 1 consignment")
	if view := c.view(id); view.Consignment(first.Key()).Released() || !view.Consignment(second.Key()).Released() {
		t.Fatal("another consignment than the ticked one was released")
	}
	inspector.Press("N")
	settled("Release the train")
	inspector.Press("N")
	inspector.WaitText("#case-clock", "Released within the norm")
	view := c.view(id)
	if view.Regime != border.Export || view.Summary().NormMinutes != 90 || view.Consignment(second.Key()).Declaration.Number != second.Declaration {
		t.Errorf("%+v", view.Summary())
	}
}

func TestADecisionRestsOnWhatWasSeenAndActsOnce(t *testing.T) {
	c, wagons := newCrossing(t), customstest.Numbers(1, 3)
	waybill := crossingWaybill("101", customstest.Import, customstest.Coal, wagons...)
	_, id := c.pass(c.announce(1, waybill))
	agent := c.browser(access.Agent, "/border/"+id+"?tab=wagons")
	agent.Click("[data-move=draw_act]")
	agent.WaitText("#toasts", "Tick the rows first")

	agent.Press("jxT")
	agent.Type("#case-ask textarea", "Dented door")
	c.correct(waybill, "wagons/"+string(wagons[0])+"/goods/1/name", "Anthracite")
	agent.WaitText("#wagon-"+string(wagons[0]), "Anthracite")
	agent.Click("#case-ask .primary")
	agent.WaitText("#case-ask .form-error", "have changed since you loaded them")
	agent.Wait(`!document.querySelector("[aria-busy]")`)
	agent.Click("#case-ask [data-close]")

	// The station acts, but its first answer is lost.
	agent.Eval(`{ const real = fetch; let lost = false;
		window.fetch = (path, options) => real(path, options).then((answer) => {
			if (options?.method !== "POST" || lost) return answer;
			lost = true;
			throw new TypeError("lost");
		}) }`)
	agent.Click("[data-move=draw_act]")
	agent.Click("#case-ask .primary")
	agent.WaitText("#case-ask .form-error", "The station did not answer")
	agent.Wait(`!document.querySelector("[aria-busy]")`)
	giveReason(agent, "")
	if acts := c.view(id).Acts; len(acts) != 1 || acts[0].Reason != "Dented door" || !slices.Equal(acts[0].Wagons, wagons[:1]) {
		t.Errorf("%+v", acts)
	}
}

func TestTickingAllDoesNotOverturnARefusal(t *testing.T) {
	c, wagons := newCrossing(t), customstest.Numbers(1, 3)
	odd := crossingWaybill("102", customstest.Import, customstest.Containers, wagons[1:]...)
	odd.Wagons[0].Containers[0].Seals, odd.Wagons[1].Containers[0].Seals = nil, nil
	coal := crossingWaybill("101", customstest.Import, customstest.Coal, wagons[0])
	_, id := c.pass(c.announce(1, coal, odd))
	c.do(id, "notify issue_lists hand_over finish_inspection")
	inspector := c.browser(access.Inspector, "/border/"+id)
	inspector.WaitText("#case-checks", "Blocks unless waived")
	inspector.Press("W")
	giveReason(inspector, "Welded shut")
	c.do(id, "declare")

	// A key pressed while the next consignment loads must not release the one before.
	inspector.Open("/border/" + id + "?tab=consignments&waybill=" + odd.Key())
	inspector.Eval(`document.querySelector("#consignment-` + coal.Key() + `").click(); document.querySelector(".case-shown [data-move=release]").click()`)
	inspector.WaitText(".case-shown h2", "Waybill 101")
	if c.view(id).Consignment(odd.Key()).Released() {
		t.Fatal("the consignment that was left is released")
	}
	inspector.Press("f")
	giveReason(inspector, "No licence")
	inspector.Press("XR")
	inspector.WaitText("#consignment-"+odd.Key(), "Goods released")
	inspector.Open("/border/" + id + "?tab=holds")
	inspector.Press("H")
	giveReason(inspector, "Radiation alarm")
	inspector.WaitText("#hold-1", "The whole train")
	inspector.Press("L")
	giveReason(inspector, "False alarm")
	if view := c.view(id); !view.Consignment(coal.Key()).Refused() || len(view.Waivers) != 2 || view.Holds[0].Lifted == nil {
		t.Errorf("%+v", view.Summary())
	}
}

func TestTheTransitFormIsFilledInAsGivenLast(t *testing.T) {
	c, wagons := newCrossing(t), customstest.Numbers(1, 2)
	c.announce(1, crossingWaybill("301", customstest.Transit, customstest.Grain, wagons[0]), crossingWaybill("302", customstest.Transit, customstest.Coal, wagons[1]))
	_, id := c.pass(wagons)
	b, guarantee := c.browser(access.Declarant, "/border/"+id), customstest.Declaration("", crossingDay).Guarantee
	b.Press("d")
	for field, text := range map[string]string{
		"departure_office": "ua000001", "destination_office": "UA2", "holder.id": "UA0000000001",
		"guarantee.type": "1", "guarantee.grn": guarantee.GRN, "guarantee.amount": "250 000,50", "guarantee.currency": "uah",
	} {
		b.Type(fmt.Sprintf(`[name="transit.%s"]`, field), text)
	}
	b.Click("#case-transit .primary")
	b.WaitText("#case-transit .form-error", "destination")
	b.Screenshot("case-transit")
	b.Wait(`!document.querySelector("[aria-busy]")`)
	b.Type(`[name="transit.destination_office"]`, "UA000002\r")
	b.WaitText("#case-lines", "Awaits an answer")

	b.Open("/border/" + id)
	pressNext(b, "Declare 1 consignment")
	b.Click("#case-transit .primary")
	b.WaitText("#transit-messages", "2")
	b.Screenshot("case-sent")
	if message := c.download(access.Declarant, id, 2, "xml", ""); !bytes.Contains(message, []byte("250000.5")) || !bytes.Contains(message, []byte("UA000001")) {
		t.Errorf("%s", message)
	}
}
