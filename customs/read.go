package customs

import (
	"errors"
	"fmt"
	"strings"

	"github.com/wagongate/wagongate/customs/internal/edifact"
	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/internal/xmltree"
)

// MaxFileSize is the most bytes that this package's readers accept.
const MaxFileSize = 10 << 20

const (
	maxWaybills        = 2000 // in one file
	maxWaybillWagons   = 1000
	maxWagonContainers = 50
	maxWaybillText     = 2000 // characters in one field
	maxWaybillWarnings = 50
)

var (
	errFileTooLarge         = fmt.Errorf("the file is larger than %d MB", MaxFileSize>>20)
	errTooManyWaybills      = fmt.Errorf("the file has more than %d waybills", maxWaybills)
	errTooManyWaybillWagons = fmt.Errorf("the waybill has more than %d wagons", maxWaybillWagons)
	errTooManyContainers    = fmt.Errorf("the wagon has more than %d containers", maxWagonContainers)
)

// ReadWaybills returns the waybills in a file, whose format it tells by the content: UZ's electronic
// consignment document, EDIFACT IFTMIN, a CSV or XLSX table, or the JSON of Waybill.
// It returns at least one waybill, or none and an error that names the place at fault.
// A wrong check digit is no error.
func ReadWaybills(data []byte) ([]Waybill, error) {
	switch {
	case len(data) > MaxFileSize:
		return nil, errFileTooLarge
	case table.IsWorkbook(data):
		return readWaybillTables(data)
	case xmltree.Is(data):
		return readEPD(data)
	}
	content, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	start := strings.TrimSpace(content)
	switch start = start[:min(len(start), 64)]; {
	case edifact.Is(start):
		return readIFTMIN(data)
	case start[0] == '{' || start[0] == '[':
		return readWaybillJSON(content)
	case strings.HasPrefix(start, "%PDF"):
		return nil, errors.New("a PDF cannot be read as a waybill")
	}
	return readWaybillTables(data)
}
