package customs

import (
	"errors"
	"fmt"
	"sync"

	"github.com/wagongate/wagongate/customs/internal/field"
	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

// DirectoryKind says what a directory's codes are.
type DirectoryKind string

// The directories.
const (
	DirectoryStations DirectoryKind = "stations"
	DirectoryETSNG    DirectoryKind = "etsng"
	DirectoryGNG      DirectoryKind = "gng"
)

// Directory gives codes their names.
type Directory struct {
	Kind DirectoryKind `json:"kind"`
	// Entries are in the file's order, and no code comes twice.
	Entries []DirectoryEntry `json:"entries"`
	// Warnings name the first rows that were left out or doubtful, and count the rest.
	Warnings []string `json:"warnings,omitempty"`
}

// DirectoryEntry is a code and its name.
type DirectoryEntry struct {
	Code string `json:"code"`
	Name string `json:"name"`
}

var directoryColumns = sync.OnceValue(func() table.Columns {
	return columnsByHeadings(map[string]string{
		string(DirectoryStations): "ESR|ESR code|station code|ЄСР|код ЄСР|ЄМР|код ЄМР|код станції|код станции|kod stacji",
		string(DirectoryETSNG):    "ETSNG|ETSNG code|ЄТСНВ|код ЄТСНВ|ЕТСНГ|код ЕТСНГ|kod ETSNG",
		string(DirectoryGNG):      "GNG|GNG code|NHM|NHM code|ГНВ|код ГНВ|ГНГ|код ГНГ|kod GNG|kod NHM",
		"code":                    "code|cargo code|код|код вантажу|код груза|kod",
		"name": "name_uk|name_ua|name|назва|найменування|nazwa|название|наименование|name_ru|name_en|name_pl|" +
			"station|station name|станція|назва станції|станция|название станции|наименование станции|stacja|nazwa stacji|" +
			"cargo|goods|description|вантаж|назва вантажу|найменування вантажу|груз|наименование груза|towar|nazwa towaru",
	})
})

// ReadDirectory reads a CSV or XLSX table of codes and names. A code with a wrong check digit
// is kept, with a warning; of a code that comes twice, the first name is kept.
func ReadDirectory(kind DirectoryKind, data []byte) (Directory, error) {
	if kind != DirectoryStations && kind != DirectoryETSNG && kind != DirectoryGNG {
		return Directory{}, fmt.Errorf("the kind of directory %s is not stations, etsng or gng", text.Quote(string(kind)))
	}
	sheets, err := table.Read(data)
	if err != nil {
		return Directory{}, err
	}
	r := directoryReader{Directory: Directory{Kind: kind}, names: map[string]string{}}
	for _, sheet := range sheets {
		if !sheet.Hidden {
			r.readSheet(sheet)
		}
	}
	if len(r.Entries) == 0 {
		return Directory{}, errors.New("the file has no table of names and of this directory's codes")
	}
	// Nine in ten codes of another kind fail, where a rough directory has a few in a hundred.
	if r.failed >= 10 && r.failed > len(r.Entries)/2 {
		return Directory{}, fmt.Errorf("%d of %d codes fail their check digit, so this is another directory", r.failed, len(r.Entries))
	}
	if r.unlisted > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("warnings not listed: %d", r.unlisted))
	}
	return r.Directory, nil
}

type directoryReader struct {
	Directory
	names            map[string]string
	failed, unlisted int
}

func (r *directoryReader) readSheet(sheet table.Sheet) {
	for _, key := range []string{string(r.Kind), "code"} {
		found, ok := directoryColumns().Find(sheet.Rows, key, "name")
		if !ok {
			continue
		}
		// Where most codes have five digits, it is the check digit that they lack, and not a leading zero.
		short := 0
		for _, row := range found.Rows {
			if code, _ := field.Cell(found.Cell(row, key)); len(code) == 5 {
				short++
			}
		}
		for _, row := range found.Rows {
			err := r.add(found.Cell(row, key), table.Text(found.Cell(row, "name")), short > len(found.Rows)*9/10)
			if err != nil && len(r.Warnings) < maxWaybillWarnings {
				r.Warnings = append(r.Warnings, placedInSheet(sheet.Name, row.Line, err).Error())
			} else if err != nil {
				r.unlisted++
			}
		}
		return
	}
}

// add returns what is odd about an entry, whether or not it is kept.
func (r *directoryReader) add(cell, name string, unchecked bool) error {
	code, err := field.Cell(cell)
	if err != nil {
		return err
	}
	code = r.completed(field.Code(code), unchecked)
	if code == "" {
		return fmt.Errorf("%s is not a code of this directory, and is left out", text.Quote(cell))
	}
	if name == "" || len(name) > 2*maxWaybillText {
		return fmt.Errorf("code %s has no usable name, and is left out", code)
	}
	if first, repeated := r.names[code]; repeated {
		return fmt.Errorf("code %s comes again, and keeps its first name %s", code, text.Quote(first))
	}
	r.names[code] = name
	r.Entries = append(r.Entries, DirectoryEntry{code, name})
	if r.Kind != DirectoryGNG && !rail.ValidStation(code) {
		r.failed++
		return fmt.Errorf("code %s has a wrong check digit", code)
	}
	return nil
}

// completed returns a code at its full length, or nothing.
func (r *directoryReader) completed(code string, unchecked bool) string {
	switch {
	case !text.Digits(code):
		return ""
	case r.Kind == DirectoryGNG && len(code) <= 8: // chapters and headings have fewer pairs of digits
		return table.Pad(code, len(code)+len(code)%2)
	case r.Kind == DirectoryGNG || len(code) > 6 || len(code) < 4:
		return ""
	case unchecked && len(code) <= 5:
		code = table.Pad(code, 5)
		check, _ := rail.StationCheckDigit(code)
		return code + string(check)
	}
	return table.Pad(code, 6)
}
