package customs

import (
	"cmp"

	"github.com/wagongate/wagongate/customs/internal/country"
	"github.com/wagongate/wagongate/rail"
)

// Waybill is one version of a consignment note. One waybill may cover many wagons, and one wagon or
// container may be on many waybills. Codes are as the source gives them, and so may fail their check digits.
// Whatever the source leaves out is the zero value.
type Waybill struct {
	// Number is empty only in a consignor's draft. It recurs between railways and years: see Key.
	Number string `json:"number"`
	// Series is the letters that some railways put before the number.
	Series string      `json:"series,omitempty"`
	Kind   WaybillKind `json:"kind,omitempty"`
	// Date is that of the contract of carriage, as 2006-01-02.
	Date string `json:"date,omitempty"`

	// Stage, Revision and Issued tell versions apart: see CompareVersion.
	Stage WaybillStage `json:"stage,omitempty"`
	// Revision is 1 for the original of a chain of changes, and one more for each link. It is 0 outside a chain.
	Revision int `json:"revision,omitempty"`
	// Issued is when the sender made this version, by the sender's clock, as 2006-01-02T15:04:05.
	Issued string `json:"issued,omitempty"`

	Consignor Party `json:"consignor,omitzero"`
	Consignee Party `json:"consignee,omitzero"`
	// From is the station of departure, and To the destination after any redirection.
	From Place `json:"from,omitzero"`
	To   Place `json:"to,omitzero"`
	// Borders are the border stations in the order of passing.
	Borders []Place `json:"borders,omitempty"`
	// DistanceKm is the tariff distance on the railway that sent the document.
	DistanceKm int `json:"distance_km,omitempty"`

	// MRN is the reference number of a customs declaration that covers the goods already.
	MRN string `json:"mrn,omitempty"`
	// Declaration is the number of a national customs declaration, such as UA110070/2018/007902.
	Declaration string       `json:"declaration,omitempty"`
	Attachments []Attachment `json:"attachments,omitempty"`
	Acts        []WaybillAct `json:"acts,omitempty"`

	Wagons []WaybillWagon `json:"wagons"`

	// Warnings say, for a person, what was odd about a document that could still be read.
	Warnings []string `json:"warnings,omitempty"`
}

// WaybillKind names the form of a consignment note.
type WaybillKind string

// The forms.
const (
	WaybillSMGS     WaybillKind = "smgs"
	WaybillCIMSMGS  WaybillKind = "cim_smgs"
	WaybillCIM      WaybillKind = "cim"
	WaybillDomestic WaybillKind = "domestic"
)

// Party is a consignor, a consignee or the holder of a customs procedure.
type Party struct {
	Name    string `json:"name,omitempty"`
	Address string `json:"address,omitempty"`
	// City and Postcode are empty where the source runs them into Address.
	City     string `json:"city,omitempty"`
	Postcode string `json:"postcode,omitempty"`
	// Country is an ISO 3166 alpha-2 code.
	Country string `json:"country,omitempty"`
	// Code is the railway's four digits for the customer.
	Code string `json:"code,omitempty"`
	// ID is the number in a state register: EDRPOU, OKPO or EORI.
	ID string `json:"id,omitempty"`
}

// Place is a station.
type Place struct {
	Code string `json:"code,omitempty"`
	Name string `json:"name,omitempty"`
	// Country is an ISO 3166 alpha-2 code. In From and To it is the country of dispatch or of
	// destination, which for goods that come or go by sea is not where the station stands.
	Country string `json:"country,omitempty"`
	// Railway is the two-digit code of the station's administration: 22 for Ukraine.
	Railway string `json:"railway,omitempty"`
}

// HasESRCode reports whether Code should pass rail.ValidStation: railways outside the 1520 mm network
// number their stations by other rules. With neither Railway nor Country to go by, it is taken to.
func (p Place) HasESRCode() bool {
	if p.Railway == "" && p.Country == "" {
		return true
	}
	return country.UsesESR(cmp.Or(country.OfRailway(p.Railway), p.Country))
}

// Attachment is a document that travels with the waybill.
type Attachment struct {
	// Type is the source's code, mostly of UN/EDIFACT list 1001: 380 is an invoice.
	Type   string `json:"type,omitempty"`
	Number string `json:"number,omitempty"`
	Date   string `json:"date,omitempty"`
	Name   string `json:"name,omitempty"`
}

// WaybillAct is an act drawn up on the way and noted in the waybill.
type WaybillAct struct {
	// Type is as the source gives it: common, commercial, GY-23a or unsealing.
	Type    string      `json:"type,omitempty"`
	Number  string      `json:"number,omitempty"`
	Date    string      `json:"date,omitempty"`
	Station Place       `json:"station,omitzero"`
	Reason  string      `json:"reason,omitempty"`
	Wagon   rail.Number `json:"wagon,omitempty"`
}
