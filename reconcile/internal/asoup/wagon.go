package asoup

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

// The fields of a wagon's phrase, in order.
const (
	positionField = iota
	numberField
	bearingField
	loadField
	destinationField
	cargoField
	consigneeField
	groupField
	coverField
	gaugeField
	sealsField
	containersField
	exitField
	tareField
	noteField
)

func (r *listReader) readWagon(p phrase) error {
	if len(r.list.Wagons) == listing.MaxWagons {
		return listing.ErrTooLong
	}
	p.fields = joinNumber(p.fields)
	number, err := checkWagon(p)
	if err != nil {
		return err
	}
	wagon := rail.ListedWagon{
		Position:    len(r.list.Wagons) + 1,
		Number:      number,
		LoadTonnes:  float64(r.count("load", p.field(loadField))),
		Destination: p.field(destinationField),
		Cargo:       p.field(cargoField),
		Consignee:   p.field(consigneeField),
		GroupMark:   p.field(groupField),
		CoverMark:   p.field(coverField),
		GaugeMark:   p.field(gaugeField),
		Seals:       r.count("count of seals", p.field(sealsField)),
		ExitStation: p.field(exitField),
		TareTonnes:  float64(r.count("tare", p.field(tareField))),
	}
	wagon.Owner, wagon.BearingMark = splitOwner(p.field(bearingField))
	loaded, empty, _ := strings.Cut(p.field(containersField), "/")
	wagon.LoadedContainers = r.count("count of containers", loaded)
	wagon.EmptyContainers = r.count("count of containers", empty)
	r.readTail(&wagon, p.fields[min(noteField, len(p.fields)):])
	r.checkPosition(p.field(positionField), wagon.Position)
	r.list.Wagons = append(r.list.Wagons, wagon)
	return nil
}

// checkWagon refuses a phrase only when its number or load would be a guess.
func checkWagon(p phrase) (rail.Number, error) {
	position, load := p.field(positionField), p.field(loadField)
	number, err := listing.WagonNumber(p.field(numberField))
	switch {
	case !isFigure(position):
		err = fmt.Errorf("expected a wagon's position, found %s", text.Quote(position))
	case err != nil:
	case load != "" && (len(load) > 3 || !text.Digits(load)):
		err = fmt.Errorf("load %s is not whole tonnes of up to three digits", text.Quote(load))
	case len(p.fields) > maxFields || holdsWagon(p.fields[bearingField:]):
		err = errors.New("too many fields: each wagon must be on a line of its own")
	}
	return number, err
}

// joinNumber mends "5234 5675". Only the check digit tells that from half a number before its owner's code.
func joinNumber(fields []string) []string {
	if len(fields) > bearingField && len(fields[numberField]) == rail.NumberLength/2 {
		if whole := fields[numberField] + fields[bearingField]; rail.Number(whole).Valid() {
			return slices.Replace(fields, numberField, bearingField+1, whole)
		}
	}
	return fields
}

func isFigure(field string) bool { return len(field) <= 4 && text.Digits(field) }

func isNumber(field string) bool {
	return (len(field) == rail.NumberLength || len(field) == rail.UICNumberLength) && text.Digits(field)
}

func beginsWagon(fields []string) bool {
	fields = joinNumber(fields)
	return len(fields) > numberField && isFigure(fields[positionField]) && isNumber(fields[numberField])
}

// holdsWagon spots a lost line break, which would otherwise swallow a wagon.
func holdsWagon(fields []string) bool {
	return slices.ContainsFunc(fields, isNumber)
}

// splitOwner parts the owner from the bearing mark, to which 902 and 904 join it.
func splitOwner(field string) (owner, mark string) {
	if len(field) != 4 || !text.Digits(field) {
		return "", field
	}
	return strings.TrimPrefix(field[:3], "0"), field[3:]
}

// readTail reads from the end, because the note before it may be blank or several words.
func (r *listReader) readTail(wagon *rail.ListedWagon, tail []string) {
	switch n := len(tail); {
	case r.list.Message == "904" && n >= 3 && isFigure(tail[n-3]) && isFigure(tail[n-2]) && isFigure(tail[n-1]):
		wagon.TareTonnes = float64(r.count("tare", tail[n-3])) / 10
		wagon.Length = float64(r.count("length", tail[n-2])) / 100
		wagon.CapacityTonnes = float64(r.count("capacity", tail[n-1])) / 10
		tail = tail[:n-3]
	case r.list.Message == "02" && n >= 2 && utf8.RuneCountInString(tail[n-1]) == 1:
		tail = tail[:n-1] // a spare column
	}
	wagon.Note = strings.Join(tail, " ")
}

func (r *listReader) checkPosition(field string, position int) {
	// A field of two digits starts again at the hundredth wagon.
	if written := r.count("position", field); written != position && written != position%100 && !r.misnumbered {
		r.misnumbered = true
		r.warnAlways("%s", listing.Misnumbered(position, field))
	}
}

// count reads a whole number; one that is absent or spoilt is 0.
func (r *listReader) count(name, field string) int {
	if field == "" {
		return 0
	}
	n, err := strconv.ParseUint(field, 10, 20)
	if err != nil {
		r.warn("cannot read the %s from %s", name, text.Quote(field))
		return 0
	}
	return int(n)
}
