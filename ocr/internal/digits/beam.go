package digits

import (
	"cmp"
	"slices"
	"strings"
)

const (
	beamWidth = 32
	faintest  = 0.002 // a symbol less probable than this in its step is not followed
)

// Text is one way to read a line.
type Text struct {
	Symbols     string // in the characters of spelling
	Steps       []int  // where each symbol stands
	Probability float64
}

type prefix struct {
	Text
	endsBlank, endsSymbol float64
	strongest             float64 // the path that supplied Steps
}

// Search returns the most probable texts of a line, best first, by CTC prefix beam search.
func Search(steps []Step) []Text {
	beam := []*prefix{{Text: Text{Probability: 1}, endsBlank: 1}}
	for at := range steps {
		beam = advance(beam, &steps[at], at)
	}
	texts := make([]Text, len(beam))
	for i, p := range beam {
		texts[i] = p.Text
	}
	return texts
}

func advance(beam []*prefix, step *Step, at int) []*prefix {
	var next []*prefix
	known := make(map[string]*prefix, 2*beamWidth)
	add := func(from *prefix, symbol string, endsBlank, endsSymbol float64) {
		if redundant(from.Symbols, symbol) {
			symbol = ""
		}
		symbols := from.Symbols + symbol
		p := known[symbols]
		if p == nil {
			p = &prefix{Text: Text{Symbols: symbols}, strongest: -1}
			known[symbols], next = p, append(next, p)
		}
		p.endsBlank += endsBlank
		p.endsSymbol += endsSymbol
		p.Probability += endsBlank + endsSymbol
		if endsBlank+endsSymbol > p.strongest {
			if p.strongest, p.Steps = endsBlank+endsSymbol, from.Steps; symbol != "" {
				p.Steps = append(slices.Clip(from.Steps), at)
			}
		}
	}
	for _, from := range beam {
		add(from, "", from.Probability*step[Blank], 0)
		for symbol, probability := range step[:Blank] {
			if probability < faintest {
				continue
			}
			if spelt := spelling[symbol : symbol+1]; strings.HasSuffix(from.Symbols, spelt) {
				add(from, "", 0, from.endsSymbol*probability)
				add(from, spelt, 0, from.endsBlank*probability)
			} else {
				add(from, spelt, 0, from.Probability*probability)
			}
		}
	}
	slices.SortStableFunc(next, func(a, b *prefix) int { return cmp.Compare(b.Probability, a.Probability) })
	return next[:min(len(next), beamWidth)]
}

// redundant keeps the beam from filling with texts that differ only in the length of their clutter.
func redundant(symbols, next string) bool {
	switch next {
	case "x":
		return strings.HasSuffix(symbols, "xx")
	case ".", "|":
		return strings.HasSuffix(symbols, next)
	}
	return false
}
