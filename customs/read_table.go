package customs

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

var (
	totalsLabel    = regexp.MustCompile(`(?i)^(?:(?:sub|grand )?totals?|sum|разом|[ву]сього|итого|всего|razem|suma|ogółem)(?:$|[ :.,(])`)
	waybillInTitle = regexp.MustCompile(`(?i)(?:waybill|consignment|накладн|відправк|отправк|przewozow|przesyłk)\D{0,30}?(\d{4,12})\b`)
	dateInTitle    = regexp.MustCompile(`\b(?:\d\d\.\d\d\.\d{4}|\d{4}-\d\d-\d\d)\b`)
)

// waybillTables gathers waybills from rows, of which each is one kind of goods in one wagon or container.
type waybillTables struct {
	waybills []*Waybill
	// firstRows say where each waybill begins, for an error about the whole of it.
	firstRows []*waybillRow
	byNumber  map[string][]*Waybill

	// What the row above was about, which stands for cells that are merged or left blank.
	waybill   *Waybill
	wagon     rail.Number
	container string
}

func readWaybillTables(data []byte) ([]Waybill, error) {
	sheets, err := table.Read(data)
	if err != nil {
		return nil, err
	}
	t := waybillTables{byNumber: map[string][]*Waybill{}}
	missing := errors.New("the file is not consignment XML, IFTMIN, JSON or a table with a column of wagon numbers")
	for _, sheet := range sheets {
		if found, ok := waybillColumns().Find(sheet.Rows, "wagon"); ok && !sheet.Hidden {
			missing = errors.New("the table has no rows of wagons")
			if err := t.readSheet(sheet.Name, found); err != nil {
				return nil, err
			}
		}
	}
	if len(t.waybills) == 0 {
		return nil, missing
	}
	waybills := make([]Waybill, len(t.waybills))
	for i, waybill := range t.waybills {
		if err := waybill.settle(); err != nil {
			return nil, t.firstRows[i].placed(err)
		}
		waybills[i] = *waybill
	}
	return waybills, nil
}

func (t *waybillTables) readSheet(name string, found table.Table) error {
	sheet := newWaybillSheet(name, found)
	t.waybill = nil
	for _, cells := range found.Rows {
		row := &waybillRow{waybillSheet: sheet, row: cells}
		if !row.isData() {
			continue
		}
		if err := t.take(row); err != nil {
			return row.placed(err)
		}
	}
	return nil
}

// isData is false for totals, signatures, a repeated header and the row that numbers the columns.
func (r *waybillRow) isData() bool {
	wagon := r.text("wagon")
	if key, _ := waybillColumns().Key(wagon); key == "wagon" {
		return false
	}
	if digits, err := table.Digits(wagon); err == nil && len(digits) >= 5 {
		return true
	}
	if slices.ContainsFunc(r.row.Cells, totalsLabel.MatchString) {
		return false
	}
	if len(wagon) <= 2 && text.Digits(wagon) && !slices.ContainsFunc(r.row.Cells, func(cell string) bool { return len(cell) > 2 }) {
		return false
	}
	has := func(key string) bool { return r.text(key) != "" }
	hasFigure := func(key string) bool { return strings.ContainsAny(r.text(key), "0123456789") }
	return slices.ContainsFunc([]string{"wagon", "container", "etsng", "gng", "seals"}, hasFigure) ||
		hasFigure("net") && slices.ContainsFunc([]string{"waybill", "wagon", "goods"}, has)
}

func (t *waybillTables) take(row *waybillRow) error {
	heading, wagon, container, goods := row.heading(), row.wagon(), row.container(), row.goods()
	if row.err != nil {
		return row.err
	}
	waybill, err := t.waybillOf(row, heading)
	if err != nil {
		return err
	}
	if wagon.Number == "" {
		// A mass with nothing else may as well be a total.
		bareMass := container.Number == "" && goods.NetKg > 0 && goods.Name+goods.ETSNG+goods.GNG == ""
		if bareMass || waybill != t.waybill && (t.waybill == nil || container.Number == "" || container.Number != t.container) {
			return errors.New("the row has no wagon number")
		}
		if container.Number == "" && goods.NetKg > 0 {
			row.warn("%v", row.placed(fmt.Errorf("the row has no wagon number, so its goods go in wagon %s", t.wagon)))
		}
		wagon.Number, container.Number = t.wagon, cmp.Or(container.Number, t.container)
	}
	t.waybill, t.wagon, t.container = waybill, wagon.Number, container.Number
	waybill.adopt(heading, row)
	for _, warning := range row.warnings {
		waybill.warn("%s", warning)
	}
	return waybill.addRow(row, wagon, container, goods)
}

