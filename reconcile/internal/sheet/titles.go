package sheet

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

// maxTitle is longer than any title, in bytes.
const maxTitle = 1000

// label compiles a pattern for text that went through table.Plain, which would spoil an escape in capitals.
func label(pattern string) *regexp.Regexp { return regexp.MustCompile(table.Plain(pattern)) }

const (
	trainWord = `(?:поїзд[аув]?|поезд[ау]?|потяг[ау]?|pociągu?|train)`
	ofTrain   = `(?: (?:[уввw] |in |of )?(?:the )?` + trainWord + `[іеu]?)?`
	then      = `(?:№|[ :=.,-]|nr|no|n|number|numer|номер)*`
	figure    = `(\d+(?: \d{3})*(?:[.,]\d+)?)`
	massUnit  = `(?:[ ,(]*(т|кг|kg)\)?)?`
	index     = `\d{4,6} ?[-+–] ?\d{1,3} ?[-+–] ?\d{4,6}`
)

var (
	bareIndex     = regexp.MustCompile(`^` + index + `$`)
	anyIndex      = regexp.MustCompile(`\b` + index + `\b`)
	labelledIndex = label(`(?:індекс|indeks|index)` + ofTrain + then + `(` + index + `|\d{4,6} \d{1,3} \d{4,6}|\d{11})`)
	trainLabel    = label(trainWord + then + `(\d{1,6})(?:[.,]0+)?(?:$|[^\d.:]|[.:](?:$| ))`)
	countLabel    = label(`(?:вагонів|вагонов|wagonów|wagons)` + ofTrain + `[ :=-]*(\d{1,4})\b`)
	countFirst    = label(`(?:^|[,:(] ?|всього |всего |разом |итого |total |razem )(\d{1,3}) (?:ваг|wagon)`)
	grossLabel    = label(`(?:(?:брутто|brutto|gross(?: weight| mass)?)` + ofTrain + `|(?:маса|вага|масса|вес|masa|waga) ` + trainWord + `)` +
		massUnit + `[ :=-]*` + figure + massUnit)
	lengthLabel     = label(`(?:довжина|длина|długość|length)` + ofTrain + `[ :=-]*` + figure)
	totalLabel      = label(`^(?:разом|всього|усього|підсумок|итого?|всего|сума|сумма|razem|suma|ogółem|łącznie|(?:grand |sub)?totals?|sum)(?:$|[ :.,])`)
	locomotiveLabel = label(`локомотив|тепловоз|електровоз|lokomotyw|locomotive`)
)

func plain(row table.Row) string {
	if title := joined(row); len(title) <= maxTitle {
		return strings.Join(strings.Fields(table.Plain(title)), " ")
	}
	return ""
}

func isTotal(row table.Row) bool {
	first := slices.IndexFunc(row.Cells, func(cell string) bool { return !listing.Blank(cell) })
	return totalLabel.MatchString(plain(table.Row{Cells: []string{row.Cell(first)}}))
}

func namesLocomotive(row table.Row) bool { return locomotiveLabel.MatchString(plain(row)) }

// readTitle finds the train, the index and the totals in free text. It takes each out as it goes,
// so that in "mass of the train 5442" no train 5442 is found.
func readTitle(row table.Row) listing.Record {
	title, rest := listing.NewRecord(row.Line), plain(row)
	take := func(pattern *regexp.Regexp) []string {
		found := pattern.FindStringSubmatch(rest)
		if found == nil {
			return make([]string, pattern.NumSubexp()+1)
		}
		rest = strings.Replace(rest, found[0], ";", 1)
		return found
	}
	title.Set(listing.Index, take(labelledIndex)[1], "")
	// A telephone number looks the same, so an index with no label must be alone or beside its train.
	if title.Text(listing.Index) == "" && (bareIndex.MatchString(rest) || trainLabel.MatchString(rest)) {
		title.Set(listing.Index, take(anyIndex)[0], "")
	}
	gross := take(grossLabel)
	title.Set(listing.Gross, gross[2], table.UnitNamed(cmp.Or(gross[1], gross[3])))
	take(lengthLabel)
	title.Set(listing.Count, take(countLabel)[1], "")
	title.Set(listing.Count, take(countFirst)[1], "")
	if train := take(trainLabel)[1]; train != "" {
		title.Set(listing.Train, withSuffix(train, joined(row)), "")
	}
	return title
}

var suffixed = regexp.MustCompile(`(\d+)\p{Lu}{1,2}(?:-\d{4})?`)

// withSuffix restores the letters of a train such as 2785Н-0430 from the title as it was written.
func withSuffix(train, written string) string {
	for _, found := range suffixed.FindAllStringSubmatch(written, -1) {
		if found[1] == train {
			return found[0]
		}
	}
	return train
}

func (r *reader) readTitles(rows []table.Row) {
	for i, row := range rows {
		r.takeTitle(readTitle(row))
		r.warnOfNumbers(row)
		// Labels may also stand above their values.
		if labels := listing.Head.Header(row); len(labels) > 0 && i+1 < len(rows) && !strings.ContainsAny(joined(row), "0123456789") {
			values := listing.NewRecord(row.Line)
			for key := range labels {
				if cell := labels.Cell(rows[i+1], key); cell != "" && '0' <= cell[0] && cell[0] <= '9' {
					values.Set(key, cell, "")
				}
			}
			r.trains.Name(values)
		}
	}
}

func (r *reader) takeTitle(title listing.Record) {
	r.trains.Name(title)
	if title.Text(listing.Count)+title.Text(listing.Gross) != "" {
		draft := r.trains.Current(title.Line)
		draft.Totals = append(draft.Totals, listing.Total{Record: title})
	}
}

// readTotal takes the figures that stand under the columns of masses, and a count of wagons.
func (r *reader) readTotal(row table.Row, record listing.Record) {
	total := listing.NewRecord(row.Line)
	for _, key := range []string{listing.Load, listing.Tare, listing.Gross} {
		if _, err := table.Decimal(record.Text(key)); err == nil {
			total.Values[key] = record.Values[key]
		}
	}
	words := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool {
		_, err := table.Decimal(cell)
		return err == nil && len(total.Values) > 0
	})
	total.Set(listing.Count, readTitle(table.Row{Cells: words}).Text(listing.Count), "")
	if _, counts := listing.Place(record.Text(listing.Number)); counts {
		total.Set(listing.Count, record.Text(listing.Number), "")
	}
	r.warnOfNumbers(row)
	// Under several trains that a column tells apart, a total is for them all.
	if len(r.trains.Drafts) <= 1 || !r.Has(listing.Train) && !r.Has(listing.Index) {
		draft := r.trains.Current(row.Line)
		draft.Totals = append(draft.Totals, listing.Total{Record: total})
	}
}

// addsUp knows a total that has no label by its being the sum of the loads above it.
func addsUp(draft *listing.Draft, total listing.Record) bool {
	read := table.Decimal
	if total.Values[listing.Load].Unit == table.Kilograms {
		read = table.Large
	}
	rest, _ := read(total.Text(listing.Load))
	for _, wagon := range draft.Wagons {
		load, _ := read(wagon.Text(listing.Load))
		rest = rest.Sub(load)
	}
	return len(draft.Wagons) > 1 && math.Abs(rest.InexactFloat64()) < 1
}
