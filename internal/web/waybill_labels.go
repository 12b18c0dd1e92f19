package web

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/words"
)

// waybillLabels are by a field's name, after the kind of its part where that matters.
var waybillLabels = map[string]string{
	"number": words.Key("Waybill number"), "date": words.Key("Date"), "distance_km": words.Key("Distance, km"),
	"mrn": "MRN", "declaration": words.Key("Customs declaration"),
	"name": words.Key("Name of the party"), "address": words.Key("Postal address"), "city": words.Key("Town"), "postcode": words.Key("Postcode"),
	"country": words.Key("Country code"), "code": words.Key("Customer's code"), "id": words.Key("EDRPOU or EORI"),
	"station/code": words.Key("Station code"), "station/name": words.Key("Station name"),
	"wagons/number": words.Key("Wagon number"), "owner": words.Key("Keeper"), "railway": words.Key("Railway"), "axles": words.Key("Axles"),
	"tare_kg": words.Key("Tare, kg"), "capacity_kg": words.Key("Capacity, kg"), "seals": words.Key("Seals"),
	"containers/number": words.Key("Container number"), "size_type": words.Key("Size and type"),
	"goods/name": words.Key("Name of the goods"), "etsng": words.Key("ETSNG code"), "gng": words.Key("GNG code"), "net_kg": words.Key("Mass, kg"),
	"packages": words.Key("Number of packages"), "packing": words.Key("Kind of packing"),
	"un_number": words.Key("UN number"), "danger_class": words.Key("Danger class"),
}

var waybillParts = map[string]string{
	"consignor": words.Key("Consignor"), "consignee": words.Key("Consignee"),
	"from": words.Key("Station of departure"), "to": words.Key("Station of destination"), "borders": words.Key("Border station %s"),
	"wagons": words.Key("Wagon %s"), "containers": words.Key("Container %s"), "goods": words.Key("Goods, line %s"),
}

// waybillPath is a border.Field's path, in words.
type waybillPath struct {
	// Parts run from the outermost, and are none for a field of the waybill itself.
	Parts        []string
	Label, Wagon string
	// Kind is the path without its counters: the same for that field in every wagon.
	Kind string
}

func (p waybillPath) String() string {
	return strings.Join(append(slices.Clone(p.Parts), p.Label), " · ")
}

func readWaybillPath(lang words.Language, field string) (p waybillPath) {
	steps, part := strings.Split(field, "/"), ""
	for ; len(steps) > 1; steps = steps[1:] {
		part, p.Kind = steps[0], p.Kind+steps[0]+"/"
		if !strings.Contains(waybillParts[part], "%s") {
			p.Parts = append(p.Parts, lang.T(waybillParts[part]))
			continue
		}
		if len(steps) > 2 {
			steps = steps[1:]
		}
		if p.Parts = append(p.Parts, lang.T(waybillParts[part], spacedNumber(steps[0]))); part == "wagons" {
			p.Wagon = steps[0]
		}
	}
	if part == "from" || part == "to" || part == "borders" {
		part = "station"
	}
	p.Kind, p.Label = p.Kind+steps[0], lang.T(cmp.Or(waybillLabels[part+"/"+steps[0]], waybillLabels[steps[0]], steps[0]))
	return p
}

// nearestWaybillField also takes the path of what is no field itself, such as wagons/52345675/net_kg.
func nearestWaybillField(fields []border.Field, wanted string) string {
	part, name := path.Split(wanted)
	for _, fits := range []func(border.Field) bool{
		func(f border.Field) bool { return f.Path == wanted },
		func(f border.Field) bool { return strings.HasPrefix(f.Path, wanted+"/") },
		func(f border.Field) bool { return strings.HasPrefix(f.Path, part) && f.Name() == name },
		func(f border.Field) bool { return part != "" && strings.HasPrefix(f.Path, part) },
	} {
		if i := slices.IndexFunc(fields, fits); i >= 0 {
			return fields[i].Path
		}
	}
	return ""
}

// waybillCheck is a check whose Field is one of the form's.
type waybillCheck struct {
	border.Check
	Place waybillPath
}

func placeWaybillChecks(lang words.Language, checks []border.Check, fields []border.Field) (placed []waybillCheck) {
	for _, check := range checks {
		if check.Waybill == "" {
			check.Field = "wagons/" + string(check.Wagon) + "/" + check.Field
		}
		check.Field = nearestWaybillField(fields, check.Field)
		placed = append(placed, waybillCheck{check, readWaybillPath(lang, check.Field)})
	}
	return placed
}

// CheckGroups gathers checks that say the same of the same field in several wagons.
func (v waybillView) CheckGroups() (groups [][]waybillCheck) {
	for _, check := range v.Checks {
		i := slices.IndexFunc(groups, func(group []waybillCheck) bool {
			return group[0].Message == check.Message && group[0].Place.Kind == check.Place.Kind && group[0].Blocks() == check.Blocks()
		})
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], check)
	}
	return groups
}

// waybillChange is a correction, with the number of fields in which the same was made at once.
type waybillChange struct {
	border.Correction
	Place waybillPath
	Count int
}

// waybillHistory puts the latest first.
func waybillHistory(lang words.Language, corrections []border.Correction) (history []waybillChange) {
	for _, correction := range corrections {
		place := readWaybillPath(lang, correction.Field)
		if len(history) > 0 {
			last := &history[len(history)-1]
			if last.Mark == correction.Mark && last.Place.Kind == place.Kind && last.Was == correction.Was && last.Value == correction.Value {
				last.Count++
				continue
			}
		}
		history = append(history, waybillChange{correction, place, 1})
	}
	slices.Reverse(history)
	return history
}
