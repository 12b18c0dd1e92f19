// Package sheets makes a border case's documents from its record.
package sheets

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
)

// Office has what documents are made from.
type Office struct {
	Station string
	Zone    *time.Location
	View    *border.View
	// Carrier is the station's own, and Neighbour the one across the border.
	Carrier, Neighbour string
	// Signer is the full name of whoever issues the documents. Without it their login stands alone.
	Signer string
	// Transit is what a transit declaration says beyond its waybill.
	Transit customs.TransitDeclaration
	// Pictures is nil until the train has passed the cameras.
	Pictures func(rail.Number) []Picture
}

// Picture is one camera's of a wagon.
type Picture struct {
	JPEG   []byte
	Camera int
}

// Content is an issued document: what is frozen and signed.
type Content struct {
	Schema   int             `json:"schema"`
	Station  string          `json:"station"`
	CaseID   string          `json:"case_id"`
	Document border.Document `json:"document"`
	// Signer is the full name of Document.By.
	Signer string `json:"signer,omitempty"`
	// Data is the document for programs.
	Data any `json:"data"`
	// Message is a transit declaration's CC015C.
	Message string `json:"message,omitempty"`
	// Sheets are the document for people, by language.
	Sheets map[words.Language]paper.Document `json:"sheets"`
}

type form struct {
	title string
	// fill returns the sheet's sections, and its data.
	fill      func(sheet) ([]paper.Section, any)
	landscape bool
	signers   []string
}

var (
	carriers  = []string{words.Key("For the handing-over carrier"), words.Key("For the accepting carrier")}
	agent     = []string{border.Agent.Title()}
	witnessed = []string{border.Agent.Title(), words.Key("Witness")}
)

var forms = map[border.DocumentKind]form{
	border.NoticeDocument:      {words.Key("Notice to the inspectors"), sheet.notice, false, agent},
	border.TransferList:        {words.Key("Transfer list"), sheet.transferList, true, carriers},
	border.WagonList:           {words.Key("Wagon list"), sheet.wagonList, false, carriers},
	border.ContainerList:       {words.Key("Container list"), sheet.containerList, false, carriers},
	border.ActDocument:         {words.Key("Act"), sheet.act, false, witnessed},
	border.DeclarationDocument: {words.Key("Customs declaration"), sheet.declaration, false, []string{border.Declarant.Title()}},
	border.ChargesDocument:     {words.Key("Charges"), sheet.charges, false, []string{border.Clerk.Title()}},
	border.ReleaseDocument:     {words.Key("Release of the train"), sheet.release, false, []string{border.Inspector.Title()}},
}

// Title names a kind of document for people.
func Title(kind border.DocumentKind) string { return forms[kind].title }

// sheet is one document being made in one language.
type sheet struct {
	Office
	words.Language
	document border.Document
}

// Issue makes a document that the case has just issued.
func (o Office) Issue(document border.Document) (Content, error) {
	content := Content{Schema: 1, Station: o.Station, CaseID: o.View.ID, Document: document, Signer: o.Signer, Sheets: map[words.Language]paper.Document{}}
	for _, language := range []words.Language{words.Ukrainian, words.English} {
		content.Sheets[language], content.Data = sheet{o, language, document}.make()
	}
	if c := o.View.Consignment(document.Subject); document.Kind == border.DeclarationDocument && c.Regime == border.Transit {
		transit := o.Transit
		transit.LRN, transit.MessageID, transit.Time, transit.Train = c.Declaration.Reference, "", document.At, o.View.Facts.Train
		message, err := transit.Message(c.Waybill)
		if err != nil {
			return content, fmt.Errorf("waybill %s: %w", c.Waybill.Number, err)
		}
		content.Message = string(message)
	}
	return content, nil
}

// Draft makes a list, or the declaration of the consignment that subject names, as it would be issued now.
func (o Office) Draft(kind border.DocumentKind, subject string, language words.Language, now time.Time) (paper.Document, bool) {
	isList := kind == border.TransferList || kind == border.WagonList || kind == border.ContainerList
	if !isList && (kind != border.DeclarationDocument || o.View.Consignment(subject) == nil) {
		return paper.Document{}, false
	}
	next := border.Document{Kind: kind, Subject: subject, Version: o.View.Latest(kind, subject).Version + 1, Mark: border.Mark{At: now}}
	draft, _ := sheet{o, language, next}.make()
	draft.Stamp = language.T("Draft")
	return draft, true
}

