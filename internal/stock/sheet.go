package stock

import (
	"slices"

	"github.com/wagongate/wagongate/yard"
)

// Sheet is an arrived train's sorting sheet.
type Sheet struct {
	Passage Passage      `json:"passage"`
	Size    yard.Measure `json:"size"`
	Cuts    []SheetCut   `json:"cuts"`
	// Left counts the cuts still to be made, and Undecided those of them that need a person to choose a track.
	Left      int `json:"left"`
	Undecided int `json:"undecided"`
	// Uncleared means that customs has yet to release the train.
	Uncleared bool `json:"uncleared"`
}

// SheetCut is a line of a sheet.
type SheetCut struct {
	// Number counts from 1.
	Number int `json:"number"`
	yard.Cut
	Lines []Line `json:"lines"`
	// Remaining are the IDs of its wagons that still stand in the train. With none, the cut is done.
	Remaining []string `json:"remaining"`
	// Overfills means that its track has no room for it, once the cuts before it are made.
	Overfills bool `json:"overfills"`
}

// Sheet is given all of a train's wagons in the list's order, and the wagons on the tracks.
func (c Context) Sheet(passage Passage, wagons, standing []*Wagon) Sheet {
	lines := c.Lines(wagons)
	if passage.FromTail {
		slices.Reverse(lines)
	}
	plain := make([]yard.Wagon, len(lines))
	for i, line := range lines {
		plain[i] = line.Wagon
	}
	taken := map[string][]yard.Wagon{}
	for _, w := range standing {
		taken[w.Track()] = append(taken[w.Track()], w.Wagon)
	}
	sheet := Sheet{Passage: passage, Size: yard.Total(plain...), Cuts: []SheetCut{}, Uncleared: c.Uncleared[passage.ID]}
	for i, planned := range c.Plan.Sort(plain) {
		cut := SheetCut{Number: i + 1, Cut: planned, Lines: lines[:planned.Wagons], Remaining: []string{}}
		lines = lines[planned.Wagons:]
		for _, line := range cut.Lines {
			if line.Track == "" && line.LeftAt.IsZero() {
				cut.Remaining, taken[cut.Track] = append(cut.Remaining, line.ID), append(taken[cut.Track], line.Wagon)
			}
		}
		if len(cut.Remaining) > 0 {
			track, decided := c.Plan.Place(cut.Track)
			cut.Overfills = overfilled(track, yard.Total(taken[cut.Track]...))
			if sheet.Left++; !decided {
				sheet.Undecided++
			}
		}
		sheet.Cuts = append(sheet.Cuts, cut)
	}
	return sheet
}

func overfilled(track yard.Track, size yard.Measure) bool {
	return !yard.Norm{Length: track.Capacity}.Allows(size)
}
