package web

import (
	"context"
	"fmt"
	"html/template"
	"net/http"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
)

func init() {
	register(func(s *Server) {
		s.page("/waybills/{key}", office, s.waybillPage)
		operation(s, "GET /api/v1/waybills/{key}", office, "A waybill as corrected, with its versions, corrections and trains", s.getWaybill)
		operation(s, "POST /api/v1/waybills/{key}/corrections", only(access.Clerk), "Correct a waybill's fields", s.correctWaybill)
		s.download("GET /api/v1/waybills/{key}/versions/{version}/original", office,
			"The file in which a version came, byte for byte", "application/octet-stream", s.sendWaybillOriginal)
		s.addFuncs(func(words.Language) template.FuncMap { return template.FuncMap{"waybillNetKg": waybillNetKg} })
	})
}

type waybillInput struct {
	Key string `path:"key"`
}

func (s *Server) getWaybill(ctx context.Context, in *waybillInput) (station.WaybillFile, error) {
	return s.station.WaybillFile(ctx, in.Key)
}

type waybillCorrection struct {
	Revision   int                `json:"revision" doc:"That of the waybill which the clerk was looking at"`
	Amendments []border.Amendment `json:"amendments" minItems:"1" maxItems:"2000"`
	Reason     string             `json:"reason"`
}

type waybillCorrectionInput struct {
	Key  string `path:"key"`
	Body waybillCorrection
}

func (s *Server) correctWaybill(ctx context.Context, in *waybillCorrectionInput) (station.WaybillFile, error) {
	if err := s.station.CorrectWaybill(ctx, in.Key, in.Body.Revision, in.Body.Amendments, in.Body.Reason, userOf(ctx).Login); err != nil {
		return station.WaybillFile{}, err
	}
	return s.station.WaybillFile(ctx, in.Key)
}

func (s *Server) sendWaybillOriginal(w http.ResponseWriter, r *http.Request) error {
	file, err := s.station.WaybillFile(r.Context(), r.PathValue("key"))
	if err != nil {
		return err
	}
	i := slices.IndexFunc(file.Versions, func(v record.WaybillVersion) bool { return strconv.Itoa(v.Version) == r.PathValue("version") })
	if i < 0 {
		return errNoSuchPage
	}
	version := file.Versions[i]
	nameAttachment(w, fmt.Sprintf("waybill-%s-v%d%s", file.Key, version.Version, waybillExtension(version.Source)), "application/octet-stream")
	return serveKeptFile(w, r, version.Original)
}

// waybillExtension is the sender's, if it is one that a waybill can have: a download must not be named as a program.
func waybillExtension(source string) string {
	if extension := strings.ToLower(path.Ext(source)); slices.Contains([]string{".xml", ".edi", ".csv", ".xlsx", ".json"}, extension) {
		return extension
	}
	return ".txt"
}

type waybillView struct {
	station.WaybillFile
	Checks  []waybillCheck
	History []waybillChange
	// Form is nil unless the waybill is being corrected. Back is where its clerk came from.
	Form *waybillForm
	Back string
}

func (s *Server) waybillPage(r *http.Request) (page, error) {
	ctx, query := r.Context(), r.URL.Query()
	file, err := s.station.WaybillFile(ctx, r.PathValue("key"))
	if err != nil {
		return page{}, err
	}
	lang, fields := languageOf(ctx), border.Fields(file.Waybill.Waybill)
	checks, err := s.waybillChecks(ctx, file)
	view := waybillView{WaybillFile: file, Checks: placeWaybillChecks(lang, checks, fields), History: waybillHistory(lang, file.Corrections), Back: wayBack(r)}
	shown := page{Template: "waybill-view", Title: lang.T("Waybill No. %s", file.Waybill.Waybill.Number), Data: &view, Live: true}
	if query.Has("field") && userOf(ctx).Can(access.Clerk) {
		// The form is not live, so that it is saved against the revision that the clerk saw.
		view.Form = newWaybillForm(lang, fields, view.Checks, nearestWaybillField(fields, query.Get("field")))
		shown.Template, shown.Live = "waybill-correct", false
	}
	return shown, err
}

// wayBack is the page of this desk that the query names to return to, if it names one.
func wayBack(r *http.Request) string {
	if back := r.URL.Query().Get("back"); ownPath.MatchString(back) {
		return back
	}
	return ""
}

// waybillChecks returns those of the waybill's trains that bear on it. With no train yet, it is checked by itself.
func (s *Server) waybillChecks(ctx context.Context, file station.WaybillFile) (checks []border.Check, err error) {
	var views []*border.View
	for _, summary := range file.Cases {
		view, err := s.station.Case(ctx, summary.ID)
		if err != nil {
			return nil, err
		}
		views = append(views, view)
	}
	if len(views) == 0 {
		views = append(views, s.caseOfItsOwn(file.Key, file.Waybill.Waybill))
	}
	for _, view := range views {
		consignment := view.Consignment(file.Key)
		for _, check := range view.Checks {
			bears := check.Waybill == file.Key || check.Waybill == "" && consignment != nil && consignment.Carries(check.Wagon)
			if bears && !slices.ContainsFunc(checks, func(other border.Check) bool { return other.Key == check.Key }) {
				checks = append(checks, check)
			}
		}
	}
	return checks, nil
}

func (s *Server) caseOfItsOwn(key string, waybill customs.Waybill) *border.View {
	facts := border.Facts{Waybills: []border.Waybill{{Key: key, Waybill: waybill}}}
	for _, billed := range waybill.Wagons {
		if !billed.Removed {
			facts.Wagons = append(facts.Wagons, border.Wagon{ListedWagon: rail.ListedWagon{Number: billed.Number}})
		}
	}
	return border.Open("", border.Import, border.Rules{Country: s.settings.Border.Country}, facts, border.Mark{}).View()
}

// waybillNetKg leaves out the wagons detached on the way.
func waybillNetKg(waybill customs.Waybill) (sum int) {
	for _, wagon := range waybill.Wagons {
		if !wagon.Removed {
			sum += wagon.NetKg
		}
	}
	return sum
}
