package customs

import (
	"errors"
	"strings"
	"time"

	"github.com/shopspring/decimal"
)

// TransitDeclaration is what a transit declaration says beyond its waybill.
type TransitDeclaration struct {
	// LRN is the declarant's own reference, of up to 22 characters. Customs' answers quote it.
	LRN  string    `json:"lrn"`
	Time time.Time `json:"time"`
	// Type is T1, T2 or another of NCTS's declaration types. The default is T1.
	Type string `json:"type,omitempty"`

	// The offices are two letters and six characters each, as in UA209140.
	DepartureOffice   string   `json:"departure_office"`
	TransitOffices    []string `json:"transit_offices,omitempty"`
	DestinationOffice string   `json:"destination_office"`

	// Holder needs an ID, or else a name with address, city and country.
	Holder    Party            `json:"holder"`
	Guarantee TransitGuarantee `json:"guarantee"`
	// Train is the number of the train that crosses the border, if it is known.
	Train string `json:"train,omitempty"`

	// Sender, Recipient and MessageID head the message. The defaults are the holder's ID or name,
	// NTA and the country of the office of departure, and the LRN.
	Sender    string `json:"sender,omitempty"`
	Recipient string `json:"recipient,omitempty"`
	MessageID string `json:"message_id,omitempty"`
}

// TransitGuarantee is the security for the duties on goods in transit.
type TransitGuarantee struct {
	// Type is one character of NCTS's list: 1 is a comprehensive guarantee. Types 0, 1, 2, 4 and 9 need a GRN.
	Type string `json:"type"`
	// GRN is the guarantee's reference number. With it come Amount and Currency.
	GRN        string          `json:"grn,omitempty"`
	AccessCode string          `json:"access_code,omitempty"`
	Amount     decimal.Decimal `json:"amount,omitzero"`
	Currency   string          `json:"currency,omitempty"`
	// Reference names a guarantee that has no GRN.
	Reference string `json:"reference,omitempty"`
}

// Problems names, a sentence for each, whatever keeps Message from declaring w.
func (d TransitDeclaration) Problems(w Waybill) []string { return buildTransit(d, w).problems }

// Message returns the NCTS message CC015C that declares the goods of w, other than those on removed wagons.
// Names and descriptions are cut to the lengths that NCTS allows; identifiers never are.
// If there are Problems it returns nothing but an error that lists them.
func (d TransitDeclaration) Message(w Waybill) ([]byte, error) {
	built := buildTransit(d, w)
	if len(built.problems) > 0 {
		return nil, errors.New(strings.Join(built.problems, "; "))
	}
	return built.message.Bytes()
}
