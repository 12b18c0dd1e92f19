package web

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"

	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/border/sheets"
	"github.com/wagongate/wagongate/internal/words"
)

func init() { register(func(s *Server) { s.page("/border/{id}", office, s.casePage) }) }

// caseScreen is a case as one user sees it. Only the open tab's part is worked out.
type caseScreen struct {
	*border.View
	Summary border.Summary
	Next    *caseButton
	Tab     string
	// Shown is the consignment that is open beside the list of them.
	Shown   *caseConsignment
	Log     []caseLogEntry
	Transit transitDetails

	user     access.User
	lang     words.Language
	pictures map[string][]casePicture
}

func (s *Server) casePage(r *http.Request) (page, error) {
	ctx := r.Context()
	drafts, err := s.station.Drafts(ctx, r.PathValue("id"))
	if err != nil {
		return page{}, err
	}
	c := &caseScreen{View: drafts.View, Summary: drafts.View.Summary(), user: userOf(ctx), lang: languageOf(ctx), Transit: transitDetailsOf(drafts.Transit)}
	c.Next, c.Tab = c.next()
	if asked := r.FormValue("tab"); slices.ContainsFunc(c.Tabs(), func(tab caseTab) bool { return tab.Name == asked }) {
		c.Tab = asked
	}
	err = s.fillCaseTab(ctx, c, drafts, r.FormValue("waybill"))
	return page{Template: "case", Title: c.Title(), Data: c, Live: true, Section: caseSection(r)}, err
}

func (s *Server) fillCaseTab(ctx context.Context, c *caseScreen, drafts sheets.Office, waybill string) (err error) {
	switch c.Tab {
	case "log":
		log, err := s.getCaseLog(ctx, &caseInput{ID: c.ID})
		slices.Reverse(log.Entries)
		c.Log = log.Entries
		return err
	case "wagons", "consignments":
		c.pictures, err = s.casePictures(ctx, c.Facts.TrainID)
	}
	if err == nil && c.Tab == "consignments" && len(c.Consignments) > 0 {
		c.Shown, err = s.showConsignment(ctx, c, drafts, cmp.Or(c.Consignment(waybill), c.mostPressing()))
	}
	return err
}

// caseSection keeps the desks marked in the menu of those who work at one.
func caseSection(r *http.Request) string {
	if _, given := ownDesk(userOf(r.Context())); given {
		return desksPath
	}
	return ""
}

func (c *caseScreen) Title() string {
	if c.Facts.Train == "" {
		return c.lang.T("Train without a number")
	}
	return c.lang.T("Train %s", c.Facts.Train)
}

// Is reports whether the user may work as a role.
func (c *caseScreen) Is(role border.Role) bool { return c.user.Can(access.Role(role)) }

func (c *caseScreen) At(tab string) string { return "/border/" + c.ID + "?tab=" + tab }

// AtWaybill is the address of a consignment beside its pictures.
func (c *caseScreen) AtWaybill(key string) string {
	return c.At("consignments") + "&waybill=" + url.QueryEscape(key)
}

// NumberOf returns a waybill's number, even if it has left the train.
func (c *caseScreen) NumberOf(key string) string {
	if i := slices.IndexFunc(c.Facts.Waybills, func(w border.Waybill) bool { return w.Key == key }); i >= 0 {
		return cmp.Or(c.Facts.Waybills[i].Waybill.Number, key)
	}
	return key
}

// Reopened returns the steps that were done and are to be done again.
func (c *caseScreen) Reopened() []border.StepStatus {
	return slices.DeleteFunc(slices.Clone(c.Steps), func(s border.StepStatus) bool { return !c.Summary.Reopened(s.Step) })
}

type caseTab struct {
	Name, Title string
	Count       int
	// Alarm marks a tab that holds something which stops the train.
	Alarm bool
}

func (c *caseScreen) Tabs() []caseTab {
	return []caseTab{
		{"checks", words.Key("Checks"), cmp.Or(c.Summary.Blocking, len(c.Checks)), c.Summary.Blocking > 0},
		{"wagons", words.Key("Wagons"), len(c.Aboard), false},
		{"consignments", words.Key("Consignments"), len(c.Consignments), slices.ContainsFunc(c.Consignments, border.Consignment.Refused)},
		{"holds", words.Key("Holds"), len(c.Holds), len(c.Holding) > 0},
		{"acts", words.Key("Acts"), len(c.Acts), false},
		{"charges", words.Key("Charges"), 0, false},
		{"documents", words.Key("Documents"), len(c.Documents), false},
		{"log", words.Key("Time and log"), 0, false},
	}
}
