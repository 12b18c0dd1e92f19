package sheets

import (
	"slices"
	"strconv"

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
			line.Declaration = joined(" ", c.Declaration.Reference, c.Declaration.Number)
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
	text := s.T("Please attend the inspection of this train of %s. Its waybills so far are these.", s.N("%d wagon|%d wagons", len(s.View.Aboard)))
	return []paper.Section{{Paragraphs: []string{text}, Table: table}}, lines
}

func (s sheet) release() ([]paper.Section, any) {
	lines := s.consignmentLines()
	table := s.table(words.Key("Waybill"), words.Key("Regime"), words.Key("Wagons"), words.Key("Mass, kg"), words.Key("Declaration"), words.Key("Released by"))
	for _, line := range lines {
		table.Add(paper.Code(line.Waybill), paper.Text(s.T(line.Regime.Title())), listed(line.Wagons), paper.Int(line.NetKg), paper.Text(line.Declaration), paper.Text(line.ReleasedBy))
	}
	var left []rail.Number
	for _, wagon := range s.View.Facts.Wagons {
		if !slices.ContainsFunc(s.View.Aboard, func(w border.Wagon) bool { return w.Number == wagon.Number }) {
			left = append(left, wagon.Number)
		}
	}
	return []paper.Section{{Table: table, Fields: []paper.Field{
		s.field(words.Key("Wagons released"), paper.Int(len(s.View.Aboard))), s.field(words.Key("Wagons taken off"), listed(left)),
	}}}, map[string]any{"consignments": lines, "taken_off": left}
}

func (s sheet) theAct() border.Act {
	// The case wrote the subject.
	number, _ := strconv.Atoi(s.document.Subject)
	return s.View.Acts[number-1]
}

// maxActPictures keeps an act about a whole train to a size that can be signed and sent.
const maxActPictures = 40

func (s sheet) act() ([]paper.Section, any) {
	act := s.theAct()
	table := s.table(words.Key("Wagon"), words.Key("Waybill"), words.Key("Goods"), words.Key("Seals"), words.Key("Mass by waybill, kg"), words.Key("Weighed gross, kg"))
	evidence := paper.Section{Heading: s.T("Pictures from the cameras")}
	for _, wagon := range s.View.Facts.Wagons {
		if !slices.Contains(act.Wagons, wagon.Number) {
			continue
		}
		table.Add(s.actLine(wagon)...)
		for _, picture := range s.Pictures(wagon.Number) {
			if len(evidence.Pictures) < maxActPictures {
				evidence.Pictures = append(evidence.Pictures, paper.Picture{JPEG: picture.JPEG, Caption: s.T("Wagon %s, camera %d", wagon.Number, picture.Camera)})
			}
		}
	}
	if len(evidence.Pictures) == 0 {
		evidence.Paragraphs = []string{s.T("The cameras have no picture of these wagons.")}
	}
	found := paper.Section{Heading: s.T("What was found"), Paragraphs: []string{act.Reason}}
	switch act.Outcome {
	case border.Detached:
		found.Paragraphs = append(found.Paragraphs, s.T("These wagons are detached from the train."))
	case border.Refused:
		found.Paragraphs = append(found.Paragraphs, s.T("These wagons are refused, and go back to the carrier that handed them over."))
	}
	return []paper.Section{{Table: table}, found, evidence}, act
}

func (s sheet) actLine(wagon border.Wagon) []paper.Cell {
	var waybills, names, seals []string
	net := 0
	for _, attached := range s.View.Facts.Waybills {
		if _, unlinked := s.View.Unlinked[attached.Key]; unlinked {
			continue
		}
		for _, load := range attached.Waybill.Wagons {
			if load.Number != wagon.Number || load.Removed {
				continue
			}
			waybills, seals, net = append(waybills, attached.Waybill.Number), border.AppendNew(seals, load.Seals...), net+load.NetKg
			for _, goods := range load.AllGoods() {
				names = border.AppendNew(names, goods.Name)
			}
		}
	}
	return []paper.Cell{paper.Code(wagon.Number), listed(waybills), listed(names), listed(seals), figure(net), figure(wagon.GrossKg)}
}
