package table

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/xuri/excelize/v2"

	"github.com/wagongate/wagongate/internal/text"
)

// maxSpan bounds the rows stepped through, empty ones too. Some programs style the very last row of each sheet.
const maxSpan = 8 * excelize.TotalRows

var errDamaged = errors.New("the workbook is damaged or cut off")

func readWorkbook(data []byte, merged bool) (sheets []Sheet, err error) {
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	// excelize trusts the indices inside a file, and one bad file must not stop a station.
	defer func() {
		if recover() != nil {
			sheets, err = nil, errDamaged
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: MaxSize, UnzipXMLSizeLimit: MaxSize})
	if err != nil {
		return nil, errDamaged
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	reader := workbookReader{book: book}
	for _, name := range book.GetSheetList() {
		sheet, err := reader.sheet(name)
		if err == nil && merged {
			err = markMerged(book, sheet)
		}
		if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", text.Quote(name), err)
		}
		sheets = append(sheets, sheet)
	}
	if len(sheets) == 0 {
		return nil, errDamaged
	}
	return sheets, nil
}

type workbookReader struct {
	book *excelize.File
	tally
	span int
}

func (r *workbookReader) sheet(name string) (Sheet, error) {
	rows, err := r.book.Rows(name)
	if err != nil {
		return Sheet{}, errDamaged
	}
	visible, err := r.book.GetSheetVisible(name)
	sheet := Sheet{Name: name, Hidden: err == nil && !visible}
	for line := 1; rows.Next(); line++ {
		if r.span++; r.span > maxSpan {
			return Sheet{}, fmt.Errorf("line %d: more than %d rows", line, MaxRows)
		}
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return Sheet{}, errDamaged
		}
		if err := r.add(&sheet, line, cells); err != nil {
			return Sheet{}, err
		}
	}
	if rows.Close() != nil {
		return Sheet{}, errDamaged
	}
	return sheet, nil
}
