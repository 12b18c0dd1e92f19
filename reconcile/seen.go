package reconcile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile/internal/jsonlist"
	"github.com/wagongate/wagongate/reconcile/internal/listing"
)

// maxVehicles leaves room beyond the longest list for locomotives and extra wagons.
const maxVehicles = 2 * listing.MaxWagons

var (
	numberPattern = regexp.MustCompile(`^([0-9?]{8}|[0-9?]{12})$`)
	// grouping is what people put inside a number to make it legible.
	grouping = strings.NewReplacer(" ", "", "-", "")
)

// ReadSeen returns the passages in a file that holds either the JSON that a scan
// prints, or one number a line with '?' for each digit that could not be read.
// It returns at least one passage, or an error.
func ReadSeen(data []byte) ([]rail.Passage, error) {
	content, err := decode(data)
	if err != nil {
		return nil, err
	}
	if start := strings.TrimSpace(content)[0]; start == '{' || start == '[' {
		return readScans(content)
	}
	vehicles, err := readNumbers(content)
	if err != nil {
		return nil, err
	}
	return []rail.Passage{{Vehicles: vehicles}}, nil
}

func readNumbers(content string) ([]rail.Sighting, error) {
	var vehicles []rail.Sighting
	lineNumber := 0
	for line := range strings.Lines(content) {
		lineNumber++
		// A spreadsheet saving one column may add quotes and separators.
		line, _, _ = strings.Cut(line, "#")
		if line = strings.Trim(line, " \n\"',;"); line == "" {
			continue
		}
		reading, ok := typedReading(grouping.Replace(line))
		if !ok {
			return nil, fmt.Errorf("line %d: %s is not a wagon number: expected 8 or 12 digits, with ? for any that is unread",
				lineNumber, text.Quote(line))
		}
		if len(vehicles) == maxVehicles {
			return nil, fmt.Errorf("line %d: more than %d vehicles", lineNumber, maxVehicles)
		}
		vehicles = append(vehicles, rail.Sighting{Position: len(vehicles) + 1, Reading: reading})
	}
	if len(vehicles) == 0 {
		return nil, errors.New("the file has no wagon numbers")
	}
	return vehicles, nil
}

func typedReading(typed string) (rail.Reading, bool) {
	switch number := rail.Number(typed); {
	case number.Valid():
		return rail.Reading{Status: rail.Read, Number: number, Confidence: 1}, true
	case typed != "" && len(typed) <= rail.UICNumberLength && strings.Trim(typed, "?") == "":
		return rail.Reading{Status: rail.Unread}, true
	default:
		return rail.Reading{Status: rail.Doubtful, Number: number}, numberPattern.MatchString(typed)
	}
}

// readScans takes the output of one scan, or of several appended to one file.
func readScans(content string) ([]rail.Passage, error) {
	var passages []rail.Passage
	for decoder := json.NewDecoder(strings.NewReader(content)); ; {
		var scan struct {
			Passages []rail.Passage `json:"passages"`
		}
		err := decoder.Decode(&scan)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, explainJSON(err, content)
		}
		passages = append(passages, scan.Passages...)
	}
	if len(passages) == 0 {
		return nil, errors.New(`no train: the JSON has nothing under "passages"`)
	}
	for i, passage := range passages {
		if err := checkVehicles(passage.Vehicles); err != nil {
			return nil, fmt.Errorf("passage %d: %w", i+1, err)
		}
	}
	return passages, nil
}

func explainJSON(err error, content string) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		before := content[:min(int(syntax.Offset), len(content))]
		return fmt.Errorf("line %d: %w", 1+strings.Count(before, "\n"), jsonlist.ErrBroken)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && mismatch.Field != "" {
		return fmt.Errorf("not the JSON of a scan: %q cannot be a JSON %s", mismatch.Field, mismatch.Value)
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return jsonlist.ErrCutOff
	}
	return errors.New(`not the JSON of a scan: expected {"passages": [...]}`)
}

// checkVehicles also gives a position to any vehicle that has none.
func checkVehicles(vehicles []rail.Sighting) error {
	if len(vehicles) == 0 || len(vehicles) > maxVehicles {
		return fmt.Errorf("%d vehicles: expected from 1 to %d", len(vehicles), maxVehicles)
	}
	for i, vehicle := range vehicles {
		switch {
		case vehicle.Status != rail.Read && vehicle.Status != rail.Doubtful && vehicle.Status != rail.Unread:
			return fmt.Errorf("vehicle %d: status %s is not read, doubtful or unread", i+1, text.Quote(string(vehicle.Status)))
		case vehicle.Status == rail.Read && !numberPattern.MatchString(string(vehicle.Number)):
			return fmt.Errorf("vehicle %d: %s is not a wagon number", i+1, text.Quote(string(vehicle.Number)))
		case vehicle.Position == 0:
			vehicles[i].Position = i + 1
		}
	}
	return nil
}
