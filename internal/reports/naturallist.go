package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/fault"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/review"
	"github.com/wagongate/wagongate/internal/station"
	"github.com/wagongate/wagongate/rail"
	"github.com/wagongate/wagongate/reconcile"
)

// Message returns the corrected natural list as ASOUP message 02, or says why there is none yet.
func (m Maker) Message(file station.TrainFile) ([]byte, error) {
	list := m.correctedList(file)
	unnumbered := slices.IndexFunc(list.Wagons, func(w rail.ListedWagon) bool { return w.Number == "" })
	switch {
	case file.Review.State == review.Passing:
		return nil, fault.New(fault.Conflict, "the train is still passing")
	case len(list.Wagons) == 0:
		return nil, fault.New(fault.Conflict, "there is no message, because the train has no wagons")
	case unnumbered >= 0:
		return nil, fault.New(fault.Conflict, "there is no message yet, because wagon %d of the corrected list has no number", unnumbered+1)
	}
	return reconcile.WriteList(list), nil
}

// correctedList dates a list that has no date by the train's passing.
func (m Maker) correctedList(file station.TrainFile) rail.NaturalList {
	list := file.Review.CorrectedList(file.List)
	if at := file.Train.PassedAt.In(m.Zone); list.Time == (rail.ListTime{}) {
		list.Time = rail.ListTime{Month: int(at.Month()), Day: at.Day(), Hour: at.Hour(), Minute: at.Minute()}
	}
	return list
}

func (m Maker) listFields(list rail.NaturalList) []paper.Field {
	l, at := m.Lang, list.Time
	return []paper.Field{
		{Label: l.T("Station code"), Value: paper.Code(list.Station)},
		{Label: l.T("Train number"), Value: paper.Code(list.Train)},
		{Label: l.T("Train index"), Value: paper.Code(list.Index)},
		{Label: l.T("Day, month and time"), Value: paper.Code(fmt.Sprintf("%02d.%02d %02d:%02d", at.Day, at.Month, at.Hour, at.Minute))},
		{Label: l.T("Listed from (1 is the head)"), Value: paper.Code(list.ListedFrom)},
		{Label: l.T("Cover code"), Value: paper.Code(list.CoverMark)},
		{Label: l.T("Out-of-gauge index"), Value: paper.Code(list.GaugeIndex)},
		{Label: l.T("Livestock / block train"), Value: paper.Code(paper.Joined(" / ", list.LivestockMark, list.BlockTrainMark))},
	}
}

func (m Maker) naturalList(file station.TrainFile) paper.Document {
	l, list := m.Lang, m.correctedList(file)
	heading := paper.Section{Fields: append(m.listFields(list), m.passageFields(file)...)}
	sheet := newSheet(list, file.List)
	document := m.trainDocument(l.T("Natural list of the train"), file, heading, m.wagonLines(sheet), m.sheetTotals(sheet))
	document.Footer += " · " + l.T("As checked, after form DU-1")
	return document
}

// sheet is a corrected list with its totals.
type sheet struct {
	rail.NaturalList
	// described tells, for each wagon, an empty one from one whose load no list gave.
	described              []bool
	loaded, empty, unknown int
	load, tare, length     float64
	allTares, allLengths   bool
	// places is how many decimals the masses need.
	places int
}

func newSheet(list rail.NaturalList, original *rail.NaturalList) sheet {
	s := sheet{NaturalList: list, allTares: true, allLengths: true}
	for _, w := range list.Wagons {
		described := statesLoads(original) && (w.LoadTonnes > 0 || w.Destination != "" ||
			slices.ContainsFunc(original.Wagons, func(listed rail.ListedWagon) bool { return listed.Number == w.Number }))
		s.described = append(s.described, described)
		switch {
		case !described:
			s.unknown++
		case w.LoadTonnes > 0:
			s.loaded++
		default:
			s.empty++
		}
		s.load, s.tare, s.length = s.load+w.LoadTonnes, s.tare+w.TareTonnes, s.length+w.Length
		s.allTares, s.allLengths = s.allTares && w.TareTonnes > 0, s.allLengths && w.Length > 0
		s.places = max(s.places, placesOf(w.LoadTonnes), placesOf(w.TareTonnes))
	}
	return s
}

