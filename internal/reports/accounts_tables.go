package reports

import (
	"cmp"
	"context"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/stock"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/yard"
)

func (m Maker) accountsReport(ctx context.Context, period Period) (paper.Document, error) {
	a, err := m.WagonAccounts(ctx, period)
	if err != nil {
		return paper.Document{}, err
	}
	document := m.newDocument(m.Lang.T("Wagon accounts"), m.indicators(a), m.balance(a.Accounts), m.dwell(a.Accounts))
	document.Sections = append(document.Sections, m.ownerSections(a)...)
	if len(a.Parts) > 1 {
		document.Sections = append(document.Sections, m.accountsByPart(a))
	}
	document.Sections, document.Landscape = append(document.Sections, m.flagged(a)), true
	return m.dated(document, period), nil
}

func hours(n float64) paper.Cell { return paper.Decimal(n, 1) }

func meanHours(dwell yard.Dwell) paper.Cell {
	if dwell.MeanHours == nil {
		return paper.Cell{}
	}
	return paper.Decimal(*dwell.MeanHours, 2)
}

func allDwell(a yard.Accounts) (all yard.Dwell) {
	for _, dwell := range a.Dwell {
		all.Wagons, all.WagonHours = all.Wagons+dwell.Wagons, all.WagonHours+dwell.WagonHours
	}
	if all.Wagons > 0 {
		all.MeanHours = new(all.WagonHours / float64(all.Wagons))
	}
	return all
}

func (m Maker) indicators(a WagonAccounts) paper.Section {
	l, foreign := m.Lang, paper.Text("—")
	if a.ForeignHours != nil {
		foreign = hours(*a.ForeignHours)
	}
	var notes []string
	// As when a station has only begun to keep its books.
	if first := slices.IndexFunc(a.Parts, func(part yard.Accounts) bool { return part.Opening+part.Arrived+part.Appeared > 0 }); first > 0 {
		notes = []string{l.T("No wagon was on the books in this period before %s. The working fleet is a mean over the whole period, that time included.", m.time(a.Parts[first].From).Show(l))}
	}
	return paper.Section{Paragraphs: notes, Fields: []paper.Field{
		{Label: l.T("Wagon turnover"), Value: paper.Int(a.Turnover)},
		{Label: l.T("Working fleet"), Value: hours(a.WorkingFleet)},
		{Label: l.T("Mean dwell, h"), Value: cmp.Or(meanHours(allDwell(a.Accounts)), paper.Text("—"))},
		{Label: l.T("Wagon-hours in the period"), Value: hours(a.WagonHours)},
		{Label: l.T("Of them, foreign wagons'"), Value: foreign},
		{Label: l.T("Wagons left out of the means"), Value: paper.Int(a.Flagged)},
	}}
}

func (m Maker) balanceColumns() []string {
	l := m.Lang
	return []string{l.T("At the start"), l.T("Wagons in"), l.T("Appeared"), l.T("Wagons out"), l.T("Vanished"), l.T("At the end")}
}

func balanceCells(a yard.Accounts) []paper.Cell {
	return []paper.Cell{paper.Int(a.Opening), paper.Int(a.Arrived), paper.Int(a.Appeared), paper.Int(a.Departed), paper.Int(a.Vanished), paper.Int(a.Closing)}
}

func (m Maker) balance(a yard.Accounts) paper.Section {
	return paper.Section{
		Heading:    m.Lang.T("Balance of wagons"),
		Paragraphs: []string{m.Lang.T("A wagon appeared if no camera saw it come, and vanished if none saw it go. Turnover is the wagons in plus the wagons out.")},
		Table:      &paper.Table{Columns: m.balanceColumns(), Rows: [][]paper.Cell{balanceCells(a)}},
	}
}

func (m Maker) dwell(a yard.Accounts) paper.Section {
	l := m.Lang
	row := func(name string, d yard.Dwell) []paper.Cell {
		return []paper.Cell{paper.Text(name), paper.Int(d.Wagons), hours(d.WagonHours), meanHours(d)}
	}
	table := &paper.Table{
		Columns: []string{l.T("Wagon category"), l.T("Wagons that left"), l.T("Wagon-hours from arrival to departure"), l.T("Mean dwell, h")},
		Totals:  row(l.T("In all"), allDwell(a)),
	}
	for _, dwell := range a.Dwell {
		table.Add(row(l.T(stock.CategoryText(dwell.Category)), dwell)...)
	}
	return paper.Section{Heading: l.T("Dwell by category"), Table: table}
}

