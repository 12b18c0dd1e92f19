package border

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/rail"
)

// Lists are the lines of the three hand-over lists, as the record has them now.
type Lists struct {
	Transfer   []TransferLine  `json:"transfer"`
	Wagons     []WagonLine     `json:"wagons"`
	Containers []ContainerLine `json:"containers"`
	// Outdated names the lists that are to be issued, for the first time or again.
	Outdated []DocumentKind `json:"outdated"`
}

// TransferLine hands over what one waybill puts on one wagon.
type TransferLine struct {
	Wagon      rail.Number   `json:"wagon"`
	Railway    string        `json:"railway"`
	Seals      []string      `json:"seals"`
	Waybill    string        `json:"waybill"`
	Date       string        `json:"date"`
	From       customs.Place `json:"from"`
	To         customs.Place `json:"to"`
	Packages   int           `json:"packages"`
	Packing    string        `json:"packing"`
	Containers []string      `json:"containers"`
	Goods      string        `json:"goods"`
	GNG        string        `json:"gng"`
	NetKg      int           `json:"net_kg"`
	// Acts are the numbers of the case's acts about the wagon.
	Acts []int `json:"acts"`
}

// WagonLine hands over a wagon. A figure that no document gives is 0.
type WagonLine struct {
	Wagon       rail.Number `json:"wagon"`
	Railway     string      `json:"railway"`
	Keeper      string      `json:"keeper"`
	Axles       int         `json:"axles"`
	Destination string      `json:"destination"`
	LoadKg      int         `json:"load_kg"`
	TareKg      int         `json:"tare_kg"`
}

// ContainerLine hands over a container, which may be on several waybills.
type ContainerLine struct {
	Container string      `json:"container"`
	SizeType  string      `json:"size_type"`
	Wagon     rail.Number `json:"wagon"`
	Waybills  []string    `json:"waybills"`
	Seals     []string    `json:"seals"`
	NetKg     int         `json:"net_kg"`
	TareKg    int         `json:"tare_kg"`
}

func (v *View) lists() Lists {
	lists := Lists{Transfer: []TransferLine{}, Wagons: []WagonLine{}, Containers: []ContainerLine{}, Outdated: []DocumentKind{}}
	for _, wagon := range v.Aboard {
		lists.Wagons = append(lists.Wagons, v.wagonLine(wagon))
		lists.Containers = append(lists.Containers, containerLines(v.loads[wagon.Number])...)
		for _, load := range v.loads[wagon.Number] {
			lists.Transfer = append(lists.Transfer, v.transferLine(load))
		}
	}
	for _, kind := range []DocumentKind{TransferList, WagonList, ContainerList} {
		issued := v.Latest(kind, "")
		needless := kind == ContainerList && len(lists.Containers) == 0 && issued.Version == 0
		if !needless && issued.Digest != v.listDigest(lists, kind) {
			lists.Outdated = append(lists.Outdated, kind)
		}
	}
	return lists
}

func (v *View) listDigest(lists Lists, kind DocumentKind) string {
	lines := map[DocumentKind]any{TransferList: lists.Transfer, WagonList: lists.Wagons, ContainerList: lists.Containers}
	return digest(v.Facts.Train, v.Facts.Index, lines[kind])
}

func (v *View) wagonLine(wagon Wagon) WagonLine {
	line := WagonLine{Wagon: wagon.Number}
	for _, load := range v.loads[wagon.Number] {
		line.Railway, line.Keeper = cmp.Or(line.Railway, load.Railway), cmp.Or(line.Keeper, load.Owner)
		line.Axles, line.TareKg = cmp.Or(line.Axles, load.Axles), cmp.Or(line.TareKg, load.TareKg)
		line.Destination = cmp.Or(line.Destination, load.of.Waybill.To.Name, load.of.Waybill.To.Code)
	}
	line.Railway, line.Destination = cmp.Or(line.Railway, wagon.Owner), cmp.Or(line.Destination, wagon.Destination)
	line.Axles, line.TareKg = cmp.Or(line.Axles, wagon.Axles), cmp.Or(line.TareKg, kilograms(wagon.TareTonnes))
	if line.LoadKg = loadKg(v.loads[wagon.Number]); len(v.loads[wagon.Number]) == 0 {
		line.LoadKg = kilograms(wagon.LoadTonnes)
	}
	return line
}

func (v *View) transferLine(load load) TransferLine {
	waybill := load.of.Waybill
	line := TransferLine{
		Wagon: load.Number, Railway: cmp.Or(load.Railway, v.aboard[load.Number].Owner), Seals: nonNil(slices.Clone(load.Seals)),
		Waybill: waybill.Number, Date: waybill.Date, From: waybill.From, To: waybill.To, NetKg: load.NetKg,
		Containers: []string{}, Acts: []int{},
	}
	for _, container := range load.Containers {
		line.Containers, line.Seals = append(line.Containers, container.Number), append(line.Seals, container.Seals...)
	}
	var names, codes, packings []string
	for _, goods := range load.AllGoods() {
		line.Packages += goods.Packages
		names, codes, packings = AppendNew(names, goods.Name), AppendNew(codes, goods.GNG), AppendNew(packings, goods.Packing)
	}
	line.Goods, line.GNG, line.Packing = strings.Join(names, "; "), strings.Join(codes, ", "), strings.Join(packings, ", ")
	for _, act := range v.Acts {
		if slices.Contains(act.Wagons, load.Number) {
			line.Acts = append(line.Acts, act.Number)
		}
	}
	return line
}

func containerLines(loads []load) (lines []ContainerLine) {
	for _, load := range loads {
		for _, container := range load.Containers {
			i := slices.IndexFunc(lines, func(l ContainerLine) bool { return l.Container == container.Number && l.Container != "" })
			if i < 0 {
				i, lines = len(lines), append(lines, ContainerLine{Container: container.Number, Wagon: load.Number})
			}
			line := &lines[i]
			line.SizeType, line.TareKg = cmp.Or(line.SizeType, container.SizeType), max(line.TareKg, container.TareKg)
			line.Waybills, line.Seals = AppendNew(line.Waybills, load.of.Waybill.Number), nonNil(AppendNew(line.Seals, container.Seals...))
			line.NetKg += goodsKg(container.Goods)
		}
	}
	return lines
}

// AppendNew leaves out what is empty or there already.
func AppendNew(texts []string, more ...string) []string {
	for _, text := range more {
		if text != "" && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}
