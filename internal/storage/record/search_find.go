package record

import (
	"slices"
	"strings"
)

// Consist is a train, or a list that no train has, as search knows it.
type Consist struct {
	// SortedAt is its time in microseconds, and unique in its station.
	SortedAt   int64
	ID, ListID string
}

// IsList reports that the consist is only a list.
func (c Consist) IsList() bool { return c.ID == c.ListID }

// Lookup asks for a station's newest consists that have a code which fits a pattern.
type Lookup struct {
	Station string
	// Patterns, if there are none, let every consist through.
	Patterns []Code
	// Earliest and Latest bound SortedAt, and are included.
	Earliest, Latest int64
	// Wanted is how many fitting codes the consists should have between them.
	Wanted int
	// ScanDepth is how many consists are tried one by one before the patterns are tried on every known code.
	ScanDepth int
}

const selectConsists = `SELECT sorted_at AS sortedat, id, list_id AS listid`

// FindConsists returns the newest first. A pattern that fits many codes is soon satisfied by the
// latest trains; one that is not fits few codes, and so each of those can be looked up.
func (t *Tx) FindConsists(l Lookup) (found []Consist, err error) {
	if len(l.Patterns) == 0 {
		err = t.all(&found, selectConsists+` FROM search_consists
			WHERE station = ? AND sorted_at BETWEEN ? AND ? ORDER BY sorted_at DESC LIMIT ?`, l.Station, l.Earliest, l.Latest, l.Wanted)
		return found, err
	}
	if slices.ContainsFunc(l.Patterns, func(pattern Code) bool { return !pattern.Whole() }) {
		if found, err = t.scanConsists(&l); err != nil || l.Wanted <= 0 {
			return found, err
		}
	}
	older, err := t.consistsByCode(l)
	return append(found, older...), err
}

// scanConsists goes back in time, and leaves in l what is still to be found.
func (t *Tx) scanConsists(l *Lookup) (found []Consist, err error) {
	const batch = 200
	for l.ScanDepth > 0 && l.Wanted > 0 {
		var rows []indexed
		asked := min(batch, l.ScanDepth)
		err := t.all(&rows, selectConsists+`, codes FROM search_consists
			WHERE station = ? AND sorted_at BETWEEN ? AND ? ORDER BY sorted_at DESC LIMIT ?`, l.Station, l.Earliest, l.Latest, asked)
		if err != nil {
			return nil, err
		}
		for i := 0; i < len(rows) && l.Wanted > 0; i++ {
			if count := countFitting(rows[i].Codes, l.Patterns); count > 0 {
				found, l.Wanted = append(found, rows[i].Consist), l.Wanted-count
			}
			l.Latest = rows[i].SortedAt - 1
		}
		if l.ScanDepth -= asked; len(rows) < asked {
			l.Wanted = 0
		}
	}
	return found, nil
}

func countFitting(codes string, patterns []Code) (count int) {
	for code := range strings.FieldsSeq(codes) {
		if Code(code).Fits(patterns) {
			count++
		}
	}
	return count
}

func (t *Tx) consistsByCode(l Lookup) (found []Consist, err error) {
	var moments []int64
	for _, pattern := range l.Patterns {
		more, err := t.newestMentions(l, pattern)
		if err != nil {
			return nil, err
		}
		moments = append(moments, more...)
	}
	if len(moments) == 0 {
		return nil, nil
	}
	slices.Sort(moments)
	err = t.all(&found, selectConsists+` FROM search_consists WHERE station = ? AND sorted_at IN (?) ORDER BY sorted_at DESC`,
		l.Station, moments[max(0, len(moments)-l.Wanted):])
	return found, err
}

func (t *Tx) newestMentions(l Lookup, pattern Code) (moments []int64, err error) {
	codes := []Code{pattern}
	if !pattern.Whole() {
		// The newest n mentions are all of the n codes that were mentioned last.
		like, low, high := pattern.like()
		codes = nil
		err = t.all(&codes, `
			SELECT code FROM search_codes c WHERE station = ? AND code >= ? AND code < ? AND code LIKE ?
			ORDER BY coalesce((SELECT max(sorted_at) FROM search_mentions
			                   WHERE station = c.station AND code = c.code AND sorted_at BETWEEN ? AND ?), ?) DESC LIMIT ?`,
			l.Station, low, high, like, l.Earliest, l.Latest, l.Earliest-1, l.Wanted)
	}
	if err != nil || len(codes) == 0 {
		return nil, err
	}
	err = t.all(&moments, `
		SELECT sorted_at FROM search_mentions WHERE station = ? AND code IN (?) AND sorted_at BETWEEN ? AND ?
		ORDER BY sorted_at DESC LIMIT ?`, l.Station, codes, l.Earliest, l.Latest, l.Wanted)
	return moments, err
}

// TrainLines returns the lines of those of some consists that are trains, by ID.
func (t *Tx) TrainLines(consists []Consist) (map[string]TrainLine, error) {
	ids := []string{""}
	for _, consist := range consists {
		ids = append(ids, consist.ID)
	}
	lines, err := t.lines(`WHERE t.id IN (?)`, ids)
	byID := make(map[string]TrainLine, len(lines))
	for _, line := range lines {
		byID[line.ID] = line
	}
	return byID, err
}
