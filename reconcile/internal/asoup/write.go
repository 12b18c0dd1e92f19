package asoup

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

var (
	trainPattern = regexp.MustCompile(`^\d[\pL\d/+-]{0,15}$`)
	indexPattern = regexp.MustCompile(`^(\d{4,6})-(\d{1,3})-(\d{4,6})$`)
	codePattern  = regexp.MustCompile(`^[\pL\d]{1,7}$`)
)

// Write returns list as message 02.
func Write(list rail.NaturalList) string {
	lines := []string{servicePhrase(list)}
	for i, wagon := range list.Wagons {
		lines = append(lines, wagonPhrase(i+1, wagon))
	}
	return "(:02 " + strings.Join(lines, "\r\n") + ":)\r\n"
}

func servicePhrase(list rail.NaturalList) string {
	station, train, index := "0000", "0000", "0000 000 0000"
	if text.Digits(list.Station) && len(list.Station) <= 6 {
		station = fmt.Sprintf("%04s", list.Station)
	}
	if trainPattern.MatchString(list.Train) {
		train = list.Train
	}
	if indexPattern.MatchString(list.Index) {
		index = strings.ReplaceAll(list.Index, "-", " ")
	}
	gross, length := listing.Sums(list.Wagons, 0)
	at := list.Time
	return fmt.Sprintf("%s %s %s %s %02d %02d %02d %02d %03d %04d %s %s %s %s",
		station, train, index, code(cmp.Or(list.ListedFrom, "1"), 1), at.Day, at.Month, at.Hour, at.Minute,
		length.RoundedUp(), gross.RoundedUp(),
		code(list.CoverMark, 1), code(list.GaugeIndex, 4), code(list.LivestockMark, 1), code(list.BlockTrainMark, 1))
}

func wagonPhrase(position int, w rail.ListedWagon) string {
	number := string(w.Number)
	if !isNumber(number) {
		number = strings.Repeat("?", rail.NumberLength)
	}
	bearing := code(w.BearingMark, 1)
	if text.Digits(w.Owner) && len(w.Owner) <= 3 && len(bearing) == 1 && text.Digits(bearing) {
		bearing = fmt.Sprintf("%03s%s", w.Owner, bearing)
	}
	return strings.TrimSpace(fmt.Sprintf("%02d %s %s %03d %s %s %s %s %s %s %d %02d/%02d %s %03d %s",
		position, number, bearing, tonnes(w.LoadTonnes), code(w.Destination, 5), code(w.Cargo, 5), code(w.Consignee, 4),
		code(w.GroupMark, 1), code(w.CoverMark, 1), code(w.GaugeMark, 1), w.Seals,
		w.LoadedContainers, w.EmptyContainers, code(w.ExitStation, 5), tonnes(w.TareTonnes), note(w.Note)))
}

// tonnes never rounds a load down to none, which would make the wagon an empty one.
func tonnes(mass float64) int {
	if mass > 0 {
		return int(min(max(math.Round(mass), 1), 999))
	}
	return 0
}

// code gives zeros in place of what is absent or could not stand as one field.
func code(value string, width int) string {
	if codePattern.MatchString(value) {
		return value
	}
	return strings.Repeat("0", width)
}

// note changes only what a reader would take for a bracket, another wagon or the spare column.
func note(written string) string {
	written = text.Line(strings.ToValidUTF8(written, "?"))
	written = closing.ReplaceAllString(opening.ReplaceAllString(written, "(;"), ";)")
	words := strings.Fields(strings.TrimRight(written, "(: "))
	if last := maxFields - noteField - 2; len(words) > last {
		words = append(words[:last], strings.Join(words[last:], "_"))
	}
	for i, word := range words {
		if isNumber(word) {
			words[i] = "N" + word
		}
	}
	if n := len(words); n > 1 && utf8.RuneCountInString(words[n-1]) == 1 {
		words = append(words, "0")
	}
	return strings.Join(words, " ")
}
