package sheets

import (
	"slices"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/rail"
)

// consignmentLine is a consignment in a notice or a release.
type consignmentLine struct {
	Waybill     string        `json:"waybill"`
	Regime      border.Regime `json:"regime"`
	Wagons      []rail.Number `json:"wagons"`
	Goods       []string      `json:"goods"`
	NetKg       int           `json:"net_kg"`
	UNNumbers   []string      `json:"un_numbers,omitempty"`
	Declaration string        `json:"declaration,omitempty"`
	ReleasedBy  string        `json:"released_by,omitempty"`
}

func (s sheet) consignmentLines() []consignmentLine {
	lines := []consignmentLine{}
	for _, c := range s.View.Consignments {
		line := consignmentLine{Waybill: c.Waybill.Number, Regime: c.Regime, Goods: []string{}}
		for _, wagon := range c.Waybill.Wagons {
			line.Wagons, line.NetKg = append(line.Wagons, wagon.Number), line.NetKg+wagon.NetKg
			for _, goods := range wagon.AllGoods() {
				line.Goods, line.UNNumbers = border.AppendNew(line.Goods, goods.Name), border.AppendNew(line.UNNumbers, goods.UNNumber)
			}
		}
		if c.Declaration != nil {
			line.Declaration = paper.Joined(" ", c.Declaration.Reference, c.Declaration.Number)
		}
		if c.Released() {
			line.ReleasedBy = c.Decision.By
		}
		lines = append(lines, line)
	}
	return lines
}

func (s sheet) notice() ([]paper.Section, any) {
	lines := s.consignmentLines()
	table := s.table(words.Key("Waybill"), words.Key("Regime"), words.Key("Wagons"), words.Key("Goods"), words.Key("Mass, kg"), words.Key("UN number"))
	for _, line := range lines {
		table.Add(paper.Code(line.Waybill), paper.Text(s.T(line.Regime.Title())), paper.Int(len(line.Wagons)), listed(line.Goods), paper.Int(line.NetKg), listed(line.UNNumbers))
	}
	table.Totals = []paper.Cell{0: paper.Text(s.T("Total")), 4: paper.Int(netKg(lines)), 5: {}}
	text := s.T("Please attend the inspection of this train of %s. Its waybills so far are these.", s.N("%d wagon|%d wagons", len(s.View.Aboard)))
	return []paper.Section{{Paragraphs: []string{text}, Table: table}}, lines
}

func (s sheet) release() ([]paper.Section, any) {
	lines := s.consignmentLines()
	table := s.table(words.Key("Waybill"), words.Key("Regime"), words.Key("Wagons"), words.Key("Mass, kg"), words.Key("Declaration"), words.Key("Released by"))
	for _, line := range lines {
		table.Add(paper.Code(line.Waybill), paper.Text(s.T(line.Regime.Title())), listed(line.Wagons), paper.Int(line.NetKg), paper.Text(line.Declaration), paper.Text(line.ReleasedBy))
	}
	left := []rail.Number{}
	for _, wagon := range s.View.Facts.Wagons {
		if !slices.ContainsFunc(s.View.Aboard, func(w border.Wagon) bool { return w.Number == wagon.Number }) {
			left = append(left, wagon.Number)
		}
	}
	table.Totals = []paper.Cell{0: paper.Text(s.T("Total")), 3: paper.Int(netKg(lines)), 5: {}}
	text := s.T("The train of %s is released with these consignments.", s.N("%d wagon|%d wagons", len(s.View.Aboard)))
	return append([]paper.Section{{Paragraphs: []string{text}, Table: table}}, s.takenOff()...), map[string]any{"consignments": lines, "taken_off": left}
}

func netKg(lines []consignmentLine) (sum int) {
	for _, line := range lines {
		sum += line.NetKg
	}
	return sum
}