func (s sheet) make() (paper.Document, any) {
	form := forms[s.document.Kind]
	sections, data := form.fill(s)
	var signatures paper.Section
	for _, role := range form.signers {
		signatures.Signatures = append(signatures.Signatures, paper.Signature{Role: s.T(role)})
	}
	// On the way in, our agent signs for the carrier that accepts.
	own := 0
	if form.handsOver() && s.View.Regime != border.Export {
		own = 1
	}
	signatures.Signatures[own].Name = cmp.Or(s.Signer, s.document.By)
	document := paper.Document{
		Title: s.title(form), Landscape: form.landscape, Language: s.Language, Made: s.document.At.In(s.Zone),
		Subtitle: s.T("No. %s, version %d", s.number(), s.document.Version),
		Sections: append(append([]paper.Section{s.heading(form)}, sections...), signatures),
	}
	if charges, ok := data.(customs.Charges); ok && charges.Example {
		document.Stamp = s.T("Example rates")
	}
	return document, data
}

func (f form) handsOver() bool { return f.signers[0] == carriers[0] }

func (s sheet) heading(form form) paper.Section {
	facts := s.View.Facts
	fields := []paper.Field{
		s.field(words.Key("Station"), paper.Text(s.Station)),
		s.field(words.Key("Train"), paper.Code(facts.Train)),
		s.field(words.Key("Index"), paper.Code(facts.Index)),
		s.field(words.Key("Passed the post"), s.time(facts.ArrivedAt)),
		s.field(words.Key("The train's regime"), paper.Text(s.T(s.View.Regime.Title()))),
		s.field(words.Key("Drawn up"), s.time(s.document.At)),
	}
	if form.handsOver() {
		from, to := s.Neighbour, s.Carrier
		if s.View.Regime == border.Export {
			from, to = to, from
		}
		fields = append(fields, s.field(words.Key("Carrier that hands over"), paper.Text(from)), s.field(words.Key("Carrier that accepts"), paper.Text(to)))
	}
	for _, earlier := range s.View.Documents {
		if s.isVersionOf(earlier) && earlier.Version == s.document.Version-1 {
			fields = append(fields, s.field(words.Key("Replaces"), paper.Text(s.T("version %d of %s", earlier.Version, s.time(earlier.At).Show(s.Language)))))
		}
	}
	return paper.Section{Fields: fields}
}

func (s sheet) isVersionOf(other border.Document) bool {
	return other.Kind == s.document.Kind && other.Subject == s.document.Subject
}

// number is the same for all versions of a document.
func (s sheet) number() string {
	serial := s.document.Serial
	for _, earlier := range s.View.Documents {
		if s.isVersionOf(earlier) && earlier.Version == 1 {
			serial = earlier.Serial
		}
	}
	return fmt.Sprintf("%.8s/%s", strings.ToUpper(s.View.ID), cmp.Or(strings.TrimLeft(fmt.Sprint(serial), "0"), "—"))
}

func (s sheet) title(form form) string {
	if s.document.Kind != border.ActDocument {
		return s.T(form.title)
	}
	act := s.theAct()
	if act.Form == border.CommercialAct {
		return s.T("Commercial act %d", act.Number)
	}
	return s.T("Act of general form %d", act.Number)
}

// Printed is a frozen document's sheet, with what ties the paper to the signature.
func (c Content) Printed(language words.Language, signed ledger.Signed) paper.Document {
	sheet := c.Sheets[cmp.Or(language, words.English)]
	signer := c.Document.By
	if c.Signer != "" && c.Signer != signer {
		signer = c.Signer + " (" + signer + ")"
	}
	sheet.Footer = language.T("Signed for %s with station key %s; SHA-256 %s", signer, signed.Key, ledger.Digest(signed.Content)[:16])
	return sheet
}
