package paper

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/xuri/excelize/v2"
)

// workbook has a sheet for each table, so that its header can be frozen, and one for all else.
type workbook struct {
	Document
	file   *excelize.File
	sheets []string
	styles map[style]int
	err    error
}

func (d Document) xlsx() (_ []byte, err error) {
	book := workbook{Document: d, file: excelize.NewFile(), styles: map[style]int{}}
	defer func() { err = errors.Join(err, book.file.Close()) }()
	var details Table
	for _, section := range d.Sections {
		if section.Table != nil {
			book.addSheet(cmp.Or(section.Heading, d.Title), section.Table.Squared())
			section.Table = nil
		}
		if rows := section.rows(); len(rows) > 0 {
			details.Rows = append(append(details.Rows, rows...), nil)
		}
	}
	if len(details.Rows) > 0 || len(book.sheets) == 0 {
		book.addSheet(d.Language.T("Particulars"), details)
	}
	made := d.Made.UTC().Format(time.RFC3339)
	book.check(book.file.SetDocProps(&excelize.DocProperties{Title: d.Title, Creator: "wagongate", Created: made, Modified: made}))
	if book.err != nil {
		return nil, book.err
	}
	file, err := book.file.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return file.Bytes(), nil
}

func (b *workbook) check(err error) { b.err = cmp.Or(b.err, err) }

// headerRow follows the title and the imprint.
const headerRow = 3

func (b *workbook) addSheet(wanted string, table Table) {
	sheet := b.newSheet(wanted)
	b.setRow(sheet, 1, []Cell{Text(Joined(" · ", b.Stamp, b.Title, b.Subtitle))}, titleLook)
	b.setRow(sheet, 2, []Cell{Text(b.Imprint())}, looseLook)
	b.setRow(sheet, headerRow, texts(table.Columns), headerLook)
	look := looseLook
	if len(table.Columns) > 0 {
		look = bodyLook
		b.check(b.file.SetPanes(sheet, &excelize.Panes{
			Freeze: true, YSplit: headerRow, TopLeftCell: fmt.Sprint("A", headerRow+1), ActivePane: "bottomLeft",
		}))
	}
	for i, row := range table.Rows {
		b.setRow(sheet, headerRow+1+i, row, look)
	}
	b.setRow(sheet, headerRow+1+len(table.Rows), table.Totals, totalsLook)
	b.setWidths(sheet, table.Squared())

	orientation := "portrait"
	if b.Landscape {
		orientation = "landscape"
	}
	const a4 = 9
	b.check(b.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.check(b.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{Size: new(a4), Orientation: &orientation, FitToHeight: new(0)}))
}

// newSheet keeps to Excel's rules for names: short, distinct, and without certain marks.
func (b *workbook) newSheet(wanted string) string {
	letters := []rune(strings.Join(strings.FieldsFunc(wanted, func(r rune) bool {
		return strings.ContainsRune(`:\/?*[]' `, r) || !unicode.IsPrint(r) || r > 0xFFFF
	}), " "))
	stem := cmp.Or(strings.TrimSpace(string(letters[:min(len(letters), 27)])), "1")
	name := stem
	for n := 2; slices.ContainsFunc(b.sheets, func(taken string) bool { return strings.EqualFold(taken, name) }); n++ {
		name = fmt.Sprint(stem, " ", n)
	}
	if len(b.sheets) == 0 {
		b.check(b.file.SetSheetName(b.file.GetSheetName(0), name))
	} else {
		_, err := b.file.NewSheet(name)
		b.check(err)
	}
	b.sheets = append(b.sheets, name)
	return name
}

func (b *workbook) setWidths(sheet string, table Table) {
	for column, heading := range table.Columns {
		width := 6
		for word := range strings.FieldsSeq(heading) {
			width = max(width, len([]rune(word))+1)
		}
		for _, row := range append(slices.Clip(table.Rows), table.Totals) {
			if column < len(row) {
				width = max(width, len([]rune(row[column].Show(b.Language))))
			}
		}
		name, err := excelize.ColumnNumberToName(column + 1)
		b.check(cmp.Or(err, b.file.SetColWidth(sheet, name, name, float64(min(width, 60)+2))))
	}
}
