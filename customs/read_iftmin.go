package customs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/wagongate/wagongate/customs/internal/edifact"
	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/text"
)

const issuedLayout = "2006-01-02T15:04:05"

var (
	iftminKinds = map[string]WaybillKind{"722": WaybillSMGS, "701": WaybillCIMSMGS, "720": WaybillCIM}
	// The other functions of a message, such as a copy, say nothing of its stage.
	iftminStages = map[string]WaybillStage{"9": WaybillAccepted, "4": WaybillChanged, "5": WaybillChanged, "1": WaybillWithdrawn}
)

func readIFTMIN(data []byte) ([]Waybill, error) {
	messages, err := edifact.Read(data)
	if err != nil {
		return nil, err
	}
	var waybills []Waybill
	for _, message := range messages {
		if message.Type() != "IFTMIN" {
			continue
		}
		if len(waybills) == maxWaybills {
			return nil, errTooManyWaybills
		}
		waybill, err := new(iftminReader).read(message)
		if err != nil {
			return nil, err
		}
		waybills = append(waybills, waybill)
	}
	if len(waybills) == 0 {
		return nil, errors.New("the file has no IFTMIN message")
	}
	return waybills, nil
}

// iftminReader reads one message: its heading, then the goods from each GID, then the equipment from each EQD.
type iftminReader struct {
	waybill Waybill
	osjd    bool
	items   []*iftminItem
	units   []*iftminUnit
}

func (r *iftminReader) read(message edifact.Message) (Waybill, error) {
	r.waybill.Warnings = message.Warnings
	r.osjd = message.Header.Code(2, 5) == "OSJD"
	if !message.Sent.IsZero() {
		r.waybill.Issued = message.Sent.Format(issuedLayout)
	}
	take := r.heading
	for _, segment := range message.Segments {
		switch segment.Tag {
		case "GID":
			take = r.goods
		case "EQD":
			take = r.equipment
		}
		if err := take(segment); err != nil {
			return Waybill{}, segment.Placed(err)
		}
	}
	err := r.assemble()
	if err == nil {
		err = r.waybill.settle()
	}
	if err != nil {
		return Waybill{}, message.Header.Placed(err)
	}
	return r.waybill, nil
}

func (r *iftminReader) heading(s edifact.Segment) error {
	w := &r.waybill
	switch s.Tag {
	case "BGM":
		w.Number, w.Kind, w.Stage = s.Value(2, 1), iftminKinds[s.Value(1, 1)], iftminStages[s.Value(3, 1)]
		if r.osjd && w.Kind == WaybillCIM { // as older writers of this profile have it
			w.Kind = WaybillSMGS
		}
	case "DTM":
		return r.date(s)
	case "LOC":
		r.location(s)
	case "NAD":
		// A party comes again, with no name, to carry more documents.
		if party := iftminParty(s); party != (Party{}) && s.Code(1, 1) == "CZ" {
			w.Consignor = party
		} else if party != (Party{}) && s.Code(1, 1) == "CN" {
			w.Consignee = party
		}
	case "DOC":
		date, _ := field.Date(s.Value(2, 3))
		w.Attachments = append(w.Attachments, Attachment{Type: s.Value(1, 1), Name: s.Value(1, 4), Number: s.Value(2, 1), Date: date})
	case "RFF":
		r.reference(s)
	}
	return nil
}

func (r *iftminReader) date(s edifact.Segment) error {
	qualifier, digits := s.Value(1, 1), s.Value(1, 2)
	if qualifier != "143" && qualifier != "137" || digits == "" {
		return nil
	}
	if s.Value(1, 3) == "303" { // ends with a time zone
		digits = digits[:min(len(digits), 12)]
	}
	moment := edifact.Time(digits)
	if moment.IsZero() {
		return fmt.Errorf("%s is not a date such as 20261231", text.Quote(digits))
	}
	if qualifier == "143" || r.waybill.Date == "" {
		r.waybill.Date = moment.Format(time.DateOnly)
	}
	if qualifier == "137" && r.waybill.Issued == "" {
		r.waybill.Issued = moment.Format(issuedLayout)
	}
	return nil
}

func (r *iftminReader) location(s edifact.Segment) {
	place := Place{Code: s.Value(2, 1), Name: s.Value(2, 4)}
	if len(place.Code) == 8 && text.Digits(place.Code) {
		place.Railway, place.Code = place.Code[:2], place.Code[2:]
	}
	if place.Railway == "00" { // padding, like a code of zeros
		place.Railway = ""
	}
	if strings.Trim(place.Code, "0") == "" {
		place.Code = ""
	}
	switch s.Value(1, 1) {
	case "5":
		r.waybill.From = place
	case "8":
		r.waybill.To = place
	case "17", "42":
		r.waybill.Borders = append(r.waybill.Borders, place)
	}
}

func (r *iftminReader) reference(s edifact.Segment) {
	switch value := s.Value(1, 2); s.Code(1, 1) {
	case "MRN":
		r.waybill.MRN = value
	case "ABT":
		r.waybill.Declaration = value
	}
}

func iftminParty(s edifact.Segment) Party {
	party := Party{
		Name:    cmp.Or(iftminText(s.Element(4), 35), iftminText(s.Element(3), 35)),
		Address: iftminText(s.Element(5), 35),
		City:    s.Value(6, 1), Postcode: s.Value(8, 1), Country: s.Value(9, 1),
	}
	if code := s.Value(2, 1); len(code) <= 4 {
		party.Code = code
	} else {
		party.ID = code
	}
	return party
}

// iftminText joins the lines of a text. One that fills its width was cut there, perhaps within a word.
func iftminText(lines []string, width int) string {
	lines = slices.Clone(lines)
	for i, line := range lines {
		if utf8.RuneCountInString(line) != width {
			lines[i] += " "
		}
	}
	return text.Line(strings.Join(lines, ""))
}

func iftminMass(s edifact.Segment) (int, error) {
	switch unit := s.Code(3, 1); {
	case unit == "TNE":
		return field.Mass(s.Value(3, 2), field.Tonnes)
	case unit == "KGM" || s.Value(3, 2) == "":
		return field.Mass(s.Value(3, 2), field.Kilograms)
	default:
		return 0, fmt.Errorf("the unit of mass %s is neither KGM nor TNE", text.Quote(unit))
	}
}
