package listing

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/internal/table"
	"github.com/wagongate/wagongate/internal/text"
	"github.com/wagongate/wagongate/rail"
)

const (
	// heaviestLoad, in tonnes, is beyond any transporter. A greater mass with no unit is in kilograms.
	heaviestLoad = 600
	// maxContainers is more than a wagon holds of the smallest.
	maxContainers = 24
)

var (
	emptyWagon = regexp.MustCompile("^(" + table.Plain("пор|порож.*|пуст.*|empty|próżn.*|pust.*") + ")$")
	container  = regexp.MustCompile(`([A-Z]{4})[ -]?(\d{6})[ -]?(\d)\b`)
	serial     = regexp.MustCompile(`\d{5,}`)
	thousand   = regexp.MustCompile(`^(\d{1,3})[.,](\d{3})$`)
	latin      = strings.NewReplacer("А", "A", "В", "B", "С", "C", "Е", "E", "Н", "H", "І", "I", "К", "K",
		"М", "M", "О", "O", "Р", "P", "Т", "T", "Х", "X", "У", "Y")
)

func (d *Draft) wagon(r Record) (rail.ListedWagon, error) {
	number, err := WagonNumber(r.Text(Number))
	if err != nil {
		return rail.ListedWagon{}, err
	}
	w := rail.ListedWagon{
		Number: number, Note: r.Text(Note), Length: d.length(r),
		TareTonnes: d.mass(r, Tare, heaviestLoad), CapacityTonnes: d.mass(r, Capacity, heaviestLoad),
		Owner: owner(r.Text(Owner)), Cargo: code(r.Text(Cargo), 5), Consignee: code(r.Text(Consignee), 4),
		Destination: station(r.Text(Destination)), ExitStation: station(r.Text(ExitStation)),
		BearingMark: code(r.Text(BearingMark), 1), GroupMark: code(r.Text(GroupMark), 1),
		CoverMark: code(r.Text(CoverMark), 1), GaugeMark: code(r.Text(GaugeMark), 1),
		Seals: d.count(r, Seals), Axles: d.count(r, Axles),
		LoadedContainers: d.count(r, LoadedContainers), EmptyContainers: d.count(r, EmptyContainers),
	}
	d.containers(r, &w)
	w.LoadTonnes, err = d.load(r, w.TareTonnes)
	return w, err
}

// load falls back on the gross mass less the tare.
func (d *Draft) load(r Record, tare float64) (float64, error) {
	written, stated := r.Values[Load]
	if !stated && tare > 0 {
		return round(max(d.mass(r, Gross, heaviestLoad)-tare, 0), 1000), nil
	}
	if !stated || emptyWagon.MatchString(table.Fold(written.Text)) {
		return 0, nil
	}
	if unknown(written.Text) {
		d.warnUnread(r, Load)
		return 0, nil
	}
	load, ok := tonnes(written, heaviestLoad)
	if !ok {
		return 0, fmt.Errorf("load %s is not a mass of up to %d t", text.Quote(written.Text), heaviestLoad)
	}
	return load, nil
}

// containers takes either their numbers or, as the paper form has it, the counts of loaded and empty ones.
func (d *Draft) containers(r Record, w *rail.ListedWagon) {
	written := r.Text(Containers)
	for _, parts := range container.FindAllStringSubmatch(latin.Replace(strings.ToUpper(written)), -1) {
		if number := strings.Join(parts[1:], ""); !slices.Contains(w.Containers, number) && len(w.Containers) < maxContainers {
			w.Containers = append(w.Containers, number)
		}
	}
	if loaded, empty, _ := strings.Cut(written, "/"); len(written) <= len("00/00") && text.Digits(loaded+empty) {
		counts := Record{r.Line, map[string]Value{LoadedContainers: {Text: loaded}, EmptyContainers: {Text: empty}}}
		w.LoadedContainers, w.EmptyContainers = d.count(counts, LoadedContainers), d.count(counts, EmptyContainers)
	} else if len(w.Containers) < max(len(serial.FindAllString(written, maxContainers+1)), min(len(written), 1)) {
		d.Warn(r.Line, "cannot read every container's number from %s", text.Quote(written))
	}
}

// code keeps a name as it is, and gives digits back the zeros that a spreadsheet took.
func code(written string, width int) string {
	digits, err := table.Digits(thousand.ReplaceAllString(written, "$1$2"))
	if err != nil {
		return written
	}
	return table.Pad(digits, width)
}

func owner(written string) string {
	if padded := code(written, 3); text.Digits(padded) {
		return strings.TrimPrefix(padded, "0")
	}
	return written
}

func station(written string) string {
	if code(written, 5) == "00000" {
		return "00000"
	}
	return code(written, 4)
}

// restoreStationZeros goes by the other wagons: four digits are a station's code too, but not among codes of five.
func restoreStationZeros(wagons []rail.ListedWagon) {
	var codes []*string
	for i := range wagons {
		codes = append(codes, &wagons[i].Destination, &wagons[i].ExitStation)
	}
	codes = slices.DeleteFunc(codes, func(code *string) bool { return !text.Digits(*code) || *code == "00000" })
	if slices.ContainsFunc(codes, func(code *string) bool { return len(*code) == 5 }) {
		for _, code := range codes {
			*code = table.Pad(*code, 5)
		}
	}
}
