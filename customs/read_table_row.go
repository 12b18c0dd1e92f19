package customs

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

// waybillSheet is what holds for all the rows under one header.
type waybillSheet struct {
	name   string
	header table.Header
	// title has the number and date that stand above the table.
	title Waybill
	// likeTonnes marks the columns of masses in which every value is small enough to be in tonnes.
	likeTonnes map[string]bool
}

func newWaybillSheet(name string, found table.Table) *waybillSheet {
	sheet := &waybillSheet{name: name, header: found.Header, likeTonnes: map[string]bool{}}
	for _, row := range found.Titles {
		title := strings.Join(row.Cells, " ")
		if number := waybillInTitle.FindStringSubmatch(title); number != nil && !found.Has("waybill") {
			sheet.title.Number = number[1]
			sheet.title.Date, _ = field.Date(dateInTitle.FindString(title))
		}
	}
	for _, key := range []string{"net", "tare", "capacity", "container_tare"} {
		sheet.likeTonnes[key] = true
		for _, row := range found.Rows {
			value, err := table.Decimal(found.Cell(row, key))
			if err == nil && value.GreaterThan(decimal.NewFromInt(250)) && (&waybillRow{waybillSheet: sheet, row: row}).isData() {
				sheet.likeTonnes[key] = false
				break
			}
		}
	}
	return sheet
}

// waybillRow reads one row's cells, and keeps the first fault that it meets.
type waybillRow struct {
	*waybillSheet
	row      table.Row
	warnings []string
	err      error
}

func (r *waybillRow) placed(err error) error { return placedInSheet(r.name, r.row.Line, err) }

func placedInSheet(sheet string, line int, err error) error {
	if sheet == "" {
		return fmt.Errorf("line %d: %w", line, err)
	}
	return fmt.Errorf("sheet %s, row %d: %w", text.Quote(sheet), line, err)
}

func (r *waybillRow) fail(key string, err error) {
	if r.err == nil && err != nil {
		r.err = fmt.Errorf("column %d: %w", r.header[key].Index+1, err)
	}
}

func (r *waybillRow) warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}

// text is empty for the signs that people put in a cell to say that it is.
func (r *waybillRow) text(key string) string {
	cell := table.Text(r.header.Cell(r.row, key))
	if strings.Trim(cell, "-–—") == "" || strings.EqualFold(cell, "n/a") || strings.EqualFold(cell, "null") {
		return ""
	}
	return cell
}

func (r *waybillRow) code(key string) string {
	code, err := field.Cell(r.text(key))
	r.fail(key, err)
	return code
}

// checked is a station or ETSNG code. Five digits are one that lost its leading zero, if that makes it valid.
func (r *waybillRow) checked(code string) string {
	if len(code) == 5 && rail.ValidStation("0"+code) {
		r.warn("the code %s is read as %s", code, "0"+code)
		return "0" + code
	}
	return code
}

// customer is a railway's four digits for a party.
func (r *waybillRow) customer(key string) string {
	if code := r.code(key); !text.Digits(code) {
		return code
	}
	return table.Pad(r.code(key), 4)
}

func (r *waybillRow) count(key string) int {
	count, err := field.Count(r.text(key))
	r.fail(key, err)
	return count
}

var massWithUnit = regexp.MustCompile(`(?i)^(.*\d) ?(?:(kg|кг)|(t|т|тн))\.?$`)

func (r *waybillRow) mass(key string) int {
	cell, unit := r.text(key), r.header[key].Unit
	if parts := massWithUnit.FindStringSubmatch(cell); parts != nil {
		if cell, unit = parts[1], table.Tonnes; parts[2] != "" {
			unit = table.Kilograms
		}
	}
	guessed := unit == "" && r.likeTonnes[key]
	scale := field.Kilograms
	if unit == table.Tonnes || guessed {
		scale = field.Tonnes
	} else if field.Grouped(cell) {
		cell = strings.NewReplacer(",", "", ".", "").Replace(cell)
	}
	kg, err := field.Mass(cell, scale)
	r.fail(key, err)
	if guessed && kg > 0 && !field.Grouped(cell) {
		r.warn("column %d names no unit, and is read as tonnes", r.header[key].Index+1)
	}
	return kg
}

var stationCode = regexp.MustCompile(`\b\d{4,6}\b`)

// place reads a cell that has a station's code, its name or both.
func (r *waybillRow) place(key string) Place {
	cell := r.code(key)
	code := stationCode.FindString(cell)
	name := cell
	if code != "" {
		name = strings.Trim(strings.NewReplacer("()", "", "[]", "").Replace(strings.Replace(cell, code, "", 1)), " ,-–/")
	}
	return Place{Code: r.checked(cmp.Or(r.code(key+"_code"), code)), Name: name, Country: r.text(key + "_country")}
}

func (r *waybillRow) heading() Waybill {
	party := func(key string) Party {
		return Party{Name: r.text(key), Code: r.customer(key + "_code"), Address: r.text(key + "_address")}
	}
	date, err := field.Date(r.text("date"))
	r.fail("date", err)
	if field.AmbiguousDate(r.text("date")) {
		r.warn("the date %s is read with the day first", text.Quote(r.text("date")))
	}
	kind, _ := waybillKindNames().Key(r.text("kind"))
	if kind == "" && r.text("kind") != "" {
		r.warn("the kind of waybill %s is not smgs, cim_smgs, cim or domestic", text.Quote(r.text("kind")))
	}
	return Waybill{
		Number: r.code("waybill"), Kind: WaybillKind(kind), Date: date,
		Consignor: party("consignor"), Consignee: party("consignee"), From: r.place("from"), To: r.place("to"),
		DistanceKm: r.count("distance"), MRN: r.text("mrn"), Declaration: r.text("declaration"),
	}
}

func (r *waybillRow) wagon() WaybillWagon {
	wagon := WaybillWagon{
		Owner: r.text("owner"), Railway: r.code("railway"), Axles: r.count("axles"),
		TareKg: r.mass("tare"), CapacityKg: r.mass("capacity"),
	}
	if cell := r.text("wagon"); cell != "" {
		digits, err := table.Digits(cell)
		r.fail("wagon", err)
		wagon.Number = rail.Number(digits)
	}
	for seal := range strings.FieldsFuncSeq(r.text("seals"), func(c rune) bool { return c == ',' || c == ';' }) {
		wagon.Seals = append(wagon.Seals, strings.TrimSpace(seal))
	}
	return wagon
}

func (r *waybillRow) container() Container {
	return Container{Number: field.Code(r.text("container")), SizeType: r.text("size_type"), TareKg: r.mass("container_tare")}
}

func (r *waybillRow) goods() Goods {
	goods := Goods{
		Name: r.text("goods"), ETSNG: r.checked(r.code("etsng")), GNG: r.code("gng"), NetKg: r.mass("net"),
		Packages: r.count("packages"), Packing: r.text("packing"), UNNumber: r.code("un_number"), DangerClass: r.text("danger_class"),
	}
	// Goods codes go in pairs of digits, so an odd one has lost its leading zero.
	if text.Digits(goods.GNG) && len(goods.GNG)%2 == 1 {
		goods.GNG = "0" + goods.GNG
	}
	goods.DangerClass = strings.ReplaceAll(goods.DangerClass, ",", ".")
	return goods
}
