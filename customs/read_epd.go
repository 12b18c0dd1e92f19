package customs

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/wagongate/wagongate/customs/internal/country"
	"github.com/wagongate/wagongate/customs/internal/epd"
	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/internal/xmltree"
	"github.com/wagongate/wagongate/rail"
)

var (
	epdKinds  = map[string]WaybillKind{"90": WaybillDomestic, "94": WaybillSMGS}
	epdStages = map[string]WaybillStage{
		"project": WaybillDraft, "accepted": WaybillAccepted, "foreign": WaybillForeign, "entered": WaybillEntered,
		"resend": WaybillChanged, "resent": WaybillChanged, "exited": WaybillExited, "arrived": WaybillArrived,
		"reviewed": WaybillReviewed, "uncredited": WaybillDelivered,
	}
	declarationInText = regexp.MustCompile(`UA\d{6}/\d{4}/\d{6,8}`)
	mrnInText         = regexp.MustCompile(`\b\d\d[A-Z]{2}[A-Z\d]{13}\d\b`)
)

func readEPD(data []byte) ([]Waybill, error) {
	doc, err := xmltree.Parse(data)
	if err != nil {
		return nil, err
	}
	states, err := epd.States(doc)
	switch {
	case err != nil:
		return nil, err
	case len(states) == 0:
		return nil, fmt.Errorf("the XML is %s, not a consignment document", text.Quote(doc.Root().Tag))
	case len(states) > maxWaybills:
		return nil, errTooManyWaybills
	}
	waybills := make([]Waybill, len(states))
	for i, state := range states {
		r := epdReader{doc: doc, otpr: state.OTPR, waybill: &waybills[i]}
		r.heading(state)
		r.route()
		r.papers()
		r.customsNumbers()
		r.wagons()
		if r.err == nil {
			r.fail(state.OTPR, r.waybill.settle())
		}
		if r.err != nil {
			return nil, r.err
		}
	}
	return waybills, nil
}

// epdReader keeps the first fault that it meets.
type epdReader struct {
	doc     *xmltree.Document
	otpr    *etree.Element
	waybill *Waybill
	err     error
}

func (r *epdReader) fail(e *etree.Element, err error) {
	if r.err == nil && err != nil {
		r.err = fmt.Errorf("line %d: %w", r.doc.Line(e), err)
	}
}

// failAt names an attribute as a change's target would, since a whole chain is often one line.
func (r *epdReader) failAt(e *etree.Element, attribute string, err error) {
	if r.err != nil || err == nil {
		return
	}
	path := "@" + attribute
	for at := e; at != r.otpr; at = at.Parent() {
		path = fmt.Sprintf("%s[%d]/%s", at.Tag, 1+slices.Index(xmltree.Children(at.Parent(), at.Tag), at), path)
	}
	r.fail(e, fmt.Errorf("OTPR/%s: %w", path, err))
}

// epdAttr is the first of the attributes that has a value.
func epdAttr(e *etree.Element, names ...string) string {
	for _, name := range names {
		if value := xmltree.Attr(e, name); value != "" {
			return value
		}
	}
	return ""
}

func (r *epdReader) count(e *etree.Element, name string) int {
	count, err := field.Count(epdAttr(e, name))
	r.failAt(e, name, err)
	return count
}

func (r *epdReader) mass(e *etree.Element, name string, unit field.Unit) int {
	kg, err := field.Mass(epdAttr(e, name), unit)
	r.failAt(e, name, err)
	return kg
}

func (r *epdReader) heading(state epd.State) {
	w := r.waybill
	w.Number, w.Series = epdAttr(r.otpr, "nom_doc"), epdAttr(r.otpr, "ser_doc")
	w.Kind = epdKinds[strings.TrimLeft(epdAttr(r.otpr, "kod_doc"), "0")]
	if w.Kind == "" && xmltree.Child(r.otpr, "CIM_INFO") != nil {
		w.Kind = WaybillCIMSMGS
	}
	w.Stage, w.Revision = epdStages[state.Stage], state.Links
	if state.Links == 0 {
		w.Stage = r.flattenedStage()
	}
	var err error
	w.Date, err = field.Date(epdAttr(r.otpr, "date_otpr"))
	r.failAt(r.otpr, "date_otpr", err)
	w.DistanceKm = r.count(r.otpr, "distance_way")
	for _, e := range xmltree.Children(r.otpr, "CLIENT") {
		party := Party{Name: epdAttr(e, "name"), Address: epdAttr(e, "adress", "address"), Code: epdAttr(e, "kod"), ID: epdAttr(e, "okpo")} //nolint:misspell // UZ spells it so
		switch epdAttr(e, "type") {
		case "1":
			w.Consignor = party
		case "2":
			w.Consignee = party
		}
	}
}