// waybillOf tells waybills of one number apart by their dates and stations of departure.
func (t *waybillTables) waybillOf(row *waybillRow, heading Waybill) (*Waybill, error) {
	number := heading.Number
	if number == "" && t.waybill != nil {
		return t.waybill, nil
	}
	if number = cmp.Or(number, row.title.Number); number == "" {
		return nil, errors.New("the waybill's number is neither in the row nor in a title above the table")
	}
	agree := func(a, b string) bool { return a == "" || b == "" || keyPart(a) == keyPart(b) }
	for _, known := range slices.Backward(t.byNumber[number]) {
		if agree(known.Date, heading.Date) && agree(known.From.Code, heading.From.Code) {
			return known, nil
		}
	}
	if len(t.waybills) == maxWaybills {
		return nil, errTooManyWaybills
	}
	waybill := &Waybill{Number: number}
	if heading.Date == "" && number == row.title.Number {
		waybill.Date = row.title.Date
	}
	t.waybills, t.firstRows = append(t.waybills, waybill), append(t.firstRows, row)
	t.byNumber[number] = append(t.byNumber[number], waybill)
	return waybill, nil
}

// adopt fills the heading's gaps from a row. The first row that gives a value decides it.
func (w *Waybill) adopt(h Waybill, row *waybillRow) {
	for _, pair := range [][2]*string{
		{(*string)(&w.Kind), (*string)(&h.Kind)}, {&w.Date, &h.Date}, {&w.MRN, &h.MRN}, {&w.Declaration, &h.Declaration},
		{&w.Consignor.Name, &h.Consignor.Name}, {&w.Consignor.Code, &h.Consignor.Code}, {&w.Consignor.Address, &h.Consignor.Address},
		{&w.Consignee.Name, &h.Consignee.Name}, {&w.Consignee.Code, &h.Consignee.Code}, {&w.Consignee.Address, &h.Consignee.Address},
		{&w.From.Code, &h.From.Code}, {&w.From.Name, &h.From.Name}, {&w.From.Country, &h.From.Country},
		{&w.To.Code, &h.To.Code}, {&w.To.Name, &h.To.Name}, {&w.To.Country, &h.To.Country},
	} {
		known, given := pair[0], *pair[1]
		if *known = cmp.Or(*known, given); given != "" && given != *known {
			w.warn("%v", row.placed(fmt.Errorf("%s differs from %s in an earlier row, which is kept", text.Quote(given), text.Quote(*known))))
		}
	}
	w.DistanceKm = cmp.Or(w.DistanceKm, h.DistanceKm)
}

func (w *Waybill) addRow(row *waybillRow, mention WaybillWagon, container Container, goods Goods) error {
	const maxGoods = 999
	wagon := w.wagon(mention.Number)
	all := &wagon.Goods
	if container.Number != "" {
		container.Seals, mention.Seals = mention.Seals, nil
		known := wagon.container(container.Number)
		known.adopt(container)
		all = &known.Goods
	}
	wagon.adopt(mention)
	switch {
	case len(w.Wagons) > maxWaybillWagons:
		return errTooManyWaybillWagons
	case len(wagon.Containers) > maxWagonContainers:
		return errTooManyContainers
	case len(*all) == maxGoods:
		return fmt.Errorf("the wagon has more than %d rows of goods", maxGoods)
	case goods == Goods{}:
		return nil
	case slices.Contains(*all, goods):
		w.warn("%v", row.placed(errors.New("the row repeats an earlier one, and both are counted")))
	}
	*all = append(*all, goods)
	return nil
}
