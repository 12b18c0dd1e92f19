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
	if len(r.list.Wagons) == r.maxWagons {
		return fmt.Errorf("the list has more than %d wagons", r.maxWagons)
	}
	if err := checkWagon(p); err != nil {
		return err
	}
	wagon := rail.ListedWagon{
		Position:    len(r.list.Wagons) + 1,
		Number:      rail.Number(p.field(numberField)),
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
func checkWagon(p phrase) error {
	position, number, load := p.field(positionField), p.field(numberField), p.field(loadField)
	switch {
	case !isFigure(position):
		return fmt.Errorf("expected a wagon's position, found %s", text.Quote(position))
	case number == "":
		return errors.New("the wagon has no number")
	case !isNumber(number):
		return fmt.Errorf("wagon number %s is not %d digits", text.Quote(number), nearestLength(number))
	case load != "" && (len(load) > 3 || !text.Digits(load)):
		return fmt.Errorf("load %s is not whole tonnes of up to three digits", text.Quote(load))
	case len(p.fields) > maxFields || holdsWagon(p.fields[bearingField:]):
		return errors.New("too many fields: each wagon must be on a line of its own")
	}
	return nil
}

func isFigure(field string) bool { return len(field) <= 4 && text.Digits(field) }

func isNumber(field string) bool {
	return (len(field) == rail.NumberLength || len(field) == rail.UICNumberLength) && text.Digits(field)
}

// nearestLength is the count of digits that a faulty number was most likely meant to have.
func nearestLength(number string) int {
	if 2*len(number) > rail.NumberLength+rail.UICNumberLength {
		return rail.UICNumberLength
	}
	return rail.NumberLength
}

func beginsWagon(fields []string) bool {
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
		r.warnAlways("wagon %d of the list is numbered %s: a line may be lost or repeated", position, field)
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