// flattenedStage goes by what later stages add, as a flattened document keeps the namespace of its first.
func (r *epdReader) flattenedStage() WaybillStage {
	switch {
	case epdAttr(r.otpr, "date_vid") != "":
		return WaybillDelivered
	case epdAttr(r.otpr, "date_pr") != "":
		return WaybillArrived
	case len(xmltree.Children(r.otpr, "ROUTE")) > 1:
		return WaybillChanged
	case r.waybill.Stage == WaybillDraft && r.waybill.Number != "":
		return WaybillAccepted
	}
	return r.waybill.Stage
}

// route runs from the first ROUTE's start to the last one's end: each redirection adds one.
func (r *epdReader) route() {
	w, routes := r.waybill, xmltree.Children(r.otpr, "ROUTE")
	slices.SortStableFunc(routes, func(a, b *etree.Element) int { return r.count(a, "index") - r.count(b, "index") })
	for i, e := range routes {
		if i == 0 {
			w.From = Place{Code: epdAttr(e, "stn_from"), Name: epdAttr(e, "name_from"), Railway: epdAttr(e, "rw_from", "zd_otpr")}
		}
		w.To = Place{Code: epdAttr(e, "stn_to"), Name: epdAttr(e, "name_to"), Railway: epdAttr(e, "rw_to", "zd_nazn")}
		for _, joint := range xmltree.Children(e, "JOINT") {
			w.Borders = append(w.Borders, Place{Code: epdAttr(joint, "stn"), Name: epdAttr(joint, "stn_name"), Railway: epdAttr(joint, "admin", "zd_kod")})
		}
	}
	w.From.Country, w.To.Country = epdAttr(r.otpr, "country_otpr"), epdAttr(r.otpr, "country_nazn")
	// The document gives a party no country, so it has its station's.
	w.Consignor.Country, w.Consignee.Country = country.OfRailway(w.From.Railway), country.OfRailway(w.To.Railway)
}

func (r *epdReader) papers() {
	w := r.waybill
	date := func(written string) string {
		read, _ := field.Date(written)
		return cmp.Or(read, written)
	}
	for _, e := range xmltree.Children(r.otpr, "SENDER_DOC") {
		w.Attachments = append(w.Attachments, Attachment{
			Type: epdAttr(e, "doc_type"), Number: epdAttr(e, "doc_num"), Date: date(epdAttr(e, "doc_date")),
			Name: epdAttr(e, "doc_type_name", "description"),
		})
	}
	for _, e := range xmltree.Children(r.otpr, "ACTS") {
		w.Acts = append(w.Acts, WaybillAct{
			Type: epdAttr(e, "type"), Number: epdAttr(e, "nom_akt"), Date: date(epdAttr(e, "date_akt")),
			Station: Place{Code: epdAttr(e, "stn_akt", "esr_akt"), Name: epdAttr(e, "stn_name_akt")},
			Reason:  epdAttr(e, "prichina_akt"), Wagon: rail.Number(epdAttr(e, "vagon_nom")),
		})
	}
}

// customsNumbers falls back on the free text, where real documents mostly have them.
func (r *epdReader) customsNumbers() {
	w := r.waybill
	var texts []string
	for _, e := range xmltree.Children(r.otpr, "SHTEMPEL") {
		texts = append(texts, epdAttr(e, "info_sht"))
	}
	remarks := xmltree.Child(r.otpr, "TEXT")
	free := strings.Join(append(texts, epdAttr(remarks, "marks"), epdAttr(remarks, "zayava"), epdAttr(remarks, "rw_note")), " ")

	w.MRN = epdAttr(xmltree.Child(r.otpr, "CIM_INFO"), "mrn_code")
	for _, found := range mrnInText.FindAllString(free, 10) {
		if w.MRN == "" && rail.ValidMRN(found) {
			w.MRN = found
		}
	}
	if serial := epdAttr(r.otpr, "vmd_nom_declar"); serial != "" {
		w.Declaration = strings.TrimLeft(epdAttr(r.otpr, "vmd_nom_custom")+"/"+epdAttr(r.otpr, "vmd_year_declar")+"/"+serial, "/")
		return
	}
	for _, found := range declarationInText.FindAllString(free, 10) {
		if w.Declaration = cmp.Or(w.Declaration, found); found != w.Declaration {
			w.warn("the text also names customs declaration %s", found)
		}
	}
}
