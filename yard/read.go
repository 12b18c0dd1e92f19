package yard

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
)

var errNoPlan = invalid("no formation plan: expected its JSON, or a table with columns for the destination, its station codes and its track")

// ReadPlan reads and checks a formation plan in CSV, XLSX or JSON. The content tells which it is.
func ReadPlan(data []byte) (Plan, error) {
	if len(data) > table.MaxSize {
		return Plan{}, fault.New(fault.TooLarge, "the file is larger than %d MB", table.MaxSize>>20)
	}
	plan, err := readPlan(data)
	switch {
	case err != nil:
		return Plan{}, fault.New(cmp.Or(fault.CodeOf(err), fault.Invalid), "%w", err)
	case len(plan.Tracks) == 0:
		return Plan{}, errNoPlan
	}
	return plan, nil
}

func readPlan(data []byte) (Plan, error) {
	if !table.IsWorkbook(data) {
		switch content, err := text.Decode(data); {
		case err != nil:
			return Plan{}, err
		case strings.TrimSpace(content) == "":
			return Plan{}, invalid("the file is empty")
		case strings.HasPrefix(strings.TrimSpace(content), "{"):
			return readPlanJSON([]byte(content))
		}
	}
	sheets, err := table.ReadMerged(data)
	if err != nil {
		return Plan{}, err
	}
	file, err := partPlanFile(sheets)
	if err != nil {
		return Plan{}, err
	}
	var entries []planEntry
	widths := file.codeWidths()
	for _, t := range file.tables {
		more, err := t.entries(widths)
		if err != nil {
			return Plan{}, err
		}
		entries = append(entries, more...)
	}
	plan, err := assemblePlan(file.heading, entries)
	if fault.CodeOf(err) != fault.Invalid {
		return plan, err
	}
	// No later row mends a fault, so the shortest faulty beginning ends with the row to blame.
	blamed := sort.Search(len(entries)-1, func(i int) bool {
		_, err := assemblePlan(file.heading, entries[:i+1])
		return err != nil
	})
	_, err = assemblePlan(file.heading, entries[:blamed+1])
	return Plan{}, entries[blamed].blame(err)
}

func readPlanJSON(content []byte) (Plan, error) {
	var file struct {
		Plan
		// What the station says about a plan is no part of it.
		Version, By, At json.RawMessage
	}
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.DisallowUnknownFields()
	at := func(offset int64) filePlace {
		return filePlace{line: 1 + bytes.Count(content[:min(int(offset), len(content))], []byte("\n"))}
	}
	err := decoder.Decode(&file)
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return Plan{}, at(mistyped.Offset).blame(invalid("%q cannot be a JSON %s", strings.TrimPrefix(mistyped.Field, "Plan."), mistyped.Value))
	}
	broken := invalid("broken JSON: a comma, a quote or a bracket is lacking or out of place")
	switch syntax, isSyntax := errors.AsType[*json.SyntaxError](err); {
	case isSyntax:
		return Plan{}, at(syntax.Offset).blame(broken)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return Plan{}, invalid("the JSON is cut off")
	case err != nil:
		quoted := strings.TrimPrefix(err.Error(), "json: unknown field ")
		name, _ := strconv.Unquote(quoted)
		return Plan{}, at(int64(max(0, bytes.Index(content, []byte(quoted))))).blame(invalid("a formation plan has no field %s", text.Quote(name)))
	case len(bytes.TrimSpace(content[decoder.InputOffset():])) > 0:
		return Plan{}, at(decoder.InputOffset()).blame(broken)
	}
	file.Destinations = append([]Destination{}, file.Destinations...)
	for i, d := range file.Destinations {
		file.Destinations[i].Ranges = append([]Range{}, d.Ranges...)
	}
	return file.Plan, file.Check()
}

// filePlace is a line of a file, or a row of a workbook's sheet.
type filePlace struct {
	sheet string
	line  int
}

func (p filePlace) blame(err error) error {
	if err = invalid("line %d: %w", p.line, err); p.sheet != "" {
		return invalid("sheet %q: %w", p.sheet, err)
	}
	return err
}

// planEntry is what one row says. Its destination has no name if the row is only about the track.
type planEntry struct {
	filePlace
	track       Track
	destination Destination
}

// assemblePlan joins the rows about each track and each destination, and checks the result.
func assemblePlan(plan Plan, entries []planEntry) (Plan, error) {
	plan.Tracks, plan.Destinations = []Track{}, []Destination{}
	for _, entry := range entries {
		if err := cmp.Or(plan.addTrack(entry.track), plan.addDestination(entry.destination)); err != nil {
			return Plan{}, err
		}
		if len(plan.Tracks) > maxTracks || len(plan.Destinations) > maxDestinations {
			break
		}
	}
	return plan, plan.Check()
}

func (p *Plan) addTrack(track Track) error {
	i := slices.IndexFunc(p.Tracks, func(t Track) bool { return t.Name == track.Name })
	if i < 0 {
		p.Tracks = append(p.Tracks, track)
	} else if !agree(&p.Tracks[i].Capacity, track.Capacity) {
		return invalid("an earlier line gives track %q another capacity", track.Name)
	}
	return nil
}

func (p *Plan) addDestination(d Destination) error {
	if d.Name == "" {
		return nil
	}
	i := slices.IndexFunc(p.Destinations, func(e Destination) bool { return e.Name == d.Name && e.Track == d.Track })
	if i < 0 {
		d.Ranges = append([]Range{}, d.Ranges...)
		p.Destinations = append(p.Destinations, d)
		return nil
	}
	known := &p.Destinations[i]
	known.Ranges = append(known.Ranges, d.Ranges...)
	if agree(&known.Code, d.Code) && agree(&known.Kind, d.Kind) && agree(&known.Norm.Length, d.Norm.Length) &&
		agree(&known.Norm.Tonnes, d.Norm.Tonnes) && agree(&known.DeliveryMinutes, d.DeliveryMinutes) {
		return nil
	}
	return invalid("an earlier line gives destination %q another code, kind, norm or delivery time", d.Name)
}

// agree fills in a value that was not stated, and reports false if two were and differ.
func agree[T comparable](known *T, given T) bool {
	*known = cmp.Or(*known, given)
	return *known == cmp.Or(given, *known)
}

func invalid(format string, args ...any) error { return fault.New(fault.Invalid, format, args...) }
