package web

import (
	"slices"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/border/sheets"
	"github.com/wagongate/wagongate/internal/words"
)

// caseDocument is a document with all its versions. A list that is yet to be issued has none.
type caseDocument struct {
	Kind         border.DocumentKind
	Title, About string
	Versions     []border.Document
	Last         border.Document
	// Stale reports that the record has moved on from the last version, and Draft that the next can be read.
	Stale, Draft bool
}

var caseDocumentOrder = []border.DocumentKind{
	border.TransferList, border.WagonList, border.ContainerList, border.NoticeDocument, border.ReleaseDocument,
	border.ActDocument, border.DeclarationDocument, border.ChargesDocument,
}

// Files returns the train's own documents first, then each consignment's.
func (c *caseScreen) Files() (files []caseDocument) {
	for _, kind := range caseDocumentOrder {
		due := slices.Contains(c.Lists.Outdated, kind)
		if due && c.Latest(kind, "").Version == 0 {
			files = append(files, caseDocument{Kind: kind, Title: sheets.Title(kind), Draft: true})
		}
		for _, first := range c.Documents {
			if first.Kind != kind || first.Version > 1 {
				continue
			}
			file := caseDocument{Kind: kind, Title: sheets.Title(kind), Versions: versionsOf(c.View, first), Last: c.Latest(kind, first.Subject), Draft: due}
			file.About, file.Stale = c.NumberOf(first.Subject), !inForce(c.View, file.Last)
			files = append(files, file)
		}
	}
	return files
}

// inForce reports whether a version is the last and still says what the record does.
func inForce(v *border.View, document border.Document) bool {
	consignment := v.Consignment(document.Subject)
	switch {
	case v.Latest(document.Kind, document.Subject).Serial != document.Serial:
		return false
	case document.Kind == border.DeclarationDocument:
		return consignment != nil && consignment.Declaration != nil && consignment.Declaration.Reference != "" && consignment.Declaration.Status != border.Rejected
	case document.Kind == border.ChargesDocument:
		return consignment != nil && consignment.Charged != nil
	case document.Kind == border.ReleaseDocument:
		return v.Released != nil
	}
	return !slices.Contains(v.Lists.Outdated, document.Kind)
}

// SerialOfAct is that of an act's document.
func (c *caseScreen) SerialOfAct(act border.Act) int {
	return c.Latest(border.ActDocument, strconv.Itoa(act.Number)).Serial
}

func (*caseScreen) Services() []border.Service { return border.Services }

func (c *caseScreen) ServiceName(service border.Service) string {
	return c.lang.T(service.Title())
}

// HoldTarget says what a hold is on.
func (c *caseScreen) HoldTarget(hold border.Hold) string {
	switch {
	case hold.Wagon != "":
		return c.lang.T("Wagon %s", spacedNumber(hold.Wagon))
	case hold.Waybill != "":
		return c.lang.T("Waybill %s", c.NumberOf(hold.Waybill))
	}
	return c.lang.T("The whole train")
}

var caseEvents = map[string]string{
	"opened": words.Key("Case opened"), "facts": words.Key("The train or its waybills changed"),
	"answer": words.Key("An answer from customs"), "abandoned": words.Key("The train went to another case"),
}

// Happened words an entry of the log.
func (c *caseScreen) Happened(entry caseLogEntry) string {
	if entry.Action != nil {
		return c.lang.T(caseMoves[entry.Action.Verb].Done)
	}
	return c.lang.T(caseEvents[entry.Event])
}

// Concerning lists what an entry of the log names.
func (c *caseScreen) Concerning(entry caseLogEntry) string {
	var named []string
	if answer := entry.Answer; answer != nil {
		named = border.AppendNew(named, string(answer.Type), answer.LRN, answer.MRN)
	}
	if action := entry.Action; action != nil {
		named = border.AppendNew(named, c.lang.T(action.Step.Title()), c.lang.T(action.Regime.Title()), c.ServiceName(action.Service), caseWagonNumbers(action.Wagons))
		for _, key := range action.Waybills {
			named = append(named, c.NumberOf(key))
		}
		for _, number := range action.Holds {
			named = append(named, c.lang.T("No.")+" "+strconv.Itoa(number))
		}
	}
	return strings.Join(named, ", ")
}

func (*caseScreen) KindTitle(kind border.DocumentKind) string { return sheets.Title(kind) }

// Stops reports whether a hold bears on something that is still in the train.
func (c *caseScreen) Stops(hold border.Hold) bool {
	return slices.ContainsFunc(c.Holding, func(h border.Hold) bool { return h.Number == hold.Number })
}
