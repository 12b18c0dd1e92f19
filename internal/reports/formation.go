package reports

import (
	"cmp"
	"regexp"
	"strings"

	"github.com/wagongate/wagongate/internal/paper"
	"github.com/wagongate/wagongate/internal/words"
	"github.com/wagongate/wagongate/yard"
)

var destinationKinds = map[yard.Kind]string{
	yard.Domestic: words.Key("domestic"),
	yard.Export:   words.Key("export"),
	yard.Local:    words.Key("local"),
}

// FormationPlan is a paper whose spreadsheets yard.ReadPlan reads back as the same plan.
func (m Maker) FormationPlan(plan yard.Plan) paper.Document {
	l := m.Lang
	var widestInRanges, widestOwn int
	for _, d := range plan.Destinations {
		widestOwn = max(widestOwn, len(d.Code))
		for _, r := range d.Ranges {
			widestInRanges = max(widestInRanges, len(r.From), len(r.To))
		}
	}
	destinations := &paper.Table{Columns: []string{
		l.T("Train destination"), l.T("Station codes"), l.T("Track"), l.T("Kind"), l.T("Code in the index"),
		l.T("Length norm, conv. wagons"), l.T("Mass norm, t"), l.T("Delivery time, min"),
	}}
	for _, d := range plan.Destinations {
		codes := RangesText(d.Ranges)
		if len(d.Ranges) == 1 && codes == d.Ranges[0].From && mayLoseZeros(codes, widestInRanges) {
			codes += "-" + codes
		}
		destinations.Add(keptName(d.Name), paper.Text(codes), keptName(d.Track), paper.Text(nameOf(l, destinationKinds, d.Kind)),
			keptCode(d.Code, widestOwn), Stated(d.Norm.Length), statedMass(d.Norm.Tonnes), Stated(d.DeliveryMinutes))
	}
	tracks := &paper.Table{Columns: []string{l.T("Track"), l.T("Capacity, conv. wagons")}}
	for _, track := range plan.Tracks {
		// A long name with nothing beside it would be read as a remark.
		tracks.Add(keptName(track.Name), cmp.Or(Stated(track.Capacity), paper.Text("—")))
	}
	document := m.newDocument(l.T("Formation plan"),
		paper.Section{Fields: []paper.Field{
			{Label: l.T("This station's code"), Value: keptCode(plan.Station, 0)},
			{Label: l.T("Home administration's code"), Value: paper.Code(plan.Administration)},
		}},
		paper.Section{Heading: l.T("Destinations"), Table: destinations}, paper.Section{Heading: l.T("Tracks"), Table: tracks})
	document.Landscape = true
	return document
}

// RangesText writes ranges as people type them: 37000-37999, 4101.
func RangesText(ranges []yard.Range) string {
	texts := make([]string, len(ranges))
	for i, r := range ranges {
		if texts[i] = r.From; r.To != r.From {
			texts[i] += "-" + r.To
		}
	}
	return strings.Join(texts, ", ")
}

// Stated is a figure of the plan with all its decimals, or an empty cell for one that is not stated.
func Stated(figure float64) paper.Cell {
	if figure == 0 {
		return paper.Cell{}
	}
	return paper.Decimal(figure, -1)
}

// statedMass avoids just three decimals, which would be read as thousands.
func statedMass(tonnes float64) paper.Cell {
	cell := Stated(tonnes)
	if _, decimals, _ := strings.Cut(cell.Value, "."); len(decimals) == 3 {
		return paper.Text(cell.Value + "0")
	}
	return cell
}

// mayLoseZeros reports whether a code alone in a cell would lose a zero in a spreadsheet, or look as if it had.
func mayLoseZeros(code string, widest int) bool {
	return code != "" && (code[0] == '0' || len(code) < widest)
}

func keptCode(code string, widest int) paper.Cell {
	if mayLoseZeros(code, widest) {
		return paper.Code("'" + code)
	}
	return paper.Code(code)
}

// plainName is one that neither a spreadsheet nor the plan's reader takes for anything else.
var plainName = regexp.MustCompile(`^([1-9]\d{0,2}\pL?|\pL.*)$`)

func keptName(name string) paper.Cell {
	if plainName.MatchString(name) {
		return paper.Text(name)
	}
	return paper.Text("'" + name)
}

// ExamplePlan shows what a plan's file can say.
func (m Maker) ExamplePlan() yard.Plan {
	l, norm := m.Lang, yard.Norm{Length: 57, Tonnes: 4600}
	return yard.Plan{
		Tracks: []yard.Track{{Name: "1", Capacity: 60}, {Name: "2", Capacity: 60}, {Name: "3", Capacity: 32.5}, {Name: "4", Capacity: 25}},
		Destinations: []yard.Destination{
			{Name: l.T("Inland junction"), Code: "3700", Kind: yard.Domestic, Track: "1", Norm: norm, Ranges: []yard.Range{{From: "3200", To: "3799"}, {From: "4101", To: "4101"}}},
			{Name: l.T("Border crossing"), Code: "3737", Kind: yard.Export, Track: "2", Norm: norm, Ranges: []yard.Range{{From: "3737", To: "3738"}}},
			{Name: l.T("Goods yard"), Kind: yard.Local, Track: "3", DeliveryMinutes: 40, Ranges: []yard.Range{{From: "3735", To: "3735"}}},
		},
	}
}
