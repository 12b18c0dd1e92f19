// Package search finds wagons, containers and trains in a station's record, from what a person types.
package search

import (
	"cmp"
	"context"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/storage/record"
	"github.com/wagongate/wagongate/rail"
)

const (
	defaultLimit = 50
	maxLimit     = 200
	// scanDepth is about six weeks of a busy station.
	scanDepth = 2000
)

// Finder searches one station's record.
type Finder struct {
	db        *record.DB
	station   string
	zone      *time.Location
	scanDepth int
}

// New returns a finder whose days are those of the zone.
func New(db *record.DB, station string, zone *time.Location) Finder {
	return Finder{db: db, station: station, zone: zone, scanDepth: scanDepth}
}

// Request is a search as it was typed. With no text it finds every train.
type Request struct {
	Text string
	// From and To are the first and last day.
	From, To string
	// Kind, if given, leaves out the other meanings of Text.
	Kind Kind
	// After is the Next of the page before.
	After string
	// Limit is the most hits on a page: 50 by default, and never over 200.
	Limit int
}

// Results are a page of hits, the newest first.
type Results struct {
	Meanings []Meaning `json:"meanings" doc:"Every way in which the text was understood"`
	From     string    `json:"from,omitempty" doc:"The first day searched"`
	To       string    `json:"to,omitempty" doc:"The last day searched"`
	Hits     []Hit     `json:"hits"`
	Next     string    `json:"next,omitempty" doc:"Pass it as after for the next page; absent on the last"`
}

// Kind says what was found, or looked for.
type Kind string

// The kinds. A train found by its index is a hit of the kind Train.
const (
	Wagon     Kind = "wagon"
	Container Kind = "container"
	Train     Kind = "train"
)

var kindOfCode = map[record.CodeKind]Kind{
	record.WagonCode: Wagon, record.ContainerCode: Container, record.TrainCode: Train, record.IndexCode: Train,
}

// Meaning is one way of understanding a text.
type Meaning struct {
	Kind    Kind   `json:"kind" enum:"wagon,container,train"`
	Pattern string `json:"pattern" doc:"? stands for one character and * for any number"`
	Invalid bool   `json:"invalid,omitempty" doc:"It is whole and fails its check digit"`
}

func meaningOf(pattern record.Code) Meaning {
	text := pattern.Text()
	meaning := Meaning{Kind: kindOfCode[pattern.Kind()], Pattern: text}
	switch pattern.Kind() {
	case record.WagonCode:
		meaning.Invalid = pattern.Whole() && !rail.Number(text).Valid()
	case record.ContainerCode:
		meaning.Invalid = pattern.Whole() && !rail.ValidContainer(text)
	case record.IndexCode:
		meaning.Pattern = text[:4] + "-" + text[4:7] + "-" + text[7:]
	}
	return meaning
}

// Find returns one page of what a request finds.
func (f Finder) Find(ctx context.Context, r Request) (Results, error) {
	if utf8.RuneCountInString(r.Text+r.From+r.To) > maxQueryLength {
		return Results{}, fault.New(fault.Invalid, "a search is at most %d characters", maxQueryLength)
	}
	text, span, err := takeDays(r)
	if err != nil {
		return Results{}, err
	}
	patterns, err := patternsOf(text)
	if err != nil {
		return Results{}, err
	}
	results := Results{From: formatDay(span.from), To: formatDay(span.to)}
	for _, pattern := range patterns {
		results.Meanings = append(results.Meanings, meaningOf(pattern))
	}
	patterns = slices.DeleteFunc(patterns, func(p record.Code) bool { return r.Kind != "" && kindOfCode[p.Kind()] != r.Kind })
	if len(patterns) == 0 && len(results.Meanings) > 0 {
		return results, nil
	}
	err = f.db.View(ctx, func(tx *record.Tx) (err error) {
		results.Hits, results.Next, err = f.page(tx, patterns, span, r.After, cmp.Or(r.Limit, defaultLimit))
		return err
	})
	return results, err
}
