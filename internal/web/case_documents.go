package web

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/border/sheets"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/ledger"
	"github.com/wagongate/wagongate/internal/paper"
)

func init() {
	register(func(s *Server) {
		s.page("/border/{id}/documents/{serial}", office, s.caseDocumentPage)
		s.page("/border/{id}/drafts/{kind}", office, s.caseDraftPage)
		s.paperDownload("GET /api/v1/border/cases/{id}/documents/{serial}", office,
			"An issued document as pdf, xlsx or csv; json for its data; xml for its CC015C; signed for wagongate verify", s.sendCaseDocument, "lang")
		s.paperDownload("GET /api/v1/border/cases/{id}/drafts/{kind}", office,
			"transfer_list, wagon_list, container_list or a waybill's declaration, as it would be issued now", s.sendCaseDraft, "waybill", "lang")
		s.download("GET /api/v1/border/key", office, "The station's public key, which checks its documents", "application/x-pem-file",
			func(w http.ResponseWriter, _ *http.Request) error {
				sendAttachment(w, "station.pub", "application/x-pem-file", s.station.PublicKey().PEM())
				return nil
			})
	})
}

func caseFileName(caseID, what string) string {
	return fmt.Sprintf("%.8s-%s", strings.ToUpper(caseID), strings.ReplaceAll(what, "_", "-"))
}

func (s *Server) askedCaseDocument(r *http.Request) (sheets.Content, ledger.Signed, error) {
	serial, err := strconv.Atoi(r.PathValue("serial"))
	if err != nil {
		return sheets.Content{}, ledger.Signed{}, errNoSuchPage
	}
	return s.station.Document(r.Context(), r.PathValue("id"), serial)
}

func (s *Server) sendCaseDocument(w http.ResponseWriter, r *http.Request) error {
	content, signed, err := s.askedCaseDocument(r)
	if err != nil {
		return err
	}
	document, format := content.Document, paperFormat(r)
	name := caseFileName(content.CaseID, fmt.Sprintf("%d-%s-v%d", document.Serial, document.Kind, document.Version))
	switch {
	case format == "xml" && content.Message == "":
		return fault.New(fault.NotFound, "only a transit declaration has a CC015C")
	case (format == "xml" || format == "signed") && content.Message != "" && !transitReaders.admits(userOf(r.Context())):
		return fault.New(fault.Forbidden, "a CC015C holds its guarantee's access code, so it is for declarants and inspectors")
	case format == "xml":
		sendAttachment(w, name+".xml", "application/xml", []byte(content.Message))
		return nil
	case format == "signed":
		return sendJSONFile(w, name+".signed.json", signed)
	case format == paper.JSON:
		return sendJSONFile(w, name+".json", content.Data)
	case format.Check() != nil:
		return fault.New(fault.Invalid, "an issued document comes as pdf, xlsx, csv, json, xml or signed, not as %q", format)
	}
	return sendPaper(w, r, content.Printed(s.reportMaker(r).Lang, signed), name)
}

func sendJSONFile(w http.ResponseWriter, name string, value any) error {
	text, err := json.MarshalIndent(value, "", "  ")
	if err == nil {
		sendAttachment(w, name, "application/json", text)
	}
	return err
}

func (s *Server) askedCaseDraft(r *http.Request) (*border.View, paper.Document, error) {
	drafts, err := s.station.Drafts(r.Context(), r.PathValue("id"))
	if err != nil {
		return nil, paper.Document{}, err
	}
	draft, found := drafts.Draft(border.DocumentKind(r.PathValue("kind")), r.FormValue("waybill"), s.reportMaker(r).Lang, s.station.Now())
	if !found {
		return nil, draft, fault.New(fault.NotFound, "there are drafts only of the three lists, and of the declarations of the train's waybills")
	}
	return drafts.View, draft, nil
}

func (s *Server) sendCaseDraft(w http.ResponseWriter, r *http.Request) error {
	found, draft, err := s.askedCaseDraft(r)
	if err != nil {
		return err
	}
	return sendPaper(w, r, draft, caseFileName(found.ID, r.PathValue("kind")+"-draft"))
}

// casePaper is a document or a draft on a page of its own.
type casePaper struct {
	Case     border.Summary
	Sheet    paper.Document
	Download string
	// Issued has serial 0 for a draft.
	Issued   border.Document
	Versions []border.Document
	// Stale reports that the record has moved on from this version.
	Stale           bool
	Message, Signed bool
}

func (s *Server) caseDocumentPage(r *http.Request) (page, error) {
	content, signed, err := s.askedCaseDocument(r)
	if err != nil {
		return page{}, err
	}
	found, err := s.station.Case(r.Context(), content.CaseID)
	if err != nil {
		return page{}, err
	}
	issued, reader := content.Document, transitReaders.admits(userOf(r.Context()))
	return casePaper{
		Case: found.Summary(), Sheet: content.Printed(s.reportMaker(r).Lang, signed), Issued: issued, Stale: !inForce(found, issued),
		Download: fmt.Sprintf("/api/v1/border/cases/%s/documents/%d", found.ID, issued.Serial),
		Versions: versionsOf(found, issued), Message: content.Message != "" && reader, Signed: content.Message == "" || reader,
	}.page(r), nil
}

func (s *Server) caseDraftPage(r *http.Request) (page, error) {
	found, draft, err := s.askedCaseDraft(r)
	if err != nil {
		return page{}, err
	}
	about := border.Document{Kind: border.DocumentKind(r.PathValue("kind")), Subject: r.FormValue("waybill")}
	return casePaper{
		Case: found.Summary(), Sheet: draft, Versions: versionsOf(found, about),
		Download: fmt.Sprintf("/api/v1/border/cases/%s/drafts/%s?waybill=%s", found.ID, about.Kind, url.QueryEscape(about.Subject)),
	}.page(r), nil
}

func (p casePaper) page(r *http.Request) page {
	return page{Template: "case-document", Title: p.Sheet.Title, Data: p, Section: caseSection(r)}
}

func versionsOf(v *border.View, of border.Document) (versions []border.Document) {
	for _, document := range v.Documents {
		if document.Kind == of.Kind && document.Subject == of.Subject {
			versions = append(versions, document)
		}
	}
	return versions
}
