package paper

import (
	"encoding/json"

	"github.com/wagongate/wagongate/internal/fault"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats.
const (
	PDF  Format = "pdf"
	XLSX Format = "xlsx"
	CSV  Format = "csv"
	JSON Format = "json"
)

// ContentType is empty for an unknown format.
func (f Format) ContentType() string {
	return map[Format]string{
		PDF:  "application/pdf",
		XLSX: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
		CSV:  "text/csv; charset=utf-8",
		JSON: "application/json",
	}[f]
}

// Check refuses an unknown format, for callers whose document is slow to make.
func (f Format) Check() error {
	if f.ContentType() == "" {
		return fault.New(fault.Invalid, "a document comes as pdf, xlsx, csv or json, not as %q", f)
	}
	return nil
}

// Render returns the document as a file.
func (d Document) Render(format Format) ([]byte, error) {
	switch format {
	case PDF:
		return d.pdf()
	case XLSX:
		return d.xlsx()
	case CSV:
		return d.csv()
	case JSON:
		return json.Marshal(d)
	}
	return nil, format.Check()
}