func (m Maker) ownerSections(a WagonAccounts) []paper.Section {
	l := m.Lang
	row := func(name string, o yard.OwnerHours) []paper.Cell {
		return []paper.Cell{paper.Text(name), paper.Int(o.Wagons), hours(o.WagonHours), paper.Decimal(100*o.WagonHours/a.WagonHours, 1)}
	}
	columns := func(first string) []string {
		return []string{first, l.T("Wagons that were here"), l.T("Wagon-hours in the period"), l.T("Share of all wagon-hours, %")}
	}
	foreign := a.owners(foreignOwner)
	each := &paper.Table{Columns: columns(l.T("Owning administration")), Totals: row(l.T("In all"), sumOf(foreign))}
	for _, owner := range foreign {
		each.Add(row(AdministrationName(l, owner.Owner), owner)...)
	}
	unknown, all := row(l.T("Owner not known"), sumOf(a.owners(unknownOwner))), row(l.T("In all"), sumOf(a.Owners))
	if a.Administration == "" {
		each.Rows, each.Totals = append(each.Rows, unknown), all
		return []paper.Section{{Heading: l.T("Wagon-hours by owner"), Table: each,
			Paragraphs: []string{l.T("The formation plan does not name the home administration, so foreign wagons are not set apart.")}}}
	}
	kinds := &paper.Table{Columns: columns(l.T("Whose wagons")), Totals: all}
	kinds.Add(row(l.T("Home administration: %s", AdministrationName(l, a.Administration)), sumOf(a.owners(homeOwner)))...)
	kinds.Add(row(l.T("Foreign administrations"), sumOf(foreign))...)
	kinds.Add(unknown...)
	return []paper.Section{
		{Heading: l.T("Wagon-hours by owner"), Table: kinds},
		tableOr(l.T("Foreign administrations"), each, l.T("No foreign wagon was counted in this period.")),
	}
}

func (m Maker) accountsByPart(a WagonAccounts) paper.Section {
	l, heading, label := m.Lang, m.Lang.T("By day"), "02.01"
	if a.PartsBy == "month" {
		heading, label = l.T("By month"), "01/06"
	}
	row := func(first paper.Cell, part yard.Accounts) []paper.Cell {
		cells := slices.Concat([]paper.Cell{first}, balanceCells(part), []paper.Cell{paper.Int(part.Turnover), hours(part.WorkingFleet)})
		for _, dwell := range part.Dwell {
			cells = append(cells, meanHours(dwell))
		}
		return cells
	}
	table := &paper.Table{
		Columns: slices.Concat([]string{l.T("Beginning")}, m.balanceColumns(), []string{l.T("Wagon turnover"), l.T("Working fleet"),
			l.T("Dwell without sorting, h"), l.T("Dwell with sorting, h"), l.T("Dwell of local wagons, h")}),
		Totals: row(paper.Text(l.T("In all")), a.Accounts),
	}
	charts := []paper.Chart{{Title: l.T("Wagon turnover")}, {Title: l.T("Working fleet")}, {Title: l.T("Mean dwell, h")}}
	for _, part := range a.Parts {
		start := m.time(part.From)
		if a.PartsBy == "day" {
			start.Link = "/yard/day?date=" + part.From.Format(time.DateOnly)
		}
		table.Add(row(start, part)...)
		for i, value := range []paper.Cell{paper.Int(part.Turnover), hours(part.WorkingFleet), meanHours(allDwell(part))} {
			charts[i].Points = append(charts[i].Points, paper.Field{Label: part.From.Format(label), Value: value})
		}
	}
	return paper.Section{Heading: heading, Charts: charts, Table: table}
}

func (m Maker) flagged(a WagonAccounts) paper.Section {
	l := m.Lang
	table := &paper.Table{Columns: []string{l.T("Noticed at"), l.T("Wagon number"), l.T("What is irregular"), l.T("Its train"), l.T("Came again with"), l.T("Entry by hand")}}
	for _, w := range a.FlaggedWagons {
		var trains [2]paper.Cell
		for i, train := range w.Trains {
			trains[i] = paper.Text(paper.Joined(" · ", train.Train, m.time(train.At).Show(l)))
			trains[i].Link = "/trains/" + url.PathEscape(train.ID)
		}
		var hand paper.Cell
		if w.Hand != nil {
			hand = paper.Text(w.Hand.By + ": " + w.Hand.Reason)
		}
		table.Add(m.time(w.At), wagonCell(w.Number), paper.Text(flagTexts(l, w.Flags)), trains[0], trains[1], hand)
	}
	section := tableOr(l.T("Flagged wagons"), table, l.T("No wagon was flagged in this period."))
	if section.Table != nil || a.Flagged > 0 {
		section.Paragraphs = append(section.Paragraphs, l.T("A wagon that has no number, or whose arrival or departure was not seen, is in the balance but is left out of the means, the wagon-hours and the working fleet. It is listed in the period in which that was noticed. One that left while it was held counts as usual."))
	}
	if a.MoreFlagged {
		section.Paragraphs = append(section.Paragraphs, l.T("Only the latest %d are listed. Choose a shorter period to see the others.", maxFlaggedListed))
	}
	return section
}

func wagonCell(number rail.Number) paper.Cell {
	cell := paper.Code(number)
	if number != "" {
		cell.Link = "/wagons/" + url.PathEscape(string(number))
	}
	return cell
}

func flagTexts(lang words.Language, flags []stock.Flag) string {
	texts := make([]string, len(flags))
	for i, flag := range flags {
		texts[i] = lang.T(flag.Text)
	}
	return strings.Join(texts, "\n")
}
