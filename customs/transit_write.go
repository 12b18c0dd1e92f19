package customs

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"

	"github.com/wagongate/wagongate/customs/internal/ncts"
	"github.com/wagongate/wagongate/internal/text"
)

// transitForm is the schema's pattern for a value, and the same in words.
type transitForm struct {
	pattern *regexp.Regexp
	words   string
}

func newTransitForm(pattern, words string) transitForm {
	return transitForm{regexp.MustCompile(`^(?:` + pattern + `)$`), words}
}

func transitLength(most int) transitForm {
	return newTransitForm(fmt.Sprintf(`.{1,%d}`, most), fmt.Sprintf("up to %d characters", most))
}

var (
	transitOffice    = newTransitForm(`[A-Z]{2}[A-Z0-9]{6}`, "two capitals and six capitals or digits")
	transitCountry   = newTransitForm(`[A-Z]{2}`, "two Latin capitals")
	transitCurrency  = newTransitForm(`[A-Z]{3}`, "three Latin capitals")
	transitOneSign   = newTransitForm(`[A-Z0-9]`, "one digit or Latin capital")
	transitGRN       = newTransitForm(`\d\d[A-Z]{2}[A-Z0-9]{12}\d(?:[A-Z]\d{6})?`, "17 or 24 characters that begin with a year and a country")
	transitAccess    = newTransitForm(`.{4}`, "four characters")
	transitUNNumber  = newTransitForm(`\d{4}`, "four digits")
	transitGoodsCode = newTransitForm(`\d{6,10}`, "six to ten digits")
	transitContainer = newTransitForm(`[!-~]{1,17}`, "up to 17 Latin letters and digits")
	transitEORI      = regexp.MustCompile(`^[A-Z]{2}[!-~]{1,15}$`)

	transitUpTo5, transitUpTo17, transitUpTo20  = transitLength(5), transitLength(17), transitLength(20)
	transitUpTo22, transitUpTo35, transitUpTo70 = transitLength(22), transitLength(35), transitLength(70)
)

// transitBuilder checks each value as it writes it, so that the checks and the message cannot drift apart.
type transitBuilder struct {
	d        TransitDeclaration
	w        Waybill
	message  ncts.Node
	problems []string
	// about names the wagon that is being written.
	about string
}

func buildTransit(d TransitDeclaration, w Waybill) *transitBuilder {
	b := &transitBuilder{d: d, w: w, message: ncts.New("CC015C")}
	b.header()
	b.offices()
	b.holder()
	b.guarantee()
	b.consignment()
	return b
}

func (b *transitBuilder) problem(format string, args ...any) {
	if problem := b.about + fmt.Sprintf(format, args...); len(b.problems) < maxWaybillWarnings && !slices.Contains(b.problems, problem) {
		b.problems = append(b.problems, problem)
	}
}

func (b *transitBuilder) optional(name, value string, form transitForm) string {
	if value = ncts.Clean(value); value != "" && !form.pattern.MatchString(value) {
		b.problem("%s: %s must be %s", name, text.Quote(value), form.words)
	}
	return value
}

func (b *transitBuilder) required(name, value string, form transitForm) string {
	if ncts.Clean(value) == "" {
		b.problem("%s is missing", name)
	}
	return b.optional(name, value, form)
}

func (b *transitBuilder) officeCountry() string {
	office := ncts.Clean(b.d.DepartureOffice)
	if !transitOffice.pattern.MatchString(office) {
		return ""
	}
	return office[:2]
}

