package border

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/rail"
)

const (
	maxValue = 1000
	maxCount = 10_000_000
)

// Amendment is a clerk's new value for a field.
type Amendment struct {
	Field string `json:"field"`
	Value string `json:"value"`
	// Everywhere also changes the same field of the waybill's other wagons, where it has the same old value.
	Everywhere bool `json:"everywhere,omitempty"`
}

// Correction is a change that was made to a field.
type Correction struct {
	Field string `json:"field"`
	Was   string `json:"was"`
	Value string `json:"value"`
	Mark
}

// Corrected returns a waybill with corrections made, in order. One is skipped if its field no longer
// has the value that it replaced: a later version from the sender has changed that field itself.
func Corrected(waybill customs.Waybill, corrections []Correction) customs.Waybill {
	if len(corrections) == 0 {
		return waybill
	}
	own := clone(waybill)
	fields := fieldsOf(&own)
	for _, correction := range corrections {
		i := slices.IndexFunc(fields, func(f Field) bool { return f.Path == correction.Field && f.Value == correction.Was })
		if i < 0 {
			continue
		}
		fields[i].set(correction.Value)
		if _, renamed := fields[i].target.(*rail.Number); renamed {
			fields = fieldsOf(&own)
		}
	}
	for i := range own.Wagons {
		recount(&own.Wagons[i], waybill.Wagons[i])
	}
	return own
}

// recount also takes away the line that clone added, if nothing was written in it.
func recount(wagon *customs.WaybillWagon, source customs.WaybillWagon) {
	switch blank := (customs.Goods{NetKg: source.NetKg}); {
	case len(source.AllGoods()) == 0 && wagon.Goods[0] == blank:
		wagon.Goods = nil
	case len(source.AllGoods()) == 0 || goodsKg(source.AllGoods()) != goodsKg(wagon.AllGoods()):
		wagon.NetKg = goodsKg(wagon.AllGoods())
	}
}

func (f *Field) set(value string) {
	f.Value = value
	switch target := f.target.(type) {
	case *string:
		*target = value
	case *rail.Number:
		*target = rail.Number(value)
	case *int:
		// Amend has checked it.
		*target, _ = strconv.Atoi(value)
	case *[]string:
		*target = splitList(value)
	}
}

func splitList(text string) (items []string) {
	for _, item := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ';' }) {
		items = AppendNew(items, strings.TrimSpace(item))
	}
	return items
}

// Amend turns amendments to a waybill, as corrected so far, into corrections.
func Amend(waybill customs.Waybill, amendments []Amendment, mark Mark) (corrections []Correction, err error) {
	if mark.Reason = strings.TrimSpace(mark.Reason); mark.Reason == "" {
		return nil, fault.New(fault.Invalid, "give a reason")
	} else if utf8.RuneCountInString(mark.Reason) > maxReason {
		return nil, fault.New(fault.Invalid, "a reason is at most %d characters", maxReason)
	}
	fields := Fields(waybill)
	var renames []Correction
	for _, amendment := range amendments {
		i := slices.IndexFunc(fields, func(f Field) bool { return f.Path == amendment.Field })
		if i < 0 {
			return nil, fault.New(fault.Invalid, "the waybill has no field %s", amendment.Field)
		}
		named := fields[i]
		value, err := named.normalise(amendment.Value, fields)
		if err != nil {
			return nil, fault.New(fault.Invalid, "%s: %w", named.Path, err)
		}
		for j, field := range fields {
			if field.Value == value || j != i && (!amendment.Everywhere || !field.sibling(named)) {
				continue
			}
			correction := Correction{Field: field.Path, Was: field.Value, Value: value, Mark: mark}
			// A wagon's number is in its other fields' paths, so it changes last.
			if _, renamed := field.target.(*rail.Number); renamed {
				renames = append(renames, correction)
			} else {
				corrections = append(corrections, correction)
			}
			fields[j].Value = value
		}
	}
	return append(corrections, renames...), nil
}

var counters = regexp.MustCompile(`/[^/]*\d[^/]*/`)

func (f Field) sibling(other Field) bool {
	return f.Value == other.Value && counters.ReplaceAllString(f.Path, "//") == counters.ReplaceAllString(other.Path, "//")
}

var countryCode = regexp.MustCompile(`^([A-Z]{2})?$`)

// normalise lets a wrong check digit through, except in a wagon's number: the checks will say so.
func (f Field) normalise(typed string, all []Field) (string, error) {
	value, packed := strings.Join(strings.Fields(typed), " "), strings.ToUpper(strings.Join(strings.Fields(typed), ""))
	if utf8.RuneCountInString(value) > maxValue {
		return "", fault.New(fault.Invalid, "a value is at most %d characters", maxValue)
	}
	switch f.target.(type) {
	case *int:
		count, err := strconv.Atoi(packed)
		if err != nil || count < 0 || count > maxCount {
			return "", fault.New(fault.Invalid, "must be a whole number from 0 to %d", maxCount)
		}
		return strconv.Itoa(count), nil
	case *[]string:
		return strings.Join(splitList(value), ", "), nil
	case *rail.Number:
		number, err := review.ParseNumber(value)
		taken := func(other Field) bool {
			_, is := other.target.(*rail.Number)
			return is && other.Value == string(number)
		}
		if err == nil && string(number) != f.Value && slices.ContainsFunc(all, taken) {
			err = fault.New(fault.Invalid, "wagon %s is on the waybill already", number)
		}
		return string(number), err
	}
	switch f.Name() {
	case "date":
		if _, err := time.Parse(time.DateOnly, value); err != nil {
			return "", fault.New(fault.Invalid, "a date is written 2026-03-02")
		}
	case "country":
		if !countryCode.MatchString(packed) {
			return "", fault.New(fault.Invalid, "a country is two Latin letters, such as UA")
		}
		return packed, nil
	case "number", "code", "mrn", "etsng", "gng", "un_number", "size_type":
		return packed, nil
	}
	return value, nil
}
