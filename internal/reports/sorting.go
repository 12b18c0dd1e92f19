package reports

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/yard"
)

// CutLine is a cut with what its line of the sheet says, on the page and on paper.
type CutLine struct {
	stock.SheetCut
	Bound     string
	Estimates Estimates
	Marked    []MarkedWagons
	// Progress says who made the cut and when. Strays says where wagons went that did not go to its track.
	Progress string
	Strays   []string
}

// Estimates says which figures rest on a wagon's usual build.
type Estimates struct{ Mass, Length bool }

// EstimatesOf looks at every wagon of some cuts.
func EstimatesOf(cuts ...stock.SheetCut) (e Estimates) {
	for _, cut := range cuts {
		for _, line := range cut.Lines {
			e.Mass, e.Length = e.Mass || line.TareTonnes == 0 && line.WeighedTonnes == 0, e.Length || line.Length == 0
		}
	}
	return e
}

// MarkedWagons names those of a cut that have a warning.
type MarkedWagons struct {
	Warning yard.Warning
	Wagons  string
}

// CutLines words a sheet's cuts.
func (m Maker) CutLines(sheet stock.Sheet) []CutLine {
	lines := make([]CutLine, len(sheet.Cuts))
	for i, cut := range sheet.Cuts {
		lines[i] = CutLine{
			SheetCut: cut, Bound: cmp.Or(strings.Join(cut.Destinations, ", "), m.Lang.T("No destination")),
			Estimates: EstimatesOf(cut), Progress: m.cutProgress(cut), Strays: m.strays(cut),
		}
		for _, warning := range cut.Warnings {
			named := m.wagonsWhere(cut, func(line stock.Line) bool { return slices.Contains(line.Warnings, warning) })
			lines[i].Marked = append(lines[i].Marked, MarkedWagons{warning, named})
		}
	}
	return lines
}

func (m Maker) wagonsWhere(cut stock.SheetCut, chosen func(stock.Line) bool) string {
	var names []string
	for _, line := range cut.Lines {
		if chosen(line) {
			names = append(names, m.WagonName(line))
		}
	}
	return strings.Join(names, ", ")
}

// WagonName is its number or, with none, its place in the train.
func (m Maker) WagonName(line stock.Line) string {
	return cmp.Or(string(line.Number), m.Lang.T("unnumbered, at position %d", line.Position))
}

func (m Maker) cutProgress(cut stock.SheetCut) string {
	var last stock.Step
	var people []string
	for _, line := range cut.Lines {
		if len(line.Steps) == 0 {
			continue
		}
		if line.Steps[0].At.After(last.At) {
			last = line.Steps[0]
		}
		if !slices.Contains(people, line.Steps[0].By) {
			people = append(people, line.Steps[0].By)
		}
	}
	if len(people) == 0 {
		return ""
	}
	progress := last.At.In(m.Zone).Format("02.01 15:04") + ", " + strings.Join(people, ", ")
	if left := len(cut.Remaining); left > 0 {
		return m.Lang.T("%d of %d", cut.Wagons-left, cut.Wagons) + ": " + progress
	}
	return progress
}

func (m Maker) strays(cut stock.SheetCut) (notes []string) {
	fate := func(line stock.Line) string {
		switch {
		case len(line.Steps) > 0 && line.Steps[0].Track != cut.Track:
			return m.Lang.T("Went to track %s", line.Steps[0].Track)
		case len(line.Steps) == 0 && !line.LeftAt.IsZero():
			return m.Lang.T("Gone without sorting")
		}
		return ""
	}
	for i, line := range cut.Lines {
		alike := func(other stock.Line) bool { return fate(other) == fate(line) }
		switch {
		case fate(line) == "" || slices.ContainsFunc(cut.Lines[:i], alike):
		case slices.ContainsFunc(cut.Lines, func(other stock.Line) bool { return !alike(other) }):
			notes = append(notes, fate(line)+": "+m.wagonsWhere(cut, alike))
		default:
			notes = append(notes, fate(line))
		}
	}
	return notes
}