func (b *transitBuilder) header() {
	d := b.d
	lrn := b.required("the LRN", d.LRN, transitUpTo22)
	if year := d.Time.UTC().Year(); year < 1900 || year > 9999 {
		b.problem("the declaration's time is missing")
	}
	sender := cmp.Or(b.optional("the message's sender", d.Sender, transitUpTo35), ncts.Clean(d.Holder.ID), d.Holder.Name)
	b.message.Cut("messageSender", sender, 35).
		Text("messageRecipient", cmp.Or(b.optional("the message's recipient", d.Recipient, transitUpTo35), "NTA."+b.officeCountry())).
		Text("preparationDateAndTime", d.Time.UTC().Format(ncts.TimeLayout)).
		Text("messageIdentification", cmp.Or(b.optional("the message's ID", d.MessageID, transitUpTo35), lrn)).
		Text("messageType", "CC015C")
	// A: the goods are at the office already. The zeros: no safety data, the full set of data, no binding route.
	b.message.Group("TransitOperation").Text("LRN", lrn).
		Text("declarationType", cmp.Or(b.optional("the declaration's type", d.Type, transitUpTo5), "T1")).
		Text("additionalDeclarationType", "A").Text("security", "0").Text("reducedDatasetIndicator", "0").Text("bindingItinerary", "0")
}

func (b *transitBuilder) offices() {
	b.message.Group("CustomsOfficeOfDeparture").
		Text("referenceNumber", b.required("the office of departure", b.d.DepartureOffice, transitOffice))
	b.message.Group("CustomsOfficeOfDestinationDeclared").
		Text("referenceNumber", b.required("the office of destination", b.d.DestinationOffice, transitOffice))
	if len(b.d.TransitOffices) > 9 {
		b.problem("there are more than 9 offices of transit")
	}
	for i, office := range b.d.TransitOffices {
		b.message.Numbered("CustomsOfficeOfTransitDeclared", i).
			Text("referenceNumber", b.required("the office of transit", office, transitOffice))
	}
}

func (b *transitBuilder) holder() {
	holder := b.d.Holder
	id := b.optional("the holder's ID", holder.ID, transitUpTo17)
	b.optional("the holder's country", holder.Country, transitCountry)
	if id == "" && (ncts.Clean(holder.Name) == "" || !hasTransitAddress(holder)) {
		b.problem("the holder needs an ID, or else a name, an address, a city and a country")
	}
	writeTransitParty(b.message.Group("HolderOfTheTransitProcedure"), id, holder)
}

// party writes a consignor or a consignee. A national register's number is not the EORI that NCTS means.
func (b *transitBuilder) party(parent ncts.Node, name string, party Party) {
	id := ""
	if transitEORI.MatchString(party.ID) {
		id = party.ID
	}
	if id != "" || ncts.Clean(party.Name) != "" {
		writeTransitParty(parent.Group(name), id, party)
	}
}

func hasTransitAddress(p Party) bool {
	return ncts.Clean(p.Address) != "" && ncts.Clean(p.City) != "" && transitCountry.pattern.MatchString(ncts.Clean(p.Country))
}

func writeTransitParty(node ncts.Node, id string, p Party) {
	node.Text("identificationNumber", id).Cut("name", p.Name, 70)
	if hasTransitAddress(p) {
		node.Group("Address").Cut("streetAndNumber", p.Address, 70).Cut("postcode", p.Postcode, 17).
			Cut("city", p.City, 35).Text("country", p.Country)
	}
}

func (b *transitBuilder) guarantee() {
	g := b.d.Guarantee
	kind := b.required("the guarantee's type", g.Type, transitOneSign)
	node := b.message.Numbered("Guarantee", 0).Text("guaranteeType", kind).
		Text("otherGuaranteeReference", b.optional("the guarantee's reference", g.Reference, transitUpTo35))
	check := b.optional
	if slices.Contains([]string{"0", "1", "2", "4", "9"}, kind) {
		check = b.required
	}
	grn := check("the guarantee's GRN", g.GRN, transitGRN)
	if grn == "" && g.Amount.IsZero() {
		return
	}
	if !plausibleFigure(g.Amount) || !g.Amount.IsPositive() || !g.Amount.Equal(g.Amount.Round(2)) {
		b.problem("the guarantee's amount must be above zero, with up to 12 digits and 2 decimals")
		return
	}
	node.Numbered("GuaranteeReference", 0).Text("GRN", grn).
		Text("accessCode", b.optional("the guarantee's access code", g.AccessCode, transitAccess)).
		Text("amountToBeCovered", g.Amount.StringFixed(2)).
		Text("currency", b.required("the guarantee's currency", g.Currency, transitCurrency))
}
