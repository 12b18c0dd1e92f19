package demo

import (
	"context"
	"slices"

	"github.com/wagongate/wagongate/customs"
	"github.com/wagongate/wagongate/internal/access"
	"github.com/wagongate/wagongate/internal/sim"
	"github.com/wagongate/wagongate/yard"
)

// Station codes. The plan has no train for offPlan.
const (
	here     = "3735"
	junction = "37000"
	abroad   = "08430"
	offPlan  = "44020"
)

// The tracks on which no destination gathers. Short trains are put together on groupTrack.
const (
	examinationTrack = "7"
	groupTrack       = "8"
	departureTrack   = "9"
)

const junctionName, abroadName = "Lviv", "Medyka"

func formationPlan() yard.Plan {
	codes := func(from, to string) []yard.Range { return []yard.Range{{From: from, To: to}} }
	norm := yard.Norm{Length: 45, Tonnes: 3400}
	return yard.Plan{
		Station: here, Administration: "22",
		Tracks: []yard.Track{
			{Name: "1", Capacity: 68}, {Name: "2", Capacity: 66}, {Name: "3", Capacity: 64}, {Name: "4", Capacity: 64}, {Name: "5", Capacity: 62},
			{Name: "6", Capacity: 48}, {Name: examinationTrack, Capacity: 12}, {Name: groupTrack, Capacity: 40}, {Name: departureTrack, Capacity: 60},
		},
		Destinations: []yard.Destination{
			{Name: junctionName, Code: junction[:4], Kind: yard.Domestic, Ranges: codes("3500", "3899"), Track: "1", Norm: norm},
			{Name: "Kyiv", Code: "3200", Kind: yard.Domestic, Ranges: codes("3200", "3499"), Track: "2", Norm: norm},
			{Name: "Odesa", Code: "4000", Kind: yard.Domestic, Ranges: codes("3900", "4199"), Track: "3", Norm: norm},
			{Name: "Kryvyi Rih", Code: "4670", Kind: yard.Domestic, Ranges: codes("4500", "4799"), Track: "4", Norm: norm},
			{Name: abroadName, Code: abroad[:4], Kind: yard.Export, Ranges: codes("0800", "0899"), Track: "5", Norm: yard.Norm{Length: 36, Tonnes: 2600}},
			{Name: "Goods yard", Kind: yard.Local, Ranges: codes(here, here), Track: "6", DeliveryMinutes: 20},
			{Name: "Grain elevator", Kind: yard.Local, Ranges: codes("3736", "3736"), Track: "6", DeliveryMinutes: 35},
			{Name: "Oil depot", Kind: yard.Local, Ranges: codes("3734", "3734"), Track: "6", DeliveryMinutes: 45},
		},
	}
}

// adoptPlan leaves alone one that is there already.
func (d *Demo) adoptPlan(ctx context.Context) error {
	plan, err := d.Station.FormationPlan(ctx)
	if err == nil && plan.Version == 0 {
		_, err = d.Station.SetFormationPlan(ctx, formationPlan(), 0, string(access.Admin))
	}
	return err
}

// flow is the wagons that inland trains bring for some stations.
type flow struct {
	// share is of all the groups, and most is the wagons in one.
	share, most int
	stations    []string
	kinds       []sim.Kind
}

var flows = []flow{
	{share: 4, most: 7, stations: []string{junction, "37040", "35000", "38010"}, kinds: []sim.Kind{sim.Covered, sim.Gondola, sim.Flat, sim.Tank}},
	{share: 4, most: 7, stations: []string{"32000", "32040", "34270"}, kinds: []sim.Kind{sim.Covered, sim.Container, sim.Tank}},
	{share: 3, most: 8, stations: []string{"40000", "40020", "41000"}, kinds: []sim.Kind{sim.Hopper, sim.Container}},
	{share: 3, most: 8, stations: []string{"46700", "45000", "46000"}, kinds: []sim.Kind{sim.Gondola, sim.Flat}},
	{share: 3, most: 8, stations: []string{abroad}, kinds: []sim.Kind{sim.Hopper, sim.Gondola}},
	{share: 1, most: 3, stations: []string{"37350"}, kinds: []sim.Kind{sim.Covered, sim.Gondola}},
	{share: 1, most: 4, stations: []string{"37360"}, kinds: []sim.Kind{sim.Hopper}},
	{share: 1, most: 3, stations: []string{"37340"}, kinds: []sim.Kind{sim.Tank}},
}

// owners are administrations' codes. Three inland wagons in four are the home railway's.
var owners = append(slices.Repeat([]string{"22"}, 18), "23", "23", "24", "25", "27", "29")

const emptyCargo = "42100"

// importers says where each imported cargo goes, by its code.
var importers = map[string]customs.Place{
	"16104":    {Code: "467004", Name: "Кривий Ріг-Головний", Country: "UA", Railway: "22"},
	"01100":    {Code: "400004", Name: "Одеса-Сортувальна", Country: "UA", Railway: "22"},
	"21404":    {Code: "370006", Name: "Львів", Country: "UA", Railway: "22"},
	"30306":    {Code: "320007", Name: "Дарниця", Country: "UA", Railway: "22"},
	emptyCargo: {Code: "370006", Name: "Львів", Country: "UA", Railway: "22"},
}
