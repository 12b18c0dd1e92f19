package web

import (
	"archive/zip"
	"bytes"
	"context"
	"net/http"
	"regexp"
	"strings"
	"unicode"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/fault"
)

// transitReaders may see a CC015C, which holds the access code of its guarantee.
var transitReaders = only(access.Declarant, access.Inspector)

func init() {
	register(func(s *Server) {
		operation(s, "GET /api/v1/border/transit-details", only(access.Declarant), "The offices, holder and guarantee as given last", s.getTransitDetails)
		operation(s, "POST /api/v1/border/answers", only(access.Declarant), "Read in CC028C, CC029C or CC056C", s.addCustomsAnswer, upload(customs.MaxFileSize))
		s.download("GET /api/v1/border/cases/{id}/transit-messages", transitReaders, "Each CC015C of a case that customs has not answered", "application/zip", s.sendTransitMessages)
	})
}

// transitDetails is what the declarant adds to the waybills. Whatever is missing is named when the message is written.
type transitDetails struct {
	Type              string           `json:"type,omitempty" doc:"T1 if left out"`
	DepartureOffice   string           `json:"departure_office,omitempty"`
	TransitOffices    []string         `json:"transit_offices,omitempty"`
	DestinationOffice string           `json:"destination_office,omitempty"`
	Holder            customs.Party    `json:"holder,omitempty"`
	Guarantee         transitGuarantee `json:"guarantee,omitempty"`
}

type transitGuarantee struct {
	Type       string `json:"type,omitempty"`
	GRN        string `json:"grn,omitempty"`
	AccessCode string `json:"access_code,omitempty"`
	Amount     string `json:"amount,omitempty" doc:"For each declaration, such as 250000.50"`
	Currency   string `json:"currency,omitempty"`
	Reference  string `json:"reference,omitempty"`
}

func transitDetailsOf(d customs.TransitDeclaration) transitDetails {
	g := d.Guarantee
	details := transitDetails{
		Type: d.Type, DepartureOffice: d.DepartureOffice, TransitOffices: d.TransitOffices, DestinationOffice: d.DestinationOffice, Holder: d.Holder,
		Guarantee: transitGuarantee{Type: g.Type, GRN: g.GRN, AccessCode: g.AccessCode, Currency: g.Currency, Reference: g.Reference},
	}
	if !g.Amount.IsZero() {
		details.Guarantee.Amount = g.Amount.String()
	}
	return details
}

var guaranteeAmount = regexp.MustCompile(`^\d{1,14}(\.\d{1,2})?$`)

// declaration takes codes in either case, and amounts as people write them. It is nil for nil.
func (t *transitDetails) declaration() (*customs.TransitDeclaration, error) {
	if t == nil {
		return nil, nil
	}
	code := func(text string) string { return strings.ToUpper(strings.Join(strings.Fields(text), "")) }
	g := t.Guarantee
	d := &customs.TransitDeclaration{
		Type: code(t.Type), DepartureOffice: code(t.DepartureOffice), DestinationOffice: code(t.DestinationOffice), Holder: t.Holder,
		TransitOffices: strings.FieldsFunc(strings.ToUpper(strings.Join(t.TransitOffices, " ")), func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }),
		Guarantee:      customs.TransitGuarantee{Type: code(g.Type), GRN: code(g.GRN), AccessCode: g.AccessCode, Currency: code(g.Currency), Reference: g.Reference},
	}
	d.Holder.Country = code(d.Holder.Country)
	switch amount := strings.Replace(code(g.Amount), ",", ".", 1); {
	case guaranteeAmount.MatchString(amount):
		d.Guarantee.Amount = decimal.RequireFromString(amount)
	case amount != "":
		return nil, fault.New(fault.Invalid, "the guarantee's amount is a number with at most two decimals, such as 250000.50")
	}
	return d, nil
}

func (s *Server) getTransitDetails(ctx context.Context, _ *none) (transitDetails, error) {
	last, err := s.station.TransitDetails(ctx)
	return transitDetailsOf(last), err
}

type customsAnswerInput struct {
	Name    string `query:"name" maxLength:"255" doc:"The file's, for the record"`
	RawBody []byte
}

type customsAnswerReceipt struct {
	CaseID  string `json:"case_id"`
	Changed bool   `json:"changed" doc:"False for an answer that told nothing new"`
}

func (s *Server) addCustomsAnswer(ctx context.Context, in *customsAnswerInput) (receipt customsAnswerReceipt, err error) {
	login := userOf(ctx).Login
	receipt.CaseID, receipt.Changed, err = s.station.AddAnswer(ctx, "web/customs:"+login+":"+in.Name, login, bytes.Clone(in.RawBody))
	return receipt, err
}

func unanswered(v *border.View) (sent []border.Consignment) {
	for _, c := range v.Consignments {
		if c.Declaration != nil && c.Declaration.Status == border.Sent {
			sent = append(sent, c)
		}
	}
	return sent
}

func (s *Server) sendTransitMessages(w http.ResponseWriter, r *http.Request) error {
	found, err := s.station.Case(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	sent := unanswered(found)
	if len(sent) == 0 {
		return fault.New(fault.NotFound, "no transit declaration of this train awaits its first answer")
	}
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, c := range sent {
		content, _, err := s.station.Document(r.Context(), found.ID, found.Latest(border.DeclarationDocument, c.Key).Serial)
		if err != nil {
			return err
		}
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: "CC015C-" + c.Declaration.Reference + ".xml", Method: zip.Deflate, Modified: content.Document.At})
		if err == nil {
			_, err = entry.Write([]byte(content.Message))
		}
		if err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	sendAttachment(w, caseFileName(found.ID, "CC015C")+".zip", "application/zip", file.Bytes())
	return nil
}
