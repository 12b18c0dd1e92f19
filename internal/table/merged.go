package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"
)

// maxMerges is counted beforehand, because excelize compares each merged area with every other.
const maxMerges = 10_000

func markMerged(book *excelize.File, sheet Sheet) error {
	count := 0
	for _, part := range book.Pkg.Range {
		content, _ := part.([]byte)
		count += bytes.Count(content, []byte("mergeCell"))
	}
	if count > maxMerges {
		return fmt.Errorf("more than %d merged cells", maxMerges)
	}
	areas, err := book.GetMergeCells(sheet.Name, true)
	if err != nil {
		return errDamaged
	}
	for _, area := range areas {
		column, top, startErr := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, bottom, endErr := excelize.CellNameToCoordinates(area.GetEndAxis())
		if startErr != nil || endErr != nil {
			return errDamaged
		}
		below, _ := slices.BinarySearchFunc(sheet.Rows, top+1, func(row Row, line int) int { return cmp.Compare(row.Line, line) })
		// An area with nothing in it says nothing of the rows below.
		if below == 0 || sheet.Rows[below-1].Line != top || sheet.Rows[below-1].Cell(column-1) == "" {
			continue
		}
		for i := below; i < len(sheet.Rows) && sheet.Rows[i].Line <= bottom; i++ {
			sheet.Rows[i].Merged = append(sheet.Rows[i].Merged, column-1)
		}
	}
	return nil
}