// statesLoads tells a train of empty wagons from a table that has no column of loads.
func statesLoads(list *rail.NaturalList) bool {
	return list != nil && (list.Message != "" || slices.ContainsFunc(list.Wagons, func(w rail.ListedWagon) bool { return w.LoadTonnes > 0 }))
}

func placesOf(tonnes float64) int {
	_, decimals, _ := strings.Cut(fmt.Sprintf("%.3f", tonnes), ".")
	return len(strings.TrimRight(decimals, "0"))
}

func (s sheet) mass(tonnes float64, known bool) paper.Cell {
	if !known {
		return paper.Cell{}
	}
	return paper.Decimal(tonnes, s.places)
}

func (m Maker) wagonLines(s sheet) paper.Section {
	l := m.Lang
	table := &paper.Table{Columns: []string{
		l.T("No."), l.T("Wagon number"), l.T("Owner / bearing"), l.T("Cargo, t"), l.T("To station"), l.T("Cargo code"), l.T("Consignee"),
		l.T("Special marks"), l.T("Seals fitted"), l.T("Cont. full / empty"), l.T("Exit station"), l.T("Tare, t"), l.T("Note"),
	}}
	for i, w := range s.Wagons {
		number, containers, note := paper.Code(w.Number), "", paper.Joined(" ", append([]string{w.Note}, w.Containers...)...)
		if w.Number == "" {
			number = paper.Code("????????")
		}
		if w.LoadedContainers+w.EmptyContainers > 0 {
			containers = fmt.Sprintf("%02d/%02d", w.LoadedContainers, w.EmptyContainers)
		}
		if w.Number != "" && !s.described[i] && s.unknown < len(s.Wagons) {
			note = paper.Joined("; ", l.T("was not listed"), note)
		}
		table.Add(paper.Int(w.Position), number, paper.Code(paper.Joined(" / ", w.Owner, w.BearingMark)), s.mass(w.LoadTonnes, s.described[i]),
			paper.Code(w.Destination), paper.Code(w.Cargo), paper.Code(w.Consignee), paper.Code(paper.Joined(" ", w.GroupMark, w.CoverMark, w.GaugeMark)),
			unlessZero(w.Seals), paper.Code(containers), paper.Code(w.ExitStation), s.mass(w.TareTonnes, w.TareTonnes > 0), paper.Text(note))
	}
	return paper.Section{Table: table}
}

// sheetTotals never gives the sum of some wagons as the train's.
func (m Maker) sheetTotals(s sheet) paper.Section {
	l := m.Lang
	// The railway rounds a train's totals up.
	whole := func(sum float64, complete bool, stated float64) paper.Cell {
		if complete {
			return paper.Decimal(math.Ceil(math.Round(sum*1000)/1000), 0)
		}
		return unlessZero(int(math.Ceil(stated)))
	}
	section := paper.Section{Heading: l.T("Totals of the train"), Fields: []paper.Field{
		{Label: l.T("Wagons in the train"), Value: paper.Int(len(s.Wagons))},
		{Label: l.T("Loaded wagons"), Value: paper.Int(s.loaded)},
		{Label: l.T("Empty wagons"), Value: paper.Int(s.empty)},
		{Label: l.T("Load not known"), Value: paper.Int(s.unknown)},
		{Label: l.T("Net mass, t"), Value: s.mass(s.load, s.unknown == 0)},
		{Label: l.T("Tare, t"), Value: s.mass(s.tare, s.allTares)},
		{Label: l.T("Gross mass, t"), Value: whole(s.load+s.tare, s.unknown == 0 && s.allTares, s.GrossTonnes)},
		{Label: l.T("Conventional length"), Value: whole(s.length, s.allLengths, s.Length)},
	}}
	if slices.ContainsFunc(section.Fields, func(f paper.Field) bool { return f.Value.Value == "" }) {
		section.Paragraphs = []string{l.T("A total is left blank when some wagon's share of it is not known.")}
	}
	return section
}
