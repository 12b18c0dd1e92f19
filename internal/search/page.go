package search

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
)

// maxSkip is more hits than one train can have.
const maxSkip = 10_000

// cursor is where a page begins: at a consist, past some of its hits. New trains do not move it.
type cursor struct {
	sortedAt int64
	skip     int
}

func (c cursor) String() string { return fmt.Sprintf("%d.%d", c.sortedAt, c.skip) }

func parseCursor(text string) (cursor, error) {
	if text == "" {
		return cursor{sortedAt: math.MaxInt64}, nil
	}
	first, second, _ := strings.Cut(text, ".")
	sortedAt, badMoment := strconv.ParseInt(first, 10, 64)
	skip, badSkip := strconv.Atoi(second)
	if badMoment != nil || badSkip != nil || skip < 0 || skip > maxSkip {
		return cursor{}, fault.New(fault.Invalid, "there is no such page of results; search again")
	}
	return cursor{sortedAt, skip}, nil
}

func (f Finder) page(tx *record.Tx, patterns []record.Code, span days, after string, limit int) (hits []Hit, next string, err error) {
	start, err := parseCursor(after)
	if err != nil {
		return nil, "", err
	}
	limit = min(max(limit, 1), maxLimit)
	earliest, latest := span.bounds(f.zone)
	// The one hit over the limit shows that there is a next page.
	consists, err := tx.FindConsists(record.Lookup{
		Station: f.station, Patterns: patterns, Earliest: earliest, Latest: min(latest, start.sortedAt),
		Wanted: start.skip + limit + 1, ScanDepth: f.scanDepth,
	})
	if err != nil {
		return nil, "", err
	}
	lines, err := tx.TrainLines(consists)
	if err != nil {
		return nil, "", err
	}
	for _, consist := range consists {
		found, err := f.hitsIn(tx, consist, lines[consist.ID], patterns)
		if err != nil {
			return nil, "", err
		}
		for i, hit := range found {
			if consist.SortedAt == start.sortedAt && i < start.skip {
				continue
			}
			if len(hits) == limit {
				return hits, cursor{consist.SortedAt, i}.String(), nil
			}
			hits = append(hits, hit)
		}
	}
	return hits, "", nil
}
