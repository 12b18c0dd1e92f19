package reconcile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile/internal/asoup"
	"github.com/wagongate/wagongate/reconcile/internal/jsonlist"
	"github.com/wagongate/wagongate/reconcile/internal/sheet"
	"github.com/wagongate/wagongate/reconcile/internal/taf"
)

// MaxFileSize is the most bytes that ReadLists and ReadSeen accept. A workbook is counted unpacked.
const MaxFileSize = 10 << 20

var (
	errTooLarge = fmt.Errorf("the file is larger than %d MB", MaxFileSize>>20)
	jsonStart   = regexp.MustCompile(`^(\{|\[\s*($|[\]\[{"]|\d+\s*($|[,\]])))`)
	htmlStart   = regexp.MustCompile(`^(?i)<(!doctype html|html|table|meta)`)
)

// ReadLists returns the natural lists in a file, whose format it tells by its content: ASOUP messages,
// UZ's JSON or that of a NaturalList, a TAF TSI TrainCompositionMessage, CSV, XLSX or a column of numbers.
// It returns at least one list, or an error that names the line at fault.
//
// A message that was cut short at the end of a line is returned, with Truncated set.
func ReadLists(data []byte) ([]rail.NaturalList, error) {
	lists, _, err := readLists(data)
	return lists, err
}

// Whole reports whether data is natural lists that come to a proper end, and so is not a file
// still being written. A table in plain text never does: it could always have another row.
func Whole(data []byte) bool {
	lists, openEnded, err := readLists(data)
	return err == nil && !openEnded && !slices.ContainsFunc(lists, func(list rail.NaturalList) bool { return list.Truncated })
}

func readLists(data []byte) (lists []rail.NaturalList, openEnded bool, err error) {
	if table.IsWorkbook(data) {
		lists, err = sheet.Read(data)
		return lists, false, err
	}
	if bytes.HasPrefix(data, []byte("%PDF-")) {
		return nil, false, errors.New("this is a PDF, which cannot be read as a list")
	}
	content, err := decode(data)
	if err != nil {
		return nil, false, err
	}
	switch start := strings.TrimSpace(content); {
	// A message may have any text around it, but so may a note in another format hold its bracket.
	case asoup.Is(content) && (start[0] != '<' || !strings.Contains(content, taf.Root)) && !opensWithJSON(start):
		lists, err = asoup.Read(content)
	case htmlStart.MatchString(start):
		err = errors.New("this is a web page, though its name may end in .xls: save it as XLSX or CSV")
	case start[0] == '<':
		lists, err = taf.Read(data)
	case jsonStart.MatchString(start):
		lists, err = jsonlist.Read(content)
	default:
		lists, err = sheet.Read(data)
		openEnded = true
	}
	return lists, openEnded, err
}

func opensWithJSON(content string) bool {
	var first json.RawMessage
	return jsonStart.MatchString(content) && json.NewDecoder(strings.NewReader(content)).Decode(&first) == nil
}

func decode(data []byte) (string, error) {
	if len(data) > MaxFileSize {
		return "", errTooLarge
	}
	return text.Decode(data)
}

// WriteList returns the list as an ASOUP 02 message in UTF-8, from which ReadLists gets the same wagons.
// The message holds masses in whole tonnes, zeros for what the list lacks, and no axles or container numbers.
// Its totals are added up afresh, and are zero unless every wagon's figure is known.
// A number that is not complete is written with '?', which ReadLists refuses.
func WriteList(list rail.NaturalList) []byte {
	return []byte(asoup.Write(list))
}
