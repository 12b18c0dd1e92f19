package sheets

import (
	"fmt"

	"github.com/wagongate/wagongate/internal/border"
	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
)

func (s sheet) transferList() ([]paper.Section, any) {
	table := s.table(words.Key("No."), words.Key("Wagon"), words.Key("Railway"), words.Key("Seals"), words.Key("Waybill"), words.Key("Date"),
		words.Key("Station of departure"), words.Key("Station of destination"), words.Key("Packages or containers"),
		words.Key("Goods"), words.Key("Mass, kg"), words.Key("Acts"))
	total := 0
	for i, line := range s.View.Lists.Transfer {
		packages := listed(line.Containers)
		if len(line.Containers) == 0 {
			packages = paper.Text(paper.Joined(" ", figure(line.Packages).Show(s.Language), line.Packing))
		}
		seals := paper.Cell{}
		if len(line.Seals) > 0 {
			seals = paper.Text(fmt.Sprint(len(line.Seals), ": ", paper.Joined(", ", line.Seals...)))
		}
		table.Add(paper.Int(i+1), paper.Code(line.Wagon), paper.Code(line.Railway), seals, paper.Code(line.Waybill), s.day(line.Date),
			place(line.From), place(line.To), packages, paper.Text(paper.Joined(" ", line.GNG, line.Goods)), paper.Int(line.NetKg), listed(line.Acts))
		total += line.NetKg
	}
	table.Totals = make([]paper.Cell, len(table.Columns))
	table.Totals[1], table.Totals[10] = paper.Text(s.T("Total")), paper.Int(total)
	totals := paper.Section{Fields: []paper.Field{
		s.field(words.Key("Wagons in all"), paper.Int(len(s.View.Aboard))), s.field(words.Key("Waybills in all"), paper.Int(len(s.View.Consignments))),
		s.field(words.Key("Containers in all"), paper.Int(len(s.View.Lists.Containers))),
	}}
	return append([]paper.Section{{Table: table}, totals}, s.takenOff()...), s.View.Lists.Transfer
}

func (s sheet) wagonList() ([]paper.Section, any) {
	table := s.table(words.Key("No."), words.Key("Wagon"), words.Key("Railway"), words.Key("Keeper"), words.Key("Axles"),
		words.Key("Loaded or empty"), words.Key("Station of destination"), words.Key("Load, kg"), words.Key("Tare, kg"))
	var loaded, axles, load, tare int
	lines := s.View.Lists.Wagons
	for i, line := range lines {
		state := s.T("empty")
		if line.LoadKg > 0 {
			state, loaded = s.T("loaded"), loaded+1
		}
		table.Add(paper.Int(i+1), paper.Code(line.Wagon), paper.Code(line.Railway), paper.Text(line.Keeper), figure(line.Axles),
			paper.Text(state), paper.Text(line.Destination), paper.Int(line.LoadKg), figure(line.TareKg))
		axles, load, tare = axles+line.Axles, load+line.LoadKg, tare+line.TareKg
	}
	table.Totals = []paper.Cell{1: paper.Text(s.T("Total")), 4: paper.Int(axles), 7: paper.Int(load), 8: paper.Int(tare)}
	totals := paper.Section{Fields: []paper.Field{
		s.field(words.Key("Wagons in all"), paper.Int(len(lines))),
		s.field(words.Key("Loaded wagons"), paper.Int(loaded)), s.field(words.Key("Empty wagons"), paper.Int(len(lines)-loaded)),
		s.field(words.Key("Gross mass, kg"), paper.Int(load+tare)),
	}}
	return append([]paper.Section{{Table: table}, totals}, s.takenOff()...), lines
}

func (s sheet) containerList() ([]paper.Section, any) {
	table := s.table(words.Key("No."), words.Key("Container"), words.Key("Size and type"), words.Key("Wagon"), words.Key("Waybill"),
		words.Key("Seals"), words.Key("Mass, kg"), words.Key("Tare, kg"))
	var net, tare int
	for i, line := range s.View.Lists.Containers {
		table.Add(paper.Int(i+1), paper.Code(line.Container), paper.Code(line.SizeType), paper.Code(line.Wagon), listed(line.Waybills),
			listed(line.Seals), paper.Int(line.NetKg), figure(line.TareKg))
		net, tare = net+line.NetKg, tare+line.TareKg
	}
	table.Totals = []paper.Cell{1: paper.Text(s.T("Total")), 6: paper.Int(net), 7: paper.Int(tare)}
	return []paper.Section{{Table: table}}, s.View.Lists.Containers
}

// takenOff accounts for the wagons that came and are not on a list, each with the act that took it off.
func (s sheet) takenOff() []paper.Section {
	table := s.table(words.Key("Wagon"), words.Key("Outcome"), words.Key("Act"), words.Key("Reason"))
	outcomes := map[border.Outcome]string{border.Detached: words.Key("Detached"), border.Refused: words.Key("Wagon refused")}
	for _, act := range s.View.Acts {
		for _, number := range act.Wagons {
			if verdict := s.View.Verdicts[number]; verdict.Outcome == act.Outcome && act.Outcome != "" && verdict.At.Equal(act.At) {
				table.Add(paper.Code(number), paper.Text(s.T(outcomes[act.Outcome])), paper.Int(act.Number), paper.Text(act.Reason))
			}
		}
	}
	if len(table.Rows) == 0 {
		return nil
	}
	return []paper.Section{{Heading: s.T("Wagons taken off"), Table: table}}
}