// SortingSheet is the paper that goes to the hump.
func (m Maker) SortingSheet(sheet stock.Sheet) paper.Document {
	l, passage := m.Lang, sheet.Passage
	heading := paper.Section{Fields: []paper.Field{
		{Label: l.T("Time of passing"), Value: m.time(passage.At)},
		{Label: l.T("Order of the cuts"), Value: paper.Text(m.CutOrder(passage))},
		{Label: l.T("Wagons in the train"), Value: paper.Int(sheet.Size.Wagons)},
		{Label: l.T("Cuts"), Value: paper.Int(len(sheet.Cuts))},
	}}
	if sheet.Undecided > 0 {
		heading.Paragraphs = append(heading.Paragraphs, l.T("Cuts with no track: %d. The operator must choose one before they are made.", sheet.Undecided))
	}
	if sheet.Size.Estimated > 0 {
		heading.Paragraphs = append(heading.Paragraphs, l.T("≈ marks a mass or length that takes a wagon's usual tare or length, because the list gives none."))
	}
	document := m.newDocument(l.T("Sorting sheet"), heading, paper.Section{Table: m.cutTable(sheet)}, paper.Section{Signatures: []paper.Signature{
		{Role: l.T("Operator of the technical office")}, {Role: l.T("Hump duty officer")},
	}})
	document.Subtitle, document.Landscape = m.TrainTitle(passage), true
	var stamps []string
	if sheet.Uncleared {
		stamps = append(stamps, l.T("Not released by customs"))
	}
	if passage.Through {
		stamps = append(stamps, l.T("Goes on unsorted"))
	}
	document.Stamp = strings.Join(stamps, " · ")
	return document
}

func (m Maker) cutTable(sheet stock.Sheet) *paper.Table {
	l := m.Lang
	// The marks have columns of their own, so that a spreadsheet can add up the figures.
	mark := map[bool]paper.Cell{true: paper.Text("≈")}
	size := func(of yard.Measure, e Estimates) []paper.Cell {
		return []paper.Cell{paper.Int(of.Wagons), mark[e.Mass], paper.Decimal(of.Tonnes, 1), mark[e.Length], paper.Decimal(of.Length, 2)}
	}
	table := &paper.Table{
		Columns: []string{
			l.T("Cut"), l.T("Track"), l.T("Train destination"), l.T("Wagon count"), "", l.T("Mass, t"), "", l.T("Conv. length"),
			l.T("Last wagon"), l.T("Warnings"), l.T("Cut made"),
		},
		Totals: append([]paper.Cell{{}, {}, paper.Text(l.T("Total"))}, size(sheet.Size, EstimatesOf(sheet.Cuts...))...),
	}
	for _, cut := range m.CutLines(sheet) {
		var warnings []string
		for _, marked := range cut.Marked {
			warnings = append(warnings, strings.ToUpper(l.T(stock.WarningText(marked.Warning)))+": "+marked.Wagons)
		}
		if cut.Overfills {
			warnings = append(warnings, l.T("No room on the track"))
		}
		// As a code the number stands to the left, where it is not taken for the track.
		table.Add(slices.Concat(
			[]paper.Cell{paper.Code(strconv.Itoa(cut.Number)), paper.Text(cmp.Or(cut.Track, l.T("NO TRACK"))), paper.Text(cut.Bound)}, size(cut.Measure, cut.Estimates),
			[]paper.Cell{
				paper.Code(cmp.Or(cut.LastWagon, "????????")), paper.Text(strings.Join(warnings, "\n")),
				paper.Text(paper.Joined("\n", append([]string{cut.Progress}, cut.Strays...)...)),
			})...)
	}
	return table
}

// CutOrder says at which end of the train its sheet begins.
func (m Maker) CutOrder(passage stock.Passage) string {
	if passage.FromTail {
		return m.Lang.T("From the list's end")
	}
	return m.Lang.T("From the list's start")
}

// TrainTitle names a train of the yard.
func (m Maker) TrainTitle(passage stock.Passage) string {
	if name := paper.Joined(" · ", passage.Train, passage.Index); name != "" {
		return m.Lang.T("Train %s", name)
	}
	return m.Lang.T("Train with no number")
}

// SortingSheetName is that of its file, without an extension.
func (m Maker) SortingSheetName(passage stock.Passage) string {
	return paper.Joined("-", "sorting-sheet", unsafeInFileName.ReplaceAllString(passage.Train, ""), passage.At.In(m.Zone).Format("20060102T1504"))
}
