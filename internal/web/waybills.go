package web

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/bus"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/internal/words"
)

const waybillsPerPage = 50

func init() {
	register(func(s *Server) {
		receivers := only(access.Clerk, access.Agent)
		s.nav(250, words.Key("Waybills"), "/waybills")
		s.page("/waybills", office, s.waybillsPage)
		s.page("/waybills/new", receivers, s.paperWaybillPage)
		operation(s, "GET /api/v1/waybills", office, "The waybills, the latest first, 50 at a time", s.getWaybills)
		operation(s, "POST /api/v1/waybills", receivers, "Add a file of waybills", s.addWaybills, upload(customs.MaxFileSize))
	})
}

type waybillsInput struct {
	Text string `query:"q" doc:"The whole number of a waybill or of a wagon"`
	Skip int    `query:"skip" minimum:"0" maximum:"1000000" doc:"The last answer's next"`
}

type waybillsAnswer struct {
	Waybills []waybillLine `json:"waybills"`
	Next     int           `json:"next,omitempty" doc:"Present when there are older ones"`
}

type waybillLine struct {
	record.Waybill
	Cases []border.Summary `json:"-"`
}

func (s *Server) getWaybills(ctx context.Context, in *waybillsInput) (waybillsAnswer, error) {
	return record.Read(ctx, s.station.Record(), func(tx *record.Tx) (answer waybillsAnswer, err error) {
		found, err := s.findWaybills(tx, in.Text, in.Skip)
		if len(found) > waybillsPerPage {
			found, answer.Next = found[:waybillsPerPage], in.Skip+waybillsPerPage
		}
		for i := 0; err == nil && i < len(found); i++ {
			line := waybillLine{Waybill: found[i]}
			line.Cases, err = tx.CasesWith(s.station.Name(), line.Key)
			answer.Waybills = append(answer.Waybills, line)
		}
		return answer, err
	})
}

// findWaybills returns a page, and one more if there are more. A number is tried as typed, and then without its gaps.
func (s *Server) findWaybills(tx *record.Tx, text string, skip int) ([]record.Waybill, error) {
	if text = strings.TrimSpace(text); text == "" {
		return tx.Waybills(s.station.Name(), skip, waybillsPerPage+1)
	}
	found, err := tx.FindWaybills(s.station.Name(), text, skip+waybillsPerPage+1)
	if err == nil && len(found) == 0 {
		packed := strings.ToUpper(strings.Join(strings.Fields(strings.ReplaceAll(text, "-", "")), ""))
		found, err = tx.FindWaybills(s.station.Name(), packed, skip+waybillsPerPage+1)
	}
	return found[min(skip, len(found)):], err
}

// Cargo is the name of its first goods.
func (l waybillLine) Cargo() string {
	for _, wagon := range l.Waybill.Waybill.Wagons {
		if goods := wagon.AllGoods(); len(goods) > 0 {
			return goods[0].Name
		}
	}
	return ""
}

func (s *Server) waybillsPage(r *http.Request) (page, error) {
	skip, _ := strconv.ParseUint(r.FormValue("skip"), 10, 20)
	asked := waybillsInput{Text: r.FormValue("q"), Skip: int(skip)}
	found, err := s.getWaybills(r.Context(), &asked)
	refused, refusedErr := record.Read(r.Context(), s.station.Record(), func(tx *record.Tx) ([]record.Refusal, error) {
		return tx.RefusedWaybills(s.station.Name(), refusalsOnPage)
	})
	data := map[string]any{"Asked": asked, "Found": found, "Refused": refused, "MaxSize": customs.MaxFileSize}
	return page{Template: "waybill-list", Title: languageOf(r.Context()).T("Waybills"), Data: data, Live: true}, cmp.Or(err, refusedErr)
}

type addWaybillsInput struct {
	Name    string `query:"name" doc:"The file's name, for the record"`
	RawBody []byte
}

type addWaybillsAnswer struct {
	Waybills []bus.WaybillReceipt `json:"waybills"`
}

func (s *Server) addWaybills(ctx context.Context, in *addWaybillsInput) (addWaybillsAnswer, error) {
	login := userOf(ctx).Login
	receipts, err := s.station.AddWaybills(ctx, fmt.Sprintf("web/waybills:%s:%.200s", login, printableName(in.Name)), login, bytes.Clone(in.RawBody))
	for _, receipt := range receipts {
		translateWarnings(ctx, receipt.Warnings)
	}
	return addWaybillsAnswer{Waybills: receipts}, err
}

func translateWarnings(ctx context.Context, warnings []string) {
	for i, warning := range warnings {
		warnings[i] = languageOf(ctx).Sentence(warning)
	}
}

func (s *Server) paperWaybillPage(r *http.Request) (page, error) {
	data := map[string]any{
		"Wagons": strings.Join(r.URL.Query()["wagon"], "\n"), "Back": wayBack(r),
		"CheckedCountries": countriesWithESRCodes(),
	}
	return page{Template: "waybill-paper", Title: languageOf(r.Context()).T("Paper SMGS note"), Data: data}, nil
}

// countriesWithESRCodes are those whose stations' check digits the form can check, parted by spaces.
func countriesWithESRCodes() (countries string) {
	for first := 'A'; first <= 'Z'; first++ {
		for second := 'A'; second <= 'Z'; second++ {
			if code := string([]rune{first, second}); (customs.Place{Country: code}).HasESRCode() {
				countries += code + " "
			}
		}
	}
	return countries
}
