package web

import (
	"cmp"
	"strings"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/words"
)

// waybillForm is border.Fields laid out for a clerk.
type waybillForm struct {
	Head   waybillSection
	Wagons []*waybillSection
}

type waybillSection struct {
	Wagon  string
	Groups []waybillGroup
	Checks int
	// Blocked and Focused say that one of its fields is.
	Blocked, Focused bool
}

type waybillGroup struct {
	Title  string
	Inputs []waybillFormField
}

type waybillFormField struct {
	border.Field
	Label            string
	Checks           []border.Check
	Blocked, Focused bool
	// Alike counts the fields that a change everywhere would reach, this one included.
	Alike int
}

func newWaybillForm(lang words.Language, fields []border.Field, checks []waybillCheck, focus string) *waybillForm {
	form, places := &waybillForm{}, make([]waybillPath, len(fields))
	alike, checksOf := map[[2]string]int{}, map[string][]border.Check{}
	for i, field := range fields {
		if places[i] = readWaybillPath(lang, field.Path); places[i].Wagon != "" && field.Name() != "number" {
			alike[[2]string{places[i].Kind, field.Value}]++
		}
	}
	for _, check := range checks {
		checksOf[check.Field] = append(checksOf[check.Field], check.Check)
	}
	section := &form.Head
	for i, field := range fields {
		place := places[i]
		if place.Wagon != section.Wagon {
			section = &waybillSection{Wagon: place.Wagon}
			form.Wagons = append(form.Wagons, section)
		}
		title := cmp.Or(strings.Join(place.Parts, " · "), lang.T("Waybill"))
		if place.Wagon != "" {
			title = cmp.Or(strings.Join(place.Parts[1:], " · "), lang.T("Wagon"))
		}
		section.add(title, waybillFormField{
			Field: field, Label: place.Label, Checks: checksOf[field.Path], Focused: field.Path == focus, Alike: alike[[2]string{place.Kind, field.Value}],
		})
	}
	return form
}

func (s *waybillSection) add(title string, input waybillFormField) {
	if len(s.Groups) == 0 || s.Groups[len(s.Groups)-1].Title != title {
		s.Groups = append(s.Groups, waybillGroup{Title: title})
	}
	for _, check := range input.Checks {
		s.Checks, input.Blocked = s.Checks+1, input.Blocked || check.Blocks()
	}
	s.Blocked, s.Focused = s.Blocked || input.Blocked, s.Focused || input.Focused
	group := &s.Groups[len(s.Groups)-1]
	group.Inputs = append(group.Inputs, input)
}
